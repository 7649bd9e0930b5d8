// Coercion between numbers and strings.

#ifndef LUAC_OBJECTS_NUMBER_H
#define LUAC_OBJECTS_NUMBER_H

#include "ABI/WholeNumbers.h"
#include "objects/Value.h"

#include <string_view>

namespace luac::rt {

inline constexpr size_t MaxNumberLength = 32;

/// Writes a number as `tostring` spells it, and returns its length. Buffer has
/// room for MaxNumberLength bytes.
size_t formatNumber(Value Number, char *Buffer);

/// The same for a float, but without ".0" after a whole number.
size_t formatBareFloat(double D, char *Buffer);

String *numberToString(Value Number);

/// The number that Text spells, or nil.
Value parseNumber(std::string_view Text);

/// A number as it is, a string as the number that it spells, otherwise nil.
Value toNumber(Value V);

/// D with the integer tag if it is a small whole number, and otherwise as a
/// float. This is for dialects without integers: see ABI/WholeNumbers.h.
Value wholeOrFloat(double D);

/// The value of an integer, or of a float that is a whole number in range.
inline std::optional<int64_t> toExactInteger(Value V) {
  if (V.isInteger())
    return V.asInteger();
  return V.isFloat() ? exactInteger(V.asFloat()) : std::nullopt;
}

} // namespace luac::rt

#endif // LUAC_OBJECTS_NUMBER_H
