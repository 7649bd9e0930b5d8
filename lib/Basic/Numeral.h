// Text to number, for the lexer, `tonumber` and string coercion alike.

#ifndef LUAC_BASIC_NUMERAL_H
#define LUAC_BASIC_NUMERAL_H

#include <cstdint>
#include <string_view>

namespace luac {

struct Numeral {
  enum : uint8_t { Invalid, Integer, Float } Kind = Invalid;
  int64_t Int = 0;
  double Flt = 0;
};

/// Converts a whole numeral, with an optional sign and surrounding white space.
/// A hexadecimal integer wraps around; a decimal one that does not fit becomes
/// a float. It does not allocate, and ignores the locale.
Numeral parseNumeral(std::string_view Text);

/// The same for a dialect without integers, whose numerals are strtod's: "inf"
/// and "nan" are among them, nothing wraps around, and a zero byte ends the
/// text. Without a point, the result is as wholeOrFloat gives it.
Numeral parseDoubleNumeral(std::string_view Text);

/// The largest magnitude that a dialect without integers holds as an Integer.
/// It is a quarter of where doubles begin to round, which keeps `%` and a
/// loop's last step exact.
inline constexpr int64_t MaxWhole = int64_t(1) << 51;

/// How such a dialect holds a double: as an Integer if it is whole, small
/// enough and not -0.
Numeral wholeOrFloat(double Value);

} // namespace luac

#endif // LUAC_BASIC_NUMERAL_H
