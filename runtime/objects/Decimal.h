// Exact shortcuts for printf's usual conversions of a float. Each writes at
// most MaxDecimalLength bytes and returns how many, or zero if it has no
// answer.

#ifndef LUAC_OBJECTS_DECIMAL_H
#define LUAC_OBJECTS_DECIMAL_H

#include <cstddef>

namespace luac::rt {

inline constexpr size_t MaxDecimalLength = 24;

/// "%.*f".
size_t tryFormatFixed(double D, unsigned Places, char *Buffer);

/// "%.*g".
size_t tryFormatGeneral(double D, unsigned Precision, char *Buffer);

} // namespace luac::rt

#endif // LUAC_OBJECTS_DECIMAL_H
