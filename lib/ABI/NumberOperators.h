// What an operator gives for two numbers in a dialect. The runtime and every
// constant folder call these functions, so they cannot disagree.

#ifndef LUAC_ABI_NUMBEROPERATORS_H
#define LUAC_ABI_NUMBEROPERATORS_H

#include "ABI/Layout.h"
#include "ABI/WholeNumbers.h"

#include <bit>

namespace luac::rt {

/// An integer or a float, with the tag and payload that it has as a value.
struct NumberValue {
  Tag Type;
  uint64_t Bits;

  static constexpr NumberValue ofInteger(int64_t I) {
    return {Tag::Integer, static_cast<uint64_t>(I)};
  }
  static constexpr NumberValue ofFloat(double D) {
    return {Tag::Float, std::bit_cast<uint64_t>(D)};
  }

  bool isInteger() const { return Type == Tag::Integer; }
  int64_t asInteger() const {
    assert(isInteger());
    return static_cast<int64_t>(Bits);
  }
  double asFloat() const {
    assert(Type == Tag::Float);
    return std::bit_cast<double>(Bits);
  }
  /// May round an integer.
  double toFloat() const {
    return isInteger() ? static_cast<double>(asInteger()) : asFloat();
  }
  std::optional<int64_t> toExactInteger() const {
    return isInteger() ? asInteger() : exactInteger(asFloat());
  }
};

/// Applies an arithmetic or bitwise operator. A unary one is given its operand
/// twice. There is no result if the operator fails: an integer is divided by
/// zero, or a bitwise operand has no integer representation.
///
/// The sign of a NaN is that of the machine that runs this, so a folder should
/// leave such a result to run time.
[[gnu::always_inline]] inline std::optional<NumberValue>
applyArithmetic(Event Op, NumberValue A, NumberValue B,
                const LangOptions &Language) {
  if (isBitwise(Op)) {
    std::optional<int64_t> X = A.toExactInteger(), Y = B.toExactInteger();
    if (!X || !Y)
      return std::nullopt;
    return NumberValue::ofInteger(integerArithmetic(Op, *X, *Y));
  }
  if (A.isInteger() && B.isInteger() && keepsIntegers(Op)) {
    int64_t X = A.asInteger(), Y = B.asInteger();
    if (Language.HasIntegers) [[likely]] {
      if (Y == 0 && isFloorDivision(Op))
        return std::nullopt;
      return NumberValue::ofInteger(integerArithmetic(Op, X, Y));
    }
    if (std::optional<int64_t> Whole = wholeArithmetic(Op, X, Y))
      return NumberValue::ofInteger(*Whole);
  }
  return NumberValue::ofFloat(
      floatArithmetic(Op, A.toFloat(), B.toFloat(), Language));
}

/// Applies Eq, Lt or Le. An integer and a float are compared exactly.
[[gnu::always_inline]] inline bool applyComparison(Event Op, NumberValue A,
                                                   NumberValue B) {
  assert(Op == Event::Eq || Op == Event::Lt || Op == Event::Le);
  auto Compare = [Op](auto X, auto Y) {
    return Op == Event::Eq ? X == Y : Op == Event::Lt ? X < Y : X <= Y;
  };
  if (A.Type == B.Type)
    return A.isInteger() ? Compare(A.asInteger(), B.asInteger())
                         : Compare(A.asFloat(), B.asFloat());
  if (Op == Event::Eq)
    return A.toExactInteger() == B.toExactInteger();
  auto Order = [Op](auto X, auto Y) {
    return Op == Event::Lt ? lessThan(X, Y) : lessEqual(X, Y);
  };
  return A.isInteger() ? Order(A.asInteger(), B.asFloat())
                       : Order(A.asFloat(), B.asInteger());
}

} // namespace luac::rt

#endif // LUAC_ABI_NUMBEROPERATORS_H
