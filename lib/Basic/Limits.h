// What the front end refuses for its size, and why. ReferenceLimits, in
// LangOptions.h, has the lower limits that `load` keeps.

#ifndef LUAC_BASIC_LIMITS_H
#define LUAC_BASIC_LIMITS_H

#include <cstdint>

namespace luac::limits {

/// A SourceLocation has 32 bits, and the end of the text needs one too.
inline constexpr uint32_t MaxSourceSize = UINT32_MAX - 1;

/// Statements and bracketed expressions inside one another. The parser recurses
/// on them. A function expression takes two levels: itself and its statement.
inline constexpr unsigned MaxNesting = 4000;

/// The height of an expression's tree, to which each link of `a + b + c` or
/// `a.b().c` adds one. The parser loops over such chains, but the passes after
/// it recurse and size their stacks by this.
inline constexpr unsigned MaxExprHeight = 200000;

/// More errors than this are unlikely to be read.
inline constexpr unsigned MaxErrors = 20;

/// The search for further errors parses a file many times, but no more than
/// this in all, which takes a second or two.
inline constexpr uint32_t MaxRecoveryBytes = 64 << 20;

} // namespace luac::limits

#endif // LUAC_BASIC_LIMITS_H
