// The parser's place in the text: the current token and one of lookahead.
//
// The reference interpreter compiles in one pass, so the lines in its messages
// tell how far it had read when it acted. Reading at the same pace, and asking
// scannedLine() and consumedLine() at the same moments, gives the same lines.

#ifndef LUAC_LEX_TOKENSTREAM_H
#define LUAC_LEX_TOKENSTREAM_H

#include "Lex/Lexer.h"

#include <optional>

namespace luac {

class TokenStream {
public:
  TokenStream(const SourceBuffer &Source, const LangOptions &Options,
              DiagnosticsEngine &Diags, Arena &Strings)
      : Scanner(Source, Options, Diags, Strings), Diags(Diags),
        Current(Scanner.lex()), ConsumedEnd(Source.start()) {}

  const Token &current() const { return Current; }
  /// The token after the current one.
  const Token &peek();
  /// Moves on, and returns the token that was current.
  Token consume();

  /// The line on which the furthest token read so far ends.
  uint32_t scannedLine() const { return Scanner.line(); }
  /// What scannedLine() was just before the latest consume().
  uint32_t consumedLine() const { return ConsumedLine; }
  /// The end of the latest token consumed.
  SourceLocation consumedEnd() const { return ConsumedEnd; }

  /// Reports a fault found at this point. After a fatal one, the stream holds
  /// only Eof, which unwinds the parser.
  void report(DiagID ID, SourceRange Range, DiagArgs Args = {});

private:
  Lexer Scanner;
  DiagnosticsEngine &Diags;
  Token Current;
  std::optional<Token> Lookahead;
  uint32_t ConsumedLine = 1;
  SourceLocation ConsumedEnd;
};

} // namespace luac

#endif // LUAC_LEX_TOKENSTREAM_H
