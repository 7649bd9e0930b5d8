// The operators as they are without metamethods. Each says when it has no
// answer, and leaves it to the caller to look further or to fail.

#ifndef LUAC_OPERATORS_RAWOPERATORS_H
#define LUAC_OPERATORS_RAWOPERATORS_H

#include "ABI/NumberOperators.h"
#include "execution/Dialect.h"
#include "execution/Error.h"
#include "objects/Number.h"
#include "objects/String.h"

#include <span>

namespace luac::rt {

inline NumberValue numberOf(Value Number) {
  return {Number.tag(), Number.Bits};
}

/// An arithmetic or bitwise operator on numbers; otherwise nil. A unary one is
/// given its operand twice.
inline Value rawArithmetic(Event Op, Value A, Value B) {
  if (!A.isNumber() || !B.isNumber())
    return {};
  if (auto Result = applyArithmetic(Op, numberOf(A), numberOf(B), Dialect))
    return {Result->Type, Result->Bits};
  // No handler is asked about a division by zero.
  if (Op == Event::Mod)
    raiseRuntimeError("attempt to perform 'n%%0'");
  if (Op == Event::IDiv)
    raiseRuntimeError("attempt to divide by zero");
  return {};
}

/// As rawArithmetic, after reading strings as numbers.
Value coercingArithmetic(Event Op, Value A, Value B);

inline bool rawEqual(Value A, Value B) {
  if (A.tag() != B.tag()) {
    if (!A.isNumber() || !B.isNumber())
      return false;
    return applyComparison(Event::Eq, numberOf(A), numberOf(B));
  }
  if (A.isFloat())
    return A.asFloat() == B.asFloat();
  return A.Bits == B.Bits ||
         (A.isString() && A.asString()->equals(B.asString()));
}

/// Negative, zero or positive, in the order of the current locale.
int compareStrings(const String *A, const String *B);

/// Set by os.setlocale when that order is no longer that of the bytes.
extern bool HasCustomCollation;

/// Op is Lt or Le. Only two numbers or two strings have an order.
inline std::optional<bool> rawCompare(Event Op, Value A, Value B) {
  bool Strict = Op == Event::Lt;
  if (A.isNumber() && B.isNumber())
    return Strict ? applyComparison(Event::Lt, numberOf(A), numberOf(B))
                  : applyComparison(Event::Le, numberOf(A), numberOf(B));
  if (A.isString() && B.isString())
    return compareStrings(A.asString(), B.asString()) < (Strict ? 0 : 1);
  return std::nullopt;
}

/// Joins strings and numbers; null if any part is neither.
String *rawConcat(std::span<const Value> Parts);

/// As rawConcat, where nothing else refers to the first part, which may then be
/// changed.
String *rawExtend(std::span<const Value> Parts);

} // namespace luac::rt

#endif // LUAC_OPERATORS_RAWOPERATORS_H
