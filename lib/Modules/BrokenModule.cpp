#include "Modules/BrokenModule.h"

#include "Sema/Frontend.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

namespace luac {

/// Messages keep only the end of a long path.
static std::string shorten(llvm::StringRef Path) {
  constexpr size_t MaxLength = 59;
  constexpr llvm::StringLiteral Ellipsis = "...";
  if (Path.size() <= MaxLength)
    return Path.str();
  return (Ellipsis + Path.take_back(MaxLength - Ellipsis.size())).str();
}

static std::string quote(llvm::StringRef Text) {
  std::string Literal;
  llvm::raw_string_ostream Out(Literal);
  Out << '"';
  for (unsigned char C : Text) {
    if (llvm::isPrint(C) && C != '"' && C != '\\')
      Out << C;
    else
      Out << llvm::format("\\%03u", C);
  }
  Out << '"';
  return Literal;
}

void replaceWithLoadError(ModuleSource &Module, const Diagnostic &Fault,
                          const LangOptions &Language) {
  std::string Message = "error loading module '" + Module.Name +
                        "' from file '" + Module.Path + "':\n\t" +
                        Fault.referenceMessage(shorten(Module.Path));
  Module.Buffer = std::make_unique<SourceBuffer>(
      Module.Buffer->name(), "error(" + quote(Message) + ", 0)\n");
  DiagnosticsEngine Diags;
  Module.Tree = analyzeSource(*Module.Buffer, Language, Diags);
}

} // namespace luac
