#include "Lex/DumpTokens.h"

#include "Basic/DumpText.h"
#include "Lex/Lexer.h"

namespace luac {

static std::string_view kindName(TokenKind Kind) {
  static constexpr std::array Names = {
#define TOKEN(Name, DumpName, Spelling) DumpName,
#include "Lex/TokenKinds.def"
  };
  return Names[static_cast<size_t>(Kind)];
}

static std::string describeValue(const Token &Tok) {
  if (Tok.Kind == TokenKind::String || Tok.Kind == TokenKind::Unknown)
    return dumpString(Tok.Text);
  std::string Spelling = '\'' + std::string(Tok.Text) + '\'';
  if (Tok.Kind == TokenKind::Integer)
    return Spelling + " = " + std::to_string(Tok.Int);
  if (Tok.Kind == TokenKind::Float)
    return Spelling + " = " + dumpFloat(Tok.Flt);
  return Spelling;
}

void dumpTokens(const SourceBuffer &Source, const LangOptions &Options,
                DiagnosticsEngine &Diags, std::string &Out) {
  Arena Strings;
  Lexer Scanner(Source, Options, Diags, Strings);
  for (Token Tok = Scanner.lex(); !Diags.hasFatalError(); Tok = Scanner.lex()) {
    Out += kindName(Tok.Kind);
    Out += ' ' + describeValue(Tok) + "\tLoc=<" + Source.name() + ':' +
           dumpLocation(Source, Tok.Range.Begin) + ">\n";
    if (Tok.Kind == TokenKind::Eof)
      break;
  }
}

} // namespace luac
