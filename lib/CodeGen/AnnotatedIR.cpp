// A line is quoted wherever the code moves to it. A statement that left no code
// is quoted before the first code of a later line, so none goes missing.

#include "CodeGen/AnnotatedIR.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/IR/AssemblyAnnotationWriter.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/Support/FormattedStream.h"

#include <set>

using namespace llvm;
using namespace luac;
using namespace luac::codegen;

/// Of a line's bytes.
static constexpr size_t MaxQuoted = 120;

namespace {

struct Place {
  uint32_t Module = 0, Line = 0;
  bool operator==(const Place &) const = default;
};

class Annotator : public AssemblyAnnotationWriter {
public:
  Annotator(const llvm::Module &M, const ProgramSymbols &Symbols);

  void emitFunctionAnnot(const Function *F,
                         formatted_raw_ostream &Out) override;
  void emitInstructionAnnot(const Instruction *I,
                            formatted_raw_ostream &Out) override;

private:
  void quote(Place Where, StringRef Indent, raw_ostream &Out);

  const lir::Program &P;
  DenseMap<const Function *, const lir::Function *> Sources;
  /// Kept here, because the debug information may be gone when the module is
  /// printed.
  DenseMap<const Instruction *, Place> Places;
  std::vector<std::vector<StringRef>> Lines;

  // About the function that is being printed.
  Place Last;
  uint32_t Home = 0;
  std::set<uint32_t> Silent;
};

} // namespace

static std::vector<StringRef> splitLines(const SourceBuffer &Source) {
  std::vector<StringRef> Lines;
  StringRef Text = Source.text();
  for (size_t Start = 0; Start < Text.size();) {
    size_t End = std::min(Text.find_first_of("\r\n", Start), Text.size());
    Lines.resize(Source.lineColumn(Start).Line);
    if (End > Start)
      Lines.back() = Text.slice(Start, End).trim();
    Start = End + 1;
  }
  return Lines;
}

Annotator::Annotator(const llvm::Module &M, const ProgramSymbols &Symbols)
    : P(Symbols.P) {
  for (uint32_t N = 0; N < P.numModules(); ++N)
    Lines.push_back(splitLines(*P.module(N).Buffer));
  DenseMap<const DISubprogram *, uint32_t> Modules;
  for (auto [Name, Source] : zip(Symbols.FunctionNames, P.Functions)) {
    if (const Function *F = M.getFunction(Name)) {
      Sources[F] = &Source;
      Modules[F->getSubprogram()] = Source.Module;
    }
  }
  StringMap<uint32_t> Files;
  for (uint32_t N = 0; N < P.Source.Modules.size(); ++N)
    Files.try_emplace(P.module(N).Path, N);

  for (const Function &F : M) {
    for (const BasicBlock &Block : F) {
      for (const Instruction &I : Block) {
        const DILocation *Where = I.getDebugLoc();
        if (!Where || !Where->getLine() || isa<PHINode>(I))
          continue;
        // A function that was inlined everywhere is gone, but its file is
        // known.
        if (auto It = Modules.find(Where->getScope()->getSubprogram());
            It != Modules.end())
          Places[&I] = {It->second, Where->getLine()};
        else if (auto File = Files.find(Where->getFilename());
                 File != Files.end())
          Places[&I] = {File->second, Where->getLine()};
      }
    }
  }
}

void Annotator::quote(Place Where, StringRef Indent, raw_ostream &Out) {
  if (Where.Line == 0 || Where.Line > Lines[Where.Module].size())
    return;
  StringRef Text = Lines[Where.Module][Where.Line - 1];
  std::string Comment = P.module(Where.Module).Path + ':' +
                        std::to_string(Where.Line) + ": " +
                        Text.take_front(MaxQuoted).str();
  // A comment must stay on its line, whatever the file is called.
  std::ranges::replace_if(
      Comment, [](char C) { return C >= 0 && C < ' '; }, ' ');
  Out << Indent << "; " << Comment
      << (Text.size() > MaxQuoted ? "...\n" : "\n");
}

void Annotator::emitFunctionAnnot(const Function *F,
                                  formatted_raw_ostream &Out) {
  Silent.clear();
  const lir::Function *Source = Sources.lookup(F);
  if (!Source)
    return;
  Home = Source->Module;
  Last = {Home, Source->Decl->Line};
  quote(Last, "", Out);
  for (SourceLocation Statement : Source->Statements)
    Silent.insert(P.lineOf(*Source, Statement));
  Silent.erase(Last.Line);
  for (const BasicBlock &Block : *F)
    for (const Instruction &I : Block)
      if (Place Where = Places.lookup(&I); Where.Module == Home)
        Silent.erase(Where.Line);
}

void Annotator::emitInstructionAnnot(const Instruction *I,
                                     formatted_raw_ostream &Out) {
  Place Where = Places.lookup(I);
  bool IsLast = I == &I->getFunction()->back().back();
  while (!Silent.empty() &&
         (IsLast || (Where.Module == Home && *Silent.begin() < Where.Line)))
    quote(Last = {Home, Silent.extract(Silent.begin()).value()}, "  ", Out);
  if (Where.Line && Where != Last)
    quote(Last = Where, "  ", Out);
}

std::string codegen::printAnnotated(llvm::Module &M,
                                    const ProgramSymbols &Symbols,
                                    bool KeepsDebugInfo) {
  Annotator Comments(M, Symbols);
  if (!KeepsDebugInfo)
    StripDebugInfo(M);
  std::string Text;
  raw_string_ostream Out(Text);
  M.print(Out, &Comments);
  return Text;
}
