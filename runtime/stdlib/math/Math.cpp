// The math library, but for random numbers.

#include "operators/Operators.h"
#include "stdlib/Arguments.h"
#include "stdlib/Members.h"

#include <numbers>

using namespace luac::rt;

#define LUAC_FLOAT_FUNCTION(NAME)                                              \
  LUAC_BUILTIN(math_##NAME) {                                                  \
    return Value::number(std::NAME(checkNumber(A, 1)));                        \
  }
LUAC_FLOAT_FUNCTION(acos)
LUAC_FLOAT_FUNCTION(asin)
LUAC_FLOAT_FUNCTION(cos)
LUAC_FLOAT_FUNCTION(exp)
LUAC_FLOAT_FUNCTION(sin)
LUAC_FLOAT_FUNCTION(sqrt)
LUAC_FLOAT_FUNCTION(tan)

LUAC_BUILTIN(math_atan) {
  double Y = checkNumber(A, 1);
  if (!Dialect.AtanTakesTwoArguments)
    return Value::number(std::atan(Y));
  return Value::number(std::atan2(Y, A[2].isNil() ? 1 : checkNumber(A, 2)));
}

/// A function of its own only where math.atan takes one argument.
LUAC_BUILTIN(math_atan2) {
  double X = checkNumber(A, 2);
  return Value::number(std::atan2(checkNumber(A, 1), X));
}

LUAC_BUILTIN(math_log) {
  double X = checkNumber(A, 1);
  if (A[2].isNil() || !Dialect.LogTakesBase)
    return Value::number(std::log(X));
  double Base = checkNumber(A, 2);
  if (Base == 2)
    return Value::number(std::log2(X));
  return Value::number(Base == 10 ? std::log10(X)
                                  : std::log(X) / std::log(Base));
}

LUAC_BUILTIN(math_deg) {
  double Radians = checkNumber(A, 1);
  // The two round differently.
  return Value::number(!Dialect.DegDivides
                           ? Radians * (180 / std::numbers::pi)
                           : Radians / (std::numbers::pi / 180));
}

LUAC_BUILTIN(math_rad) {
  return Value::number(checkNumber(A, 1) * (std::numbers::pi / 180));
}

//===--- Integers and floats ----------------------------------------------===//

LUAC_BUILTIN(math_abs) {
  if (!A[1].isInteger())
    return Value::number(std::fabs(checkNumber(A, 1)));
  int64_t I = A[1].asInteger();
  return Value::integer(I < 0 ? wrappingNegate(I) : I);
}

/// Argument 1, rounded down for a Direction of -1, up for 1 and toward zero for
/// 0. A float too large for an integer is whole already, and stays as it is.
template <int Direction> static Value rounded(Args A) {
  if (A[1].isInteger())
    return A[1];
  double D = checkNumber(A, 1);
  if (!Dialect.HasIntegers)
    return wholeOrFloat(Direction < 0   ? std::floor(D)
                        : Direction > 0 ? std::ceil(D)
                                        : std::trunc(D));
  if (!(D >= -TwoToThe63 && D < TwoToThe63))
    return Value::number(D);
  auto Whole = static_cast<int64_t>(D);
  bool FellShort = (D - static_cast<double>(Whole)) * Direction > 0;
  return Value::integer(Whole + FellShort * Direction);
}

LUAC_BUILTIN(math_floor) { return rounded<-1>(A); }

LUAC_BUILTIN(math_ceil) { return rounded<1>(A); }

LUAC_BUILTIN(math_modf) {
  Value Whole = rounded<0>(A);
  double D = checkNumber(A, 1);
  double Fraction = D == Whole.asNumber() ? 0 : D - Whole.asNumber();
  if (Dialect.ModfKeepsSignOfZero)
    Fraction = std::copysign(Fraction, D);
  return Results::of({Whole, Value::number(Fraction)});
}

