#include "Sema/Frontend.h"

#include "Parse/Parser.h"
#include "Sema/Sema.h"

namespace luac {

/// Says so if a file that was refused is not source text in the first place.
static void explainEncoding(const SourceBuffer &Source,
                            DiagnosticsEngine &Diags) {
  std::string_view Text = Source.text().substr(Source.start());
  SourceRange Start = {Source.start(), Source.start()};
  if (Text.starts_with("\033Lua") || Text.starts_with("\033LJ"))
    Diags.report(DiagID::NoteBytecode, Start);
  else if (Text.starts_with("\xFF\xFE") || Text.starts_with("\xFE\xFF") ||
           Text.substr(0, 2).find('\0') != std::string_view::npos)
    Diags.report(DiagID::NoteWideEncoding, Start);
}

std::unique_ptr<Chunk> analyzeSource(const SourceBuffer &Source,
                                     const LangOptions &Options,
                                     DiagnosticsEngine &Diags) {
  auto Tree = std::make_unique<Chunk>();
  TokenStream Tokens(Source, Options, Diags, Tree->Nodes);
  Sema Checker(Tokens, Options, *Tree);
  Tree->Main = Parser(Tokens, Options, Checker, Tree->Nodes).parseChunk();
  if (!Diags.hasErrors())
    return Tree;
  explainEncoding(Source, Diags);
  return nullptr;
}

} // namespace luac
