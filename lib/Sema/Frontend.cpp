#include "Sema/Frontend.h"

#include "Parse/Parser.h"
#include "Sema/Sema.h"

namespace luac {

std::unique_ptr<Chunk> analyzeSource(const SourceBuffer &Source,
                                     const LangOptions &Options,
                                     DiagnosticsEngine &Diags) {
  auto Tree = std::make_unique<Chunk>();
  TokenStream Tokens(Source, Options, Diags, Tree->Nodes);
  Sema Checker(Tokens, Options, *Tree);
  Tree->Main = Parser(Tokens, Options, Checker, Tree->Nodes).parseChunk();
  if (Diags.hasErrors())
    return nullptr;
  return Tree;
}

} // namespace luac
