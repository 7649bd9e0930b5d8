#include "Sema/Frontend.h"

#include "Parse/Parser.h"
#include "Sema/Sema.h"

namespace luac {

/// No program starts with these bytes, but the syntax error that they are about
/// to cause would not say what is wrong.
static void explainEncoding(const SourceBuffer &Source,
                            DiagnosticsEngine &Diags) {
  std::string_view Text = Source.text().substr(Source.start());
  SourceRange Start = {Source.start(), Source.start()};
  if (Text.starts_with("\033Lua") || Text.starts_with("\033LJ"))
    Diags.report(DiagID::LooksLikeBytecode, Start);
  else if (Text.starts_with("\xFF\xFE") || Text.starts_with("\xFE\xFF") ||
           Text.substr(0, 2).find('\0') != std::string_view::npos)
    Diags.report(DiagID::LooksLikeWideText, Start);
}

bool analyzeSource(const SourceBuffer &Source, const LangOptions &Options,
                   DiagnosticsEngine &Diags, Chunk &Tree) {
  explainEncoding(Source, Diags);
  TokenStream Tokens(Source, Options, Diags, Tree.Nodes);
  Sema Checker(Tokens, Options, Tree);
  Tree.Main = Parser(Tokens, Options, Checker, Tree.Nodes).parseChunk();
  return !Diags.hasErrors();
}

std::unique_ptr<Chunk> analyzeSource(const SourceBuffer &Source,
                                     const LangOptions &Options,
                                     DiagnosticsEngine &Diags) {
  auto Tree = std::make_unique<Chunk>();
  if (!analyzeSource(Source, Options, Diags, *Tree))
    return nullptr;
  return Tree;
}

} // namespace luac
