// Lua's arithmetic on numbers of a known kind. NumberOperators.h chooses among
// these functions for numbers of either kind.

#ifndef LUAC_ABI_ARITHMETIC_H
#define LUAC_ABI_ARITHMETIC_H

#include "ABI/Site.h"
#include "Basic/LangOptions.h"

#include <cassert>
#include <cmath>
#include <cstdint>
#include <optional>

namespace luac::rt {

inline constexpr double TwoToThe63 = 9223372036854775808.0;

/// Whether an arithmetic or bitwise operator gives an integer for two integers.
constexpr bool keepsIntegers(Event Op) {
  return Op != Event::Div && Op != Event::Pow;
}

/// Whether it is `//` or `%`, which fail if an integer is divided by zero.
constexpr bool isFloorDivision(Event Op) {
  return Op == Event::IDiv || Op == Event::Mod;
}

inline std::optional<int64_t> exactInteger(double D) {
  if (!(D >= -TwoToThe63 && D < TwoToThe63))
    return std::nullopt;
  auto I = static_cast<int64_t>(D);
  if (static_cast<double>(I) != D)
    return std::nullopt;
  return I;
}

inline int64_t wrappingNegate(int64_t A) {
  return static_cast<int64_t>(0 - static_cast<uint64_t>(A));
}

inline int64_t floorDivide(int64_t A, int64_t B) {
  assert(B != 0 && "the caller reports a division by zero");
  if (B == -1)
    return wrappingNegate(A);
  return A / B - (A % B != 0 && (A < 0) != (B < 0));
}

inline int64_t floorModulo(int64_t A, int64_t B) {
  assert(B != 0 && "the caller reports a division by zero");
  if (B == -1)
    return 0;
  int64_t Rest = A % B;
  return Rest != 0 && (Rest < 0) != (B < 0) ? Rest + B : Rest;
}

inline double floorModulo(double A, double B, const LangOptions &Language) {
  constexpr double Exact = 9007199254740992.0;
  if (Language.FloatModulo == ModuloRule::FloorOfQuotient) {
    double Ratio = A / B;
    bool Truncates = Ratio > 0 && Ratio < Exact;
    return A - (Truncates ? double(int64_t(Ratio)) : std::floor(Ratio)) * B;
  }
  // Whole numbers are the usual case, and fmod is slow on them.
  if (A > 0 && A < Exact && B >= 1 && B < Exact) {
    auto IntA = static_cast<int64_t>(A), IntB = static_cast<int64_t>(B);
    if (static_cast<double>(IntA) == A && static_cast<double>(IntB) == B)
      return static_cast<double>(IntA % IntB);
  }
  double Rest = std::fmod(A, B);
  bool SignsDiffer = Language.FloatModulo == ModuloRule::CompareSigns
                         ? (Rest > 0 && B < 0) || (Rest < 0 && B > 0)
                         : Rest * B < 0;
  return SignsDiffer ? Rest + B : Rest;
}

inline double power(double A, double B, const LangOptions &Language) {
  return B == 2 && Language.SquaresByMultiplying ? A * A : std::pow(A, B);
}

/// A negative count shifts right.
inline int64_t shiftLeft(int64_t A, int64_t Count) {
  if (Count <= -64 || Count >= 64)
    return 0;
  auto Bits = static_cast<uint64_t>(A);
  return static_cast<int64_t>(Count < 0 ? Bits >> -Count : Bits << Count);
}

inline int64_t integerArithmetic(Event Op, int64_t A, int64_t B) {
  auto X = static_cast<uint64_t>(A), Y = static_cast<uint64_t>(B);
  switch (Op) {
  case Event::Add:
    return static_cast<int64_t>(X + Y);
  case Event::Sub:
    return static_cast<int64_t>(X - Y);
  case Event::Mul:
    return static_cast<int64_t>(X * Y);
  case Event::Mod:
    return floorModulo(A, B);
  case Event::IDiv:
    return floorDivide(A, B);
  case Event::BAnd:
    return A & B;
  case Event::BOr:
    return A | B;
  case Event::BXor:
    return A ^ B;
  case Event::Shl:
    return shiftLeft(A, B);
  case Event::Shr:
    return shiftLeft(A, wrappingNegate(B));
  case Event::Unm:
    return wrappingNegate(A);
  default:
    assert(Op == Event::BNot && "not an operator on integers");
    return ~A;
  }
}

inline double floatArithmetic(Event Op, double A, double B,
                              const LangOptions &Language) {
  switch (Op) {
  case Event::Add:
    return A + B;
  case Event::Sub:
    return A - B;
  case Event::Mul:
    return A * B;
  case Event::Mod:
    return floorModulo(A, B, Language);
  case Event::Pow:
    return power(A, B, Language);
  case Event::Div:
    return A / B;
  case Event::IDiv:
    return std::floor(A / B);
  default:
    assert(Op == Event::Unm && "not an operator on floats");
    return -A;
  }
}

// Converting the integer may round, but cannot carry it past the float. So only
// a tie needs a second look, and then the float is a whole number.

inline bool lessThan(int64_t I, double D) {
  auto Rounded = static_cast<double>(I);
  if (Rounded != D)
    return Rounded < D;
  return D >= TwoToThe63 || I < static_cast<int64_t>(D);
}

inline bool lessThan(double D, int64_t I) {
  auto Rounded = static_cast<double>(I);
  if (Rounded != D)
    return D < Rounded;
  return D < TwoToThe63 && static_cast<int64_t>(D) < I;
}

inline bool lessEqual(int64_t I, double D) {
  return !std::isnan(D) && !lessThan(D, I);
}

inline bool lessEqual(double D, int64_t I) {
  return !std::isnan(D) && !lessThan(I, D);
}

} // namespace luac::rt

#endif // LUAC_ABI_ARITHMETIC_H
