// In a dialect without integers, the Integer tag stands for a whole double that
// is small enough for machine arithmetic to give a double's results. Programs
// cannot tell the tags apart. Negative zero is always a Float.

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

/// Nothing if the result has to be a Float.
inline std::optional<int64_t> wholeArithmetic(Event Op, int64_t A, int64_t B) {
  int64_t Result = 0;
  if (Op == Event::Mul) {
    if (__builtin_mul_overflow(A, B, &Result) || (Result == 0 && (A | B) < 0))
      return std::nullopt;
  } else if (Op == Event::Div || Op == Event::Pow ||
             (Op > Event::Mul && B == 0)) {
    return std::nullopt;
  } else {
    Result = integerArithmetic(Op, A, B);
    if (isUncheckedStep(A) || isUncheckedStep(B))
      return Result;
  }
  return isSmallWhole(Result) ? std::optional(Result) : std::nullopt;
}

} // namespace luac::rt

#endif // LUAC_ABI_WHOLENUMBERS_H
