// Lua's classes of source characters, which ignore the locale.

#ifndef LUAC_BASIC_CHARINFO_H
#define LUAC_BASIC_CHARINFO_H

#include <cstddef>
#include <string>
#include <string_view>

namespace luac {

constexpr bool isDigit(int C) { return C >= '0' && C <= '9'; }

constexpr bool isHexDigit(int C) {
  return isDigit(C) || (C >= 'a' && C <= 'f') || (C >= 'A' && C <= 'F');
}

constexpr bool isNameStart(int C) {
  return (C >= 'a' && C <= 'z') || (C >= 'A' && C <= 'Z') || C == '_';
}

constexpr bool isNewline(int C) { return C == '\n' || C == '\r'; }
constexpr bool isSpace(int C) { return C == ' ' || (C >= '\t' && C <= '\r'); }
constexpr bool isPrintable(int C) { return C >= ' ' && C <= '~'; }

constexpr bool isUTF8Continuation(char C) {
  return (static_cast<unsigned char>(C) & 0xC0) == 0x80;
}

constexpr int toLower(int C) { return C >= 'A' && C <= 'Z' ? C + 32 : C; }

constexpr unsigned hexDigitValue(int C) {
  return isDigit(C) ? C - '0' : toLower(C) - 'a' + 10;
}

/// Two upper-case hexadecimal digits.
inline std::string hexByte(unsigned char Byte) {
  constexpr std::string_view Digits = "0123456789ABCDEF";
  return {Digits[Byte / 16], Digits[Byte % 16]};
}

/// The length of the line ending at Text[Pos]: LF, CR, CR LF or LF CR.
constexpr unsigned newlineLength(std::string_view Text, size_t Pos) {
  bool IsPair = Pos + 1 < Text.size() && isNewline(Text[Pos + 1]) &&
                Text[Pos + 1] != Text[Pos];
  return IsPair ? 2 : 1;
}

} // namespace luac

#endif // LUAC_BASIC_CHARINFO_H
