// Integer narrowing for dialects without integers. There the Integer tag stands
// for a "whole number": a double with no fraction that is small enough for
// integer arithmetic to give a double's results. Programs cannot tell the tags
// apart. Negative zero is always a Float.

#ifndef LUAC_ABI_WHOLENUMBERS_H
#define LUAC_ABI_WHOLENUMBERS_H

#include "ABI/Arithmetic.h"
#include "Basic/Numeral.h"

namespace luac::rt {

/// Adding a constant up to this needs no check: it would take 2^49 additions in
/// a row, weeks of the reference interpreter's time, to use up the margin above
/// MaxWhole.
inline constexpr int64_t MaxUncheckedStep = 4;

constexpr bool isSmallWhole(int64_t I) {
  return I >= -MaxWhole && I <= MaxWhole;
}

constexpr bool isUncheckedStep(int64_t I) {
  return I >= -MaxUncheckedStep && I <= MaxUncheckedStep;
}

/// What is known of an operand: that it lies from Min to Max.
struct IntegerRange {
  int64_t Min = INT64_MIN, Max = INT64_MAX;

  static constexpr IntegerRange exactly(int64_t I) { return {I, I}; }
  static constexpr IntegerRange positive() { return {1, INT64_MAX}; }
};

/// Whether the integer operation is right for all whole numbers in these
/// ranges, so that its result needs no check.
constexpr bool staysWhole(Event Op, IntegerRange A, IntegerRange B) {
  auto IsStep = [](IntegerRange R) {
    return isUncheckedStep(R.Min) && isUncheckedStep(R.Max);
  };
  if (Op == Event::Add || Op == Event::Sub)
    return IsStep(A) || IsStep(B);
  return Op == Event::Mod && B.Min > 0;
}

/// An arithmetic operator on two whole numbers. There is no result if it has to
/// be a Float: it is too large, negative zero, NaN or infinite.
inline std::optional<int64_t> wholeArithmetic(Event Op, int64_t A, int64_t B) {
  assert(keepsIntegers(Op) && !isBitwise(Op));
  if (staysWhole(Op, IntegerRange::exactly(A), IntegerRange::exactly(B)))
    return integerArithmetic(Op, A, B);
  int64_t Result = 0;
  if (Op == Event::Mul) {
    if (__builtin_mul_overflow(A, B, &Result) || (Result == 0 && (A | B) < 0))
      return std::nullopt;
  } else if (B == 0 && (isFloorDivision(Op) || Op == Event::Unm)) {
    return std::nullopt;
  } else {
    Result = integerArithmetic(Op, A, B);
  }
  return isSmallWhole(Result) ? std::optional(Result) : std::nullopt;
}

} // namespace luac::rt

#endif // LUAC_ABI_WHOLENUMBERS_H
