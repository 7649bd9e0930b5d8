// Positions in a SourceBuffer.

#ifndef LUAC_BASIC_SOURCELOCATION_H
#define LUAC_BASIC_SOURCELOCATION_H

#include <cstdint>

namespace luac {

/// A byte offset from the start of the text.
using SourceLocation = uint32_t;

/// The bytes from Begin up to, but not including, End.
struct SourceRange {
  SourceLocation Begin = 0;
  SourceLocation End = 0;
};

} // namespace luac

#endif // LUAC_BASIC_SOURCELOCATION_H
