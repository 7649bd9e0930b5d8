// The operators as they are without metamethods. Each says when it has no
// answer, and leaves it to the caller to look further or to fail.

#ifndef LUAC_OPERATORS_RAWOPERATORS_H
#define LUAC_OPERATORS_RAWOPERATORS_H

#include "execution/Dialect.h"
#include "execution/Error.h"
#include "objects/Number.h"
#include "objects/String.h"

#include <span>

namespace luac::rt {

inline Value checkedArithmetic(Event Op, int64_t A, int64_t B) {
  if (B == 0 && Op == Event::Mod)
    raiseRuntimeError("attempt to perform 'n%%0'");
  if (B == 0 && Op == Event::IDiv)
    raiseRuntimeError("attempt to divide by zero");
  return Value::integer(integerArithmetic(Op, A, B));
}

/// An arithmetic or bitwise operator on numbers; otherwise nil. A unary one is
/// given its operand twice.
inline Value rawArithmetic(Event Op, Value A, Value B) {
  if (isBitwise(Op)) {
    std::optional<int64_t> X = toExactInteger(A), Y = toExactInteger(B);
    return X && Y ? checkedArithmetic(Op, *X, *Y) : Value();
  }
  if (A.isInteger() && B.isInteger() && Op != Event::Div && Op != Event::Pow) {
    if (Dialect.HasIntegers) [[likely]]
      return checkedArithmetic(Op, A.asInteger(), B.asInteger());
    if (auto Whole = wholeArithmetic(Op, A.asInteger(), B.asInteger()))
      return Value::integer(*Whole);
  }
  if (A.isNumber() && B.isNumber())
    return Value::number(
        floatArithmetic(Op, A.asNumber(), B.asNumber(), Dialect));
  return {};
}

/// As rawArithmetic, after reading strings as numbers.
Value coercingArithmetic(Event Op, Value A, Value B);

inline bool rawEqual(Value A, Value B) {
  if (A.tag() != B.tag()) {
    if (!A.isNumber() || !B.isNumber())
      return false;
    return toExactInteger(A) == toExactInteger(B);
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
  if (A.isInteger() && B.isInteger())
    return Strict ? A.asInteger() < B.asInteger()
                  : A.asInteger() <= B.asInteger();
  if (A.isFloat() && B.isFloat())
    return Strict ? A.asFloat() < B.asFloat() : A.asFloat() <= B.asFloat();
  if (A.isInteger() && B.isFloat())
    return Strict ? lessThan(A.asInteger(), B.asFloat())
                  : lessEqual(A.asInteger(), B.asFloat());
  if (A.isFloat() && B.isInteger())
    return Strict ? lessThan(A.asFloat(), B.asInteger())
                  : lessEqual(A.asFloat(), B.asInteger());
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
