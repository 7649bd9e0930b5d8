#include "Basic/Numeral.h"

#include "Basic/CharInfo.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <optional>

namespace luac {

static Numeral makeInteger(uint64_t Magnitude, bool IsNegative) {
  return {.Kind = Numeral::Integer,
          .Int = static_cast<int64_t>(IsNegative ? 0 - Magnitude : Magnitude)};
}

static Numeral makeFloat(double Magnitude, bool IsNegative) {
  return {.Kind = Numeral::Float, .Flt = IsNegative ? -Magnitude : Magnitude};
}

/// Removes a leading sign and tells whether it was a minus.
static bool takeSign(std::string_view &Text) {
  bool IsNegative = Text.starts_with('-');
  if (IsNegative || Text.starts_with('+'))
    Text.remove_prefix(1);
  return IsNegative;
}

static std::optional<uint64_t> parseDigits(std::string_view Text,
                                           uint64_t Largest) {
  uint64_t Value = 0;
  for (char C : Text) {
    if (!isDigit(C) || Value > Largest / 10)
      return std::nullopt;
    Value = (Value * 10) + (C - '0');
  }
  return Value <= Largest ? std::optional(Value) : std::nullopt;
}

static Numeral parseDecimalFloat(std::string_view Text, bool IsNegative) {
  // fast_float would also take "inf", "nan" and a second sign.
  if (Text.empty() || (!isDigit(Text.front()) && Text.front() != '.'))
    return {};
  // Overflow and underflow store infinity and zero, which is what Lua wants.
  double Value = 0;
  const char *Begin = std::to_address(Text.begin());
  const char *End = Begin + Text.size();
  if (fast_float::from_chars(Begin, End, Value).ptr != End)
    return {};
  return makeFloat(Value, IsNegative);
}

static Numeral parseDecimal(std::string_view Text, bool IsNegative) {
  uint64_t Largest = uint64_t{INT64_MAX} + (IsNegative ? 1 : 0);
  std::optional<uint64_t> Value = parseDigits(Text, Largest);
  return Value && !Text.empty() ? makeInteger(*Value, IsNegative)
                                : parseDecimalFloat(Text, IsNegative);
}

/// Parses what follows a 'p', saturating far beyond any double's exponent.
static std::optional<int64_t> parseBinaryExponent(std::string_view Text) {
  bool IsNegative = takeSign(Text);
  if (Text.empty() || !std::ranges::all_of(Text, isDigit))
    return std::nullopt;
  constexpr uint64_t Largest = uint64_t{1} << 60;
  auto Value =
      static_cast<int64_t>(parseDigits(Text, Largest).value_or(Largest));
  return IsNegative ? -Value : Value;
}

/// The double nearest to Bits * 2^Exponent, with ties going to the even one.
static double roundToDouble(uint64_t Bits, int64_t Exponent) {
  using Double = std::numeric_limits<double>;
  constexpr int SmallestExponent = Double::min_exponent - Double::digits;
  int Width = 64 - std::countl_zero(Bits);
  int64_t Excess =
      std::max<int64_t>(Width - Double::digits, SmallestExponent - Exponent);
  if (Excess > Width)
    return 0;
  if (Excess > 0) {
    uint64_t Half = uint64_t{1} << (Excess - 1);
    uint64_t Kept = (Bits >> (Excess - 1)) >> 1;
    bool RoundsUp = (Bits & Half) != 0 && ((Bits & (Half - 1)) | (Kept & 1));
    Bits = Kept + (RoundsUp ? 1 : 0);
    Exponent += Excess;
  }
  return std::ldexp(
      static_cast<double>(Bits),
      static_cast<int>(std::min<int64_t>(Exponent, Double::max_exponent)));
}

/// This does not call strtod, which needs a terminated string and obeys the
/// locale.
static Numeral parseHexFloat(std::string_view Text, bool IsNegative) {
  uint64_t Bits = 0;
  int64_t Exponent = 0;
  bool SawDigit = false;
  bool SawPoint = false;
  for (; !Text.empty() && toLower(Text.front()) != 'p'; Text.remove_prefix(1)) {
    char C = Text.front();
    if (C == '.' && !SawPoint) {
      SawPoint = true;
      continue;
    }
    if (!isHexDigit(C))
      return {};
    SawDigit = true;
    if (SawPoint)
      Exponent -= 4;
    if (Bits >> 60 == 0) {
      Bits = (Bits * 16) + hexDigitValue(C);
    } else {
      // A digit that does not fit can still break a tie.
      Bits |= C == '0' ? 0 : 1;
      Exponent += 4;
    }
  }

  std::optional<int64_t> Scale = 0;
  if (!Text.empty()) {
    Text.remove_prefix(1);
    Scale = parseBinaryExponent(Text);
  }
  if (!SawDigit || !Scale)
    return {};
  return makeFloat(roundToDouble(Bits, Exponent + *Scale), IsNegative);
}

static Numeral parseHex(std::string_view Text, bool IsNegative) {
  uint64_t Value = 0;
  for (char C : Text) {
    if (!isHexDigit(C))
      return parseHexFloat(Text, IsNegative);
    Value = (Value * 16) + hexDigitValue(C);
  }
  return makeInteger(Value, IsNegative);
}

static std::string_view trimSpace(std::string_view Text) {
  while (!Text.empty() && isSpace(Text.front()))
    Text.remove_prefix(1);
  while (!Text.empty() && isSpace(Text.back()))
    Text.remove_suffix(1);
  return Text;
}

/// Removes a lower-case Word, in either case, if Text starts with it.
static bool takeWord(std::string_view &Text, std::string_view Word) {
  if (Text.size() < Word.size())
    return false;
  for (size_t I = 0; I < Word.size(); ++I)
    if (toLower(Text[I]) != Word[I])
      return false;
  Text.remove_prefix(Word.size());
  return true;
}

Numeral parseNumeral(std::string_view Text) {
  Text = trimSpace(Text);
  bool IsNegative = takeSign(Text);
  if (Text.size() > 2 && takeWord(Text, "0x"))
    return parseHex(Text, IsNegative);
  return parseDecimal(Text, IsNegative);
}

/// nonfinite ::= 'inf' ['inity'] | 'nan' ['(' {letter | digit | '_'} ')']
static Numeral parseNonFinite(std::string_view Text, bool IsNegative) {
  using Double = std::numeric_limits<double>;
  Numeral Result;
  if (takeWord(Text, "infinity") || takeWord(Text, "inf")) {
    Result = makeFloat(Double::infinity(), IsNegative);
  } else if (takeWord(Text, "nan")) {
    Result = makeFloat(Double::quiet_NaN(), IsNegative);
    if (takeWord(Text, "(")) {
      while (!Text.empty() && (isNameStart(Text[0]) || isDigit(Text[0])))
        Text.remove_prefix(1);
      if (!takeWord(Text, ")"))
        return {};
    }
  }
  return Text.empty() ? Result : Numeral();
}

Numeral parseDoubleNumeral(std::string_view Text) {
  if (size_t End = Text.find('\0'); End != std::string_view::npos)
    Text.remove_suffix(Text.size() - End);
  Text = trimSpace(Text);
  bool IsNegative = takeSign(Text);
  if (!Text.empty() && isNameStart(Text.front()))
    return parseNonFinite(Text, IsNegative);
  Numeral Result = takeWord(Text, "0x") ? parseHexFloat(Text, IsNegative)
                                        : parseDecimalFloat(Text, IsNegative);
  // A numeral with a point stays a Float even if it is whole. A variable that
  // starts at 0.0 usually goes on to hold fractions, and so keeps one tag.
  bool HasPoint = Text.find('.') != std::string_view::npos;
  return Result.Kind == Numeral::Float && !HasPoint ? wholeOrFloat(Result.Flt)
                                                    : Result;
}

Numeral wholeOrFloat(double Value) {
  if (std::fabs(Value) <= MaxWhole) {
    auto Whole = static_cast<int64_t>(Value);
    if (std::bit_cast<uint64_t>(static_cast<double>(Whole)) ==
        std::bit_cast<uint64_t>(Value))
      return {.Kind = Numeral::Integer, .Int = Whole};
  }
  return {.Kind = Numeral::Float, .Flt = Value};
}

} // namespace luac