LUAC_BUILTIN(math_fmod) {
  // Doubles give NaN for a zero divisor, and may give a negative zero.
  if (A[1].isInteger() && A[2].isInteger() &&
      (Dialect.HasIntegers || (A[1].asInteger() >= 0 && A[2].asInteger()))) {
    int64_t Divisor = A[2].asInteger();
    checkArgument(Divisor != 0, 2, "zero");
    return Value::integer(Divisor == -1 ? 0 : A[1].asInteger() % Divisor);
  }
  double Divisor = checkNumber(A, 2);
  return floatResult(std::fmod(checkNumber(A, 1), Divisor));
}

LUAC_BUILTIN(math_tointeger) {
  std::optional<int64_t> Whole = toExactInteger(toNumber(checkAny(A, 1)));
  return Whole ? Value::integer(*Whole) : Value();
}

static String *IntegerName, *FloatName;

LUAC_BUILTIN(math_type) {
  if (!checkAny(A, 1).isNumber())
    return Value();
  return Value(A[1].isInteger() ? IntegerName : FloatName);
}

LUAC_BUILTIN(math_ult) {
  auto Left = static_cast<uint64_t>(checkInteger(A, 1));
  return Value::boolean(Left < static_cast<uint64_t>(checkInteger(A, 2)));
}

static Value comparand(Args A, size_t N) {
  return A[N].isNumber() || Dialect.MinMaxTakeAnyValues ? checkAny(A, N)
                                                        : convertToNumber(A, N);
}

LUAC_BUILTIN(math_max) {
  Value Greatest = comparand(A, 1);
  for (size_t N = 2; N <= A.size(); ++N)
    if (Value V = comparand(A, N); compare(Event::Lt, Greatest, V))
      Greatest = V;
  return Greatest;
}

LUAC_BUILTIN(math_min) {
  Value Least = comparand(A, 1);
  for (size_t N = 2; N <= A.size(); ++N)
    if (Value V = comparand(A, N); compare(Event::Lt, V, Least))
      Least = V;
  return Least;
}

//===--- Deprecated since Lua 5.3 -----------------------------------------===//

LUAC_FLOAT_FUNCTION(cosh)
LUAC_FLOAT_FUNCTION(log10)
LUAC_FLOAT_FUNCTION(sinh)
LUAC_FLOAT_FUNCTION(tanh)

/// A number and whatever Check reads. If both are bad, the reference
/// interpreter's order decides which is blamed.
template <class T>
static std::pair<double, T> checkOperands(Args A, T (*Check)(Args, size_t)) {
  if (Dialect.MathChecksLastArgumentFirst)
    Check(A, 2);
  return {checkNumber(A, 1), Check(A, 2)};
}

LUAC_BUILTIN(math_pow) {
  auto [Base, Exponent] = checkOperands(A, checkNumber);
  return floatResult(std::pow(Base, Exponent));
}

LUAC_BUILTIN(math_frexp) {
  int Exponent = 0;
  double Fraction = std::frexp(checkNumber(A, 1), &Exponent);
  return Results::of({Value::number(Fraction), Value::integer(Exponent)});
}

LUAC_BUILTIN(math_ldexp) {
  auto [Fraction, Exponent] = checkOperands(A, checkInteger);
  return floatResult(std::ldexp(Fraction, static_cast<int>(Exponent)));
}

//===--- Constants --------------------------------------------------------===//

LUAC_VALUE(math_huge) { return Value::number(HUGE_VAL); }
LUAC_VALUE(math_pi) { return Value::number(std::numbers::pi); }
LUAC_VALUE(math_maxinteger) { return Value::integer(INT64_MAX); }
LUAC_VALUE(math_mininteger) { return Value::integer(INT64_MIN); }

LUAC_ENTRY void luac_open_math() {
  IntegerName = String::create("integer");
  FloatName = String::create("float");
  openLibrary<luac::Library::Math>();
}
