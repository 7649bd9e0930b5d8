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
  // To the reference interpreter, deep nesting is a failure of `load` itself,
  // which has no position.
  uint32_t Line = ID == DiagID::NestingTooDeep ? 0 : scannedLine();
  Diags.report(ID, Range, Args, {Line, Scanner.quoteToken(Current)});
  if (Diags.hasFatalError()) {
    Current.Kind = TokenKind::Eof;
    Lookahead.reset();
  }
}

} // namespace luac
