#include "Analysis/ProfileLabels.h"

#include "llvm/Support/xxhash.h"

#include <unordered_map>

using namespace luac;
using namespace luac::lir;

static uint64_t hashText(llvm::StringRef Text) {
  return llvm::xxh3_64bits(Text);
}

static uint64_t combine(std::initializer_list<uint64_t> Parts) {
  return hashText({reinterpret_cast<const char *>(Parts.begin()),
                   Parts.size() * sizeof(uint64_t)});
}

namespace {
/// Tells equal hashes apart by their order.
class Numbering {
public:
  uint64_t next(uint64_t Hash) { return combine({Hash, Earlier[Hash]++}); }

private:
  std::unordered_map<uint64_t, uint32_t> Earlier;
};
} // namespace

std::vector<uint64_t> lir::labelFunctions(const Program &P) {
  std::vector<uint64_t> Labels;
  Labels.reserve(P.Functions.size());
  Numbering Twins;
  for (const Function &F : P.Functions) {
    if (!F.Decl) {
      Labels.push_back(hashText(F.Name));
      continue;
    }
    const ModuleSource &Module = P.module(F.Module);
    llvm::StringRef Text = Module.Buffer->text();
    if (!F.IsMain)
      Text = Text.slice(F.Decl->Range.Begin, F.Decl->Range.End);
    Labels.push_back(
        Twins.next(combine({hashText(Module.Name), hashText(Text)})));
  }
  return Labels;
}

uint64_t lir::labelRecord(const Program &P, const Record &Keys) {
  uint64_t Label = Keys.InlineCapacity;
  for (ConstantId Key : Keys.Keys)
    Label = combine({Label, hashText(P.Constants[Key].Text)});
  return Label;
}

/// How many operands speculation asks about, or would count.
static size_t countWatchedOperands(const Instr &I) {
  constexpr size_t MaxWatched = 3;
  if (I.Is == Op::Branch || I.Is == Op::Concat)
    return 1;
  if (I.Is == Op::Close || I.Is == Op::TraceReturn ||
      (!I.may(effect::RunsLua) && I.Is != Op::ForPrepare))
    return 0;
  return std::min(I.Operands.size() - (I.Rest == Tail::Results), MaxWatched);
}

std::vector<ProbePlace> lir::findProbePlaces(const Function &F,
                                             uint64_t Label) {
  std::vector<ProbePlace> Places;
  Numbering Twins;
  SourceLocation Start = F.Decl && !F.IsMain ? F.Decl->Range.Begin : 0;
  for (const lir::Block *B : F.Blocks) {
    for (Instr *I : B->Instrs) {
      size_t NumOperands = countWatchedOperands(*I);
      if (!NumOperands)
        continue;
      SourceRange Range = I->Where ? I->Where->Range : SourceRange();
      if (Range.End)
        Range = {Range.Begin - Start, Range.End - Start};
      uint64_t Own = Twins.next(
          combine({Label, hashText(I->info().Name), Range.Begin, Range.End}));
      for (uint32_t N = 0; N < NumOperands; ++N)
        if (N == 0 || !I->Operands[N]->isConstant())
          Places.push_back({I, N, false, combine({Own, N})});
      if (I->Is == Op::GetIndex)
        Places.push_back({I, 0, true, Own});
    }
  }
  return Places;
}
