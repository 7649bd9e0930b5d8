// Quoted strings, their escapes, and long brackets.

#include "Basic/CharInfo.h"
#include "Lex/Lexer.h"

namespace luac {

size_t Lexer::countEquals(size_t Ahead) const {
  size_t Count = 0;
  while (peek(Ahead + Count) == '=')
    ++Count;
  return Count;
}

/// The number of '=' in `[==[` or `]==]`, if one stands here.
std::optional<size_t> Lexer::longBracketLevel(char Bracket) const {
  if (peek() != Bracket)
    return std::nullopt;
  size_t Level = countEquals(1);
  return peek(Level + 1) == Bracket ? std::optional(Level) : std::nullopt;
}

/// long-bracket ::= '[' n*'=' '[' [line ending] {any byte} ']' n*'=' ']'
void Lexer::lexLongBracket(size_t Level, std::string_view What) {
  uint32_t FirstLine = Line;
  Pos += Level + 2;
  SourceRange OpeningBracket = rangeFrom(TokenBegin);
  if (isNewline(peek()))
    consumeNewline();

  Decoded.clear();
  while (longBracketLevel(']') != Level) {
    if (peek() == EndOfText) {
      std::string Closer = ']' + std::string(Level, '=') + ']';
      fail(DiagID::UnfinishedLongBracket, OpeningBracket, quoteEof(),
           {What, std::to_string(FirstLine), Closer});
      return;
    }
    if (!Options.AllowsInnerLongBracket && Level == 0 && peek() == '[' &&
        peek(1) == '[') {
      Pos += 2;
      return fail(DiagID::InnerLongBracket, rangeFrom(Pos - 2), quote("["));
    }
    if (isNewline(peek())) {
      consumeNewline();
      Decoded += '\n';
    } else {
      Decoded += Text[Pos++];
    }
  }
  Pos += Level + 2;
}

/// String ::= quote {escape | any byte but the quote or a line ending} quote
void Lexer::lexQuotedString() {
  char Quote = Text[Pos++];
  Decoded.clear();
  while (!Diags.hasFatalError() && !consumeIf(Quote)) {
    int C = peek();
    if (C == EndOfText || isNewline(C))
      fail(DiagID::UnfinishedString, rangeFrom(TokenBegin),
           C == EndOfText ? quoteEof() : quote(Quote + Decoded),
           {Text.substr(TokenBegin, 1)});
    else if (C == '\\')
      lexEscape();
    else
      Decoded += Text[Pos++];
  }
}

/// Blames the escape read so far, and the byte after it.
void Lexer::failEscape(DiagID ID, DiagArgs Args) {
  if (peek() != EndOfText)
    ++Pos;
  std::string Seen = Text[TokenBegin] + Decoded;
  if (Options.QuotesBadEscape)
    Seen += textFrom(EscapeBegin);
  fail(ID, rangeFrom(EscapeBegin), quote(Seen), Args);
}

/// escape ::= '\' (one of abfnrtv\"' | line ending) | decimal-escape
///          | '\z' {white space} | hex-escape | unicode-escape          [5.3+]
///          | '\' any other byte                                         [5.1]
void Lexer::lexEscape() {
  constexpr std::string_view Letters = "abfnrtv\\\"'";
  constexpr std::string_view Meanings = "\a\b\f\n\r\t\v\\\"'";
  EscapeBegin = Pos++;
  if (peek() == EndOfText)
    return; // The caller reports the unfinished string.

  if (size_t Index = Letters.find(Text[Pos]); Index != std::string_view::npos) {
    ++Pos;
    Decoded += Meanings[Index];
  } else if (isNewline(peek())) {
    consumeNewline();
    Decoded += '\n';
  } else if (isDigit(peek())) {
    lexDecimalEscape();
  } else if (Options.HasHexEscape && consumeIf('x')) {
    lexHexEscape();
  } else if (Options.HasUnicodeEscape && consumeIf('u')) {
    lexUnicodeEscape();
  } else if (Options.HasSkipEscape && consumeIf('z')) {
    skipWhitespace();
  } else if (Options.RefusesUnknownEscapes) {
    failEscape(DiagID::InvalidEscape);
  } else {
    Decoded += Text[Pos++];
  }
}

/// hex-escape ::= '\x' hex-digit hex-digit
void Lexer::lexHexEscape() {
  unsigned Value = 0;
  for (int I = 0; I < 2; ++I) {
    if (!isHexDigit(peek()))
      return failEscape(DiagID::ExpectedHexDigit);
    Value = (Value * 16) + hexDigitValue(Text[Pos++]);
  }
  Decoded += static_cast<char>(Value);
}

/// decimal-escape ::= '\' digit [digit [digit]]
void Lexer::lexDecimalEscape() {
  unsigned Value = 0;
  for (int I = 0; I < 3 && isDigit(peek()); ++I)
    Value = (Value * 10) + (Text[Pos++] - '0');
  if (Value > UINT8_MAX)
    return failEscape(DiagID::DecimalEscapeTooLarge);
  Decoded += static_cast<char>(Value);
}

/// Uses the original UTF-8, whose sequences of up to six bytes hold 31 bits.
static void appendUTF8(std::string &Out, uint32_t Value) {
  if (Value < 0x80) {
    Out += static_cast<char>(Value);
    return;
  }
  // A sequence of N bytes holds 5N + 1 bits, and starts with N ones.
  unsigned Length = 2;
  while (Value >> ((5 * Length) + 1) != 0)
    ++Length;
  unsigned Shift = 6 * (Length - 1);
  Out += static_cast<char>((0xFF00U >> Length) | (Value >> Shift));
  while (Shift != 0) {
    Shift -= 6;
    Out += static_cast<char>(0x80 | ((Value >> Shift) & 0x3F));
  }
}

/// unicode-escape ::= '\u{' hex-digit {hex-digit} '}'
void Lexer::lexUnicodeEscape() {
  if (!consumeIf('{'))
    return failEscape(DiagID::ExpectedEscapeBrace, {"{"});
  if (!isHexDigit(peek()))
    return failEscape(DiagID::ExpectedHexDigit);
  uint64_t Value = 0;
  for (; isHexDigit(peek()); ++Pos) {
    Value = (Value * 16) + hexDigitValue(peek());
    if (Value > Options.MaxUnicodeEscape)
      return failEscape(DiagID::UnicodeEscapeTooLarge);
  }
  if (!consumeIf('}'))
    return failEscape(DiagID::ExpectedEscapeBrace, {"}"});
  appendUTF8(Decoded, static_cast<uint32_t>(Value));
}

} // namespace luac
