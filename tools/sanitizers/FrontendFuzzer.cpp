// The libFuzzer target for the lexer, the parser and the diagnostics. An
// input's first byte picks the dialect, and the rest is source text.

#include "AST/DumpAST.h"
#include "Basic/TextDiagnostic.h"
#include "Lex/DumpTokens.h"
#include "Sema/Diagnose/Diagnose.h"

#include <cstdio>
#include <cstdlib>

using namespace luac;

static void require(bool Holds, const char *Property) {
  if (Holds)
    return;
  std::fprintf(stderr, "violated: %s\n", Property);
  std::abort();
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const char *Data, size_t Size) {
  if (Size == 0)
    return 0;
  auto Choice = static_cast<unsigned char>(Data[0]);
  LangOptions Options =
      langStandards()[Choice % langStandards().size()].Options;
  SourceBuffer Source("input", std::string(Data + 1, Size - 1));
  Source.skipFilePrefix();
  std::string Out;

  DiagnosticsEngine OfLexer;
  dumpTokens(Source, Options, OfLexer, Out);

  DiagnosticsEngine OfLoad;
  LangOptions Limited = Options;
  Limited.EnforceReferenceLimits = true;
  std::unique_ptr<Chunk> Tree = analyzeSource(Source, Limited, OfLoad);
  if (Tree) {
    require(!OfLexer.hasErrors(), "what parses also splits into tokens");
    dumpAST(*Tree, Source, Out);
  } else {
    Out += OfLoad.firstError()->referenceMessage("input");
  }

  // Recovery parses many times over, so only some inputs go through it.
  if (!Tree && Choice < 0xC0)
    return 0;
  DiagnosticsEngine OfCompiler;
  bool Compiles = diagnoseSource(Source, Options, OfCompiler) != nullptr;
  require(Compiles != OfCompiler.hasErrors(), "a refusal has an error");
  require(Compiles || !Tree, "what loads also compiles");
  for (const Diagnostic &Diag : OfCompiler.diagnostics())
    require(Diag.Range.Begin <= Source.text().size(),
            "a diagnostic points into the text");
  printDiagnostics(OfCompiler, Source, /*UseColor=*/false, WarningPolicy::Print,
                   Out);
  return 0;
}
