#include "Lex/Lexer.h"

#include "Basic/CharInfo.h"
#include "Basic/Limits.h"
#include "Basic/Numeral.h"

#include <utility>

namespace luac {

Lexer::Lexer(const SourceBuffer &Source, const LangOptions &Options,
             DiagnosticsEngine &Diags, Arena &Strings)
    : Text(Source.text()), Options(Options), Diags(Diags), Strings(Strings),
      Pos(Source.start()) {
  if (Text.size() > limits::MaxSourceSize)
    fail(DiagID::SourceTooLarge, {}, "");
}

bool Lexer::consumeIf(char C) {
  if (peek() != C)
    return false;
  ++Pos;
  return true;
}

void Lexer::consumeNewline() {
  Pos += newlineLength(Text, Pos);
  ++Line;
}

void Lexer::fail(DiagID ID, SourceRange Range, std::string Near,
                 DiagArgs Args) {
  Diags.report(
      ID, Range, Args,
      {Line, std::move(Near), rangeFrom(TokenBegin), Options.Messages});
}

void Lexer::failAt(const Token &Tok, DiagID ID, SourceRange Range,
                   DiagArgs Args) {
  Diags.report(ID, Range, Args,
               {Line, quoteToken(Tok), Tok.Range, Options.Messages});
}

/// The reference interpreter's quotations stop at a zero byte.
std::string Lexer::quote(std::string_view Spelling) {
  return '\'' + std::string(Spelling.substr(0, Spelling.find('\0'))) + '\'';
}

std::string Lexer::quoteEof() const {
  return Options.QuotesEof ? "'<eof>'" : "<eof>";
}

std::string Lexer::quoteToken(const Token &Tok) const {
  if (Tok.Kind == TokenKind::Eof)
    return quoteEof();
  if (Tok.isKeyword())
    return quote(tokenSpelling(Tok.Kind));
  if (Tok.Kind == TokenKind::String) {
    // The decoded bytes, between the original delimiters.
    std::string_view Rest = Text.substr(Tok.Range.Begin);
    size_t Length = Rest.front() == '[' ? Rest.find('[', 1) + 1 : 1;
    return quote(std::string(Rest.substr(0, Length))
                     .append(Tok.Text)
                     .append(Text.substr(Tok.Range.End - Length, Length)));
  }
  auto First = static_cast<unsigned char>(Tok.Text.front());
  if (isPrintable(First))
    return quote(Tok.Text);
  if (First == 0)
    return "";
  if (Options.EscapesStrayBytes)
    return "'<\\" + std::to_string(First) + ">'";
  return First > INT8_MAX ? quote(Tok.Text)
                          : "'char(" + std::to_string(First) + ")'";
}

void Lexer::skipWhitespace() {
  constexpr int HardSpace = 0xA0;
  while (isSpace(peek()) || (peek() == HardSpace && Options.HasHardSpace)) {
    if (isNewline(peek()))
      consumeNewline();
    else
      ++Pos;
  }
}

/// comment ::= '--' long-bracket | '--' {any byte but a line ending}
void Lexer::skipComment() {
  TokenBegin = Pos;
  Pos += 2;
  if (std::optional<size_t> Level = longBracketLevel('[')) {
    lexLongBracket(*Level, "comment");
    return;
  }
  while (peek() != EndOfText && !isNewline(peek()))
    ++Pos;
}

void Lexer::skipSpaceAndComments() {
  for (skipWhitespace(); peek() == '-' && peek(1) == '-'; skipWhitespace())
    skipComment();
}

Token Lexer::lex() {
  Token Tok;
  if (Diags.hasFatalError())
    return Tok;
  skipSpaceAndComments();
  TokenBegin = Pos;
  TokenKind Kind = lexToken(Tok);
  Tok.Kind = Diags.hasFatalError() ? TokenKind::Eof : Kind;
  Tok.Range = rangeFrom(TokenBegin);
  Tok.Text = Tok.Kind == TokenKind::String ? Strings.copyString(Decoded)
                                           : textFrom(TokenBegin);
  return Tok;
}

TokenKind Lexer::lexToken(Token &Tok) {
  int C = peek();
  if (atLetter())
    return lexName();
  if (isDigit(C) || (C == '.' && isDigit(peek(1))))
    return lexNumeral(Tok);
  switch (C) {
  case EndOfText:
    return TokenKind::Eof;
  case '"':
  case '\'':
    lexQuotedString();
    return TokenKind::String;
  case '[':
    return lexSquareBracket();
  default:
    return lexPunctuator();
  }
}

static TokenKind classifyName(std::string_view Word) {
#define KEYWORD(Name, Spelling)                                                \
  if (Word == std::string_view(Spelling))                                      \
    return TokenKind::Kw##Name;
#include "Lex/TokenKinds.def"
  return TokenKind::Name;
}

/// letter ::= 'A'...'Z' | 'a'...'z' | '_'
///          | '`' | '!' | '?' | '$' | '@'                            [RiscLua]
bool Lexer::atLetter() const {
  int C = peek();
  return isNameStart(C) ||
         (Options.HasSymbolLetters &&
          (C == '`' || C == '!' || C == '?' || C == '$' || C == '@'));
}

void Lexer::skipLettersAndDigits() {
  while (atLetter() || isDigit(peek()))
    ++Pos;
}

/// Name ::= letter {letter | digit}
TokenKind Lexer::lexName() {
  skipLettersAndDigits();
  TokenKind Kind = classifyName(textFrom(TokenBegin));
  return Kind == TokenKind::KwGoto && !Options.HasGoto ? TokenKind::Name : Kind;
}

void Lexer::skipDigitsAndExponents() {
  consumeIf('.');
  bool IsHex = peek() == '0' && toLower(peek(1)) == 'x';
  Pos += IsHex ? 2 : 1;
  // If a numeral ends at its last digit, it has at most one exponent. Otherwise
  // a second one is consumed too, and makes it malformed.
  bool MayRepeat = Options.AfterDigits != NumeralTail::Nothing;
  for (bool AfterExponent = false;;) {
    AfterExponent =
        toLower(peek()) == (IsHex ? 'p' : 'e') && (MayRepeat || !AfterExponent);
    if (AfterExponent)
      Pos += peek(1) == '+' || peek(1) == '-' ? 2 : 1;
    else if (isHexDigit(peek()) || peek() == '.')
      ++Pos;
    else
      break;
  }
}

void Lexer::skipDecimalDigitsAndExponent() {
  while (isDigit(peek()) || peek() == '.')
    ++Pos;
  if (toLower(peek()) == 'e')
    Pos += peek(1) == '+' || peek(1) == '-' ? 2 : 1;
}

/// Takes whatever could belong to a numeral, so that `3..2` is one malformed
/// number, and leaves the judging to Basic/Numeral.h.
TokenKind Lexer::lexNumeral(Token &Tok) {
  if (Options.AfterDigits == NumeralTail::Word) {
    skipDecimalDigitsAndExponent();
    skipLettersAndDigits();
  } else {
    skipDigitsAndExponents();
    if (Options.AfterDigits == NumeralTail::Letter && atLetter())
      ++Pos;
  }

  Numeral Value = Options.HasIntegers
                      ? parseNumeral(textFrom(TokenBegin))
                      : parseDoubleNumeral(textFrom(TokenBegin));
  if (Value.Kind == Numeral::Invalid)
    fail(DiagID::MalformedNumber, rangeFrom(TokenBegin),
         quote(textFrom(TokenBegin)));
  Tok.Int = Value.Int;
  Tok.Flt = Value.Flt;
  return Value.Kind == Numeral::Float ? TokenKind::Float : TokenKind::Integer;
}

TokenKind Lexer::lexSquareBracket() {
  if (std::optional<size_t> Level = longBracketLevel('[')) {
    lexLongBracket(*Level, "string");
    return TokenKind::String;
  }
  size_t Equals = countEquals(1);
  Pos += 1 + Equals;
  if (Equals != 0)
    fail(DiagID::InvalidLongDelimiter, rangeFrom(TokenBegin),
         quote(textFrom(TokenBegin)));
  return TokenKind::LSquare;
}

TokenKind Lexer::lexPunctuator() {
  using enum TokenKind;
  switch (Text[Pos++]) {
  case '+':
    return Plus;
  case '-':
    return Minus;
  case '*':
    return Star;
  case '/':
    return Options.HasFloorDivision && consumeIf('/') ? SlashSlash : Slash;
  case '%':
    return Percent;
  case '^':
    return Caret;
  case '#':
    return Hash;
  case '&':
    return Options.HasBitwiseOps ? Amp : Unknown;
  case '|':
    return Options.HasBitwiseOps ? Pipe : Unknown;
  case '~':
    if (consumeIf('='))
      return TildeEqual;
    return Options.HasBitwiseOps ? Tilde : Unknown;
  case '<':
    if (consumeIf('='))
      return LessEqual;
    return Options.HasBitwiseOps && consumeIf('<') ? LessLess : Less;
  case '>':
    if (consumeIf('='))
      return GreaterEqual;
    return Options.HasBitwiseOps && consumeIf('>') ? GreaterGreater : Greater;
  case '=':
    if (Options.HasShortKeywords && consumeIf('>'))
      return KwReturn;
    return consumeIf('=') ? EqualEqual : Equal;
  case '\\':
    return Options.HasShortKeywords ? KwFunction : Unknown;
  case '(':
    return LParen;
  case ')':
    return RParen;
  case '{':
    return LBrace;
  case '}':
    return RBrace;
  case ']':
    return RSquare;
  case ':':
    return Options.HasGoto && consumeIf(':') ? ColonColon : Colon;
  case ';':
    return Semi;
  case ',':
    return Comma;
  case '.':
    if (!consumeIf('.'))
      return Period;
    return consumeIf('.') ? Ellipsis : PeriodPeriod;
  default:
    return Unknown;
  }
}

} // namespace luac
