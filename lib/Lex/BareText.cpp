#include "Lex/BareText.h"

#include "Lex/Lexer.h"

#include <algorithm>
#include <cassert>

namespace luac {

BareText::BareText(const SourceBuffer &Source, const LangOptions &Options) {
  DiagnosticsEngine Diags;
  Arena Strings;
  Lexer Scanner(Source, Options, Diags, Strings);
  SourceLocation LastEnd = Source.start();
  for (bool IsOver = false; !IsOver;) {
    uint32_t LastLine = Scanner.line();
    Token Tok = Scanner.lex();
    assert(!Diags.hasFatalError() && "the source has been parsed");
    IsOver = Tok.Kind == TokenKind::Eof;
    auto [Begin, End] = Tok.Range;
    if (uint32_t Lines = Source.lineColumn(Begin).Line - LastLine)
      Text.append(Lines, '\n');
    else if (Begin != LastEnd || IsOver)
      Text += ' ';
    Places.push_back({Begin, static_cast<SourceLocation>(Text.size())});
    Text += Source.text().substr(Begin, End - Begin);
    LastEnd = End;
  }
}

SourceLocation BareText::locate(SourceLocation Loc) const {
  auto Found = std::ranges::lower_bound(Places, Loc, {}, &Place::InSource);
  assert(Found != Places.end() && Found->InSource == Loc &&
         "no token is there");
  return Found->InText;
}

} // namespace luac
