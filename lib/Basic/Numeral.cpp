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

static Numeral parseDecimal(std::string_view Text, bool IsNegative) {
  // fast_float would also take "inf", "nan" and a second sign.
  if (Text.empty() || (!isDigit(Text.front()) && Text.front() != '.'))
    return {};
  uint64_t Largest = uint64_t{INT64_MAX} + (IsNegative ? 1 : 0);
  if (std::optional<uint64_t> Value = parseDigits(Text, Largest))
    return makeInteger(*Value, IsNegative);

  // Overflow and underflow store infinity and zero, which is what Lua wants.
  double Value = 0;
  const char *Begin = std::to_address(Text.begin());
  const char *End = Begin + Text.size();
  if (fast_float::from_chars(Begin, End, Value).ptr != End)
    return {};
  return makeFloat(Value, IsNegative);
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

/// strtod would need a terminated string and obey the locale.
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

Numeral parseNumeral(std::string_view Text) {
  while (!Text.empty() && isSpace(Text.front()))
    Text.remove_prefix(1);
  while (!Text.empty() && isSpace(Text.back()))
    Text.remove_suffix(1);
  bool IsNegative = takeSign(Text);
  if (Text.size() > 2 && Text[0] == '0' && toLower(Text[1]) == 'x') {
    Text.remove_prefix(2);
    return parseHex(Text, IsNegative);
  }
  return parseDecimal(Text, IsNegative);
}

} // namespace luac
