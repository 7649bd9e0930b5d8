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

} // namespace luac

#endif // LUAC_BASIC_NUMERAL_H
