// Splits source text into tokens.

#ifndef LUAC_LEX_LEXER_H
#define LUAC_LEX_LEXER_H

#include "Basic/Arena.h"
#include "Basic/Diagnostic.h"
#include "Basic/LangOptions.h"
#include "Basic/SourceBuffer.h"
#include "Lex/Token.h"

#include <optional>
#include <string>

namespace luac {

class Lexer {
public:
  /// The values of string tokens go into Strings.
  Lexer(const SourceBuffer &Source, const LangOptions &Options,
        DiagnosticsEngine &Diags, Arena &Strings);

  /// The next token. Once any fatal error has been reported, it is always Eof.
  Token lex();

  /// The line on which the latest token ends.
  uint32_t line() const { return Line; }

  /// Reports a fault that was found when the parser had come to Tok.
  void failAt(const Token &Tok, DiagID ID, SourceRange Range, DiagArgs Args);

private:
  static constexpr int EndOfText = -1;

  int peek(size_t Ahead = 0) const {
    return Pos + Ahead < Text.size()
               ? static_cast<unsigned char>(Text[Pos + Ahead])
               : EndOfText;
  }
  bool consumeIf(char C);
  void consumeNewline();
  std::string_view textFrom(size_t Begin) const {
    return Text.substr(Begin, Pos - Begin);
  }
  SourceRange rangeFrom(size_t Begin) const {
    return {static_cast<SourceLocation>(Begin),
            static_cast<SourceLocation>(Pos)};
  }
  static std::string quote(std::string_view Spelling);
  void fail(DiagID ID, SourceRange Range, std::string Near, DiagArgs Args = {});

  // Lexer.cpp
  std::string quoteEof() const;
  /// How the reference interpreter's messages show a token after "near".
  std::string quoteToken(const Token &Tok) const;
  bool atLetter() const;
  void skipLettersAndDigits();
  void skipDigitsAndExponents();
  void skipDecimalDigitsAndExponent();
  void skipWhitespace();
  void skipComment();
  void skipSpaceAndComments();
  TokenKind lexToken(Token &Tok);
  TokenKind lexName();
  TokenKind lexNumeral(Token &Tok);
  TokenKind lexSquareBracket();
  TokenKind lexPunctuator();

  // LexString.cpp
  size_t countEquals(size_t Ahead) const;
  std::optional<size_t> longBracketLevel(char Bracket) const;
  void lexLongBracket(size_t Level, std::string_view What);
  void lexQuotedString();
  void lexEscape();
  void lexHexEscape();
  void lexDecimalEscape();
  void lexUnicodeEscape();
  void failEscape(DiagID ID, DiagArgs Args = {});

  std::string_view Text;
  const LangOptions &Options;
  DiagnosticsEngine &Diags;
  Arena &Strings;

  size_t Pos;
  uint32_t Line = 1;
  size_t TokenBegin = 0;
  size_t EscapeBegin = 0;
  /// The current string's bytes so far.
  std::string Decoded;
};

} // namespace luac

#endif // LUAC_LEX_LEXER_H
