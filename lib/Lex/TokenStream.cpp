#include "Lex/TokenStream.h"

#include <utility>

namespace luac {

const Token &TokenStream::peek() {
  if (!Lookahead)
    Lookahead = Scanner.lex();
  return *Lookahead;
}

Token TokenStream::consume() {
  ConsumedLine = scannedLine();
  ConsumedEnd = Current.Range.End;
  Token Next = Lookahead ? *Lookahead : Scanner.lex();
  Lookahead.reset();
  return std::exchange(Current, Next);
}

void TokenStream::report(DiagID ID, SourceRange Range, DiagArgs Args) {
  Scanner.failAt(Current, ID, Range, Args);
  if (Diags.hasFatalError()) {
    Current.Kind = TokenKind::Eof;
    Lookahead.reset();
  }
}

} // namespace luac
