// Guesses which block lacks its `end`. The parser gives each `end` to the
// innermost block, so it blames the outermost:
//
//   function f(x)
//     if x then     -- the one left open
//       g()
//     h()           -- not indented enough to be inside it
//   end

#include "Basic/CharInfo.h"
#include "Lex/Lexer.h"
#include "Sema/Diagnose/Repairs.h"

namespace luac {

using enum TokenKind;

namespace {

/// A block or a bracket that is open.
struct Level {
  Token OpeningToken;
  /// The indentation of the opening token's line.
  size_t Indent;
  bool HasBody = false;
  /// Whether a line with less indentation suggests a missing `end`. It does not
  /// inside a bracket, a condition, or a block whose body is not indented.
  bool IsWatched = false;
  bool HasStatement = false;
  SourceRange ElseIf = {};
};

class Scanner {
public:
  void take(const Token &Tok, bool StartsLine, size_t Indent);

  std::vector<OpenBlock> Found;

private:
  void watch(Level &Top, const Token &Tok, bool StartsLine, size_t Indent);

  std::vector<Level> Open;
  Token Previous;
};

} // namespace

static size_t indentationAt(std::string_view Text, size_t Pos) {
  constexpr size_t TabStop = 8;
  size_t Columns = 0;
  for (Pos = Text.substr(0, Pos).find_last_of("\r\n") + 1;
       Pos < Text.size() && isSpace(Text[Pos]); ++Pos)
    Columns += Text[Pos] == '\t' ? TabStop - (Columns % TabStop) : 1;
  return Columns;
}

void Scanner::watch(Level &Top, const Token &Tok, bool StartsLine,
                    size_t Indent) {
  bool LinesUp = Tok.Kind == KwEnd || Tok.Kind == KwElse ||
                 Tok.Kind == KwElseif || Tok.Kind == ColonColon;
  if (!StartsLine || Indent > Top.Indent || (Indent == Top.Indent && LinesUp)) {
    Top.HasStatement = true;
    return;
  }
  if (Top.HasStatement || Indent < Top.Indent)
    Found.push_back({tokenSpelling(Top.OpeningToken.Kind),
                     Top.OpeningToken.Range, Tok.Range, Top.ElseIf});
  Top.IsWatched = false;
}

void Scanner::take(const Token &Tok, bool StartsLine, size_t Indent) {
  Level *Top = Open.empty() ? nullptr : &Open.back();
  auto TopIs = [&](TokenKind Kind) {
    return Top && Top->OpeningToken.Kind == Kind;
  };
  if (Top && Top->IsWatched)
    watch(*Top, Tok, StartsLine, Indent);

  switch (Tok.Kind) {
  case KwIf:
    if (Top && Previous.Kind == KwElse && !StartsLine && Top->ElseIf.End == 0)
      Top->ElseIf = {Previous.Range.Begin, Tok.Range.End};
    [[fallthrough]];
  case KwFor:
  case KwWhile:
  case KwFunction:
  case KwRepeat:
  case LParen:
  case LBrace:
  case LSquare:
    Open.push_back({Tok, Indent});
    break;
  case KwDo:
    if ((TopIs(KwFor) || TopIs(KwWhile)) && !Top->HasBody)
      Top->HasBody = Top->IsWatched = true;
    else
      Open.push_back({Tok, Indent, true, true});
    break;
  case KwThen:
  case KwElseif:
    if (Top)
      Top->IsWatched = Tok.Kind == KwThen;
    break;
  case KwEnd:
  case KwUntil:
  case RParen:
  case RBrace:
  case RSquare:
    if (Top)
      Open.pop_back();
    // The parameters have ended.
    if (!Open.empty() && Open.back().OpeningToken.Kind == KwFunction &&
        !Open.back().HasBody)
      Open.back().HasBody = Open.back().IsWatched = true;
    break;
  default:
    break;
  }
  Previous = Tok;
}

std::vector<OpenBlock> findOpenBlocks(const SourceBuffer &Source,
                                      const LangOptions &Options,
                                      SourceLocation Last) {
  std::string_view Text = Source.text();
  DiagnosticsEngine Ignored;
  Arena Strings;
  Lexer Tokens(Source, Options, Ignored, Strings);
  Scanner Blocks;
  size_t Indent = 0;
  size_t PreviousEnd = 0;
  for (Token Tok = Tokens.lex(); Tok.Kind != Eof && Tok.Range.Begin <= Last;
       Tok = Tokens.lex()) {
    bool StartsLine = PreviousEnd == 0 ||
                      Text.substr(PreviousEnd, Tok.Range.Begin - PreviousEnd)
                              .find_first_of("\r\n") != std::string_view::npos;
    if (StartsLine)
      Indent = indentationAt(Text, Tok.Range.Begin);
    Blocks.take(Tok, StartsLine, Indent);
    PreviousEnd = Tok.Range.End;
  }
  return std::move(Blocks.Found);
}

} // namespace luac
