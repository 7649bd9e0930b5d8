// Guesses which code runs often enough to be worth specializing. That is all of
// it except a file's top level outside loops, paths that end in `error`, and
// long runs of constructors, which are data written as code.

#include "Analysis/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

static constexpr long MinDataInstructions = 200;
/// Beyond this in one function, only the inner loops count.
static constexpr uint32_t MaxHotSize = 6000;

static bool isError(const Instr &I) {
  ConstantId Error = ConstantPool::builtin(Builtin::Error);
  return I.isCall() && (I.Target == Error || (I.LikelyTargets.size() == 1 &&
                                              I.LikelyTargets[0] == Error));
}

static bool buildsData(const Instr &I) {
  return (I.Is >= Op::NewTable && I.Is <= Op::InitList) || I.Is == Op::Closure;
}

void lir::estimateHeat(Function &F) {
  F.Size = F.HotSize = 0;
  for (BlockId Id = F.Blocks.size(); Id-- > 0;) {
    lir::Block &B = F.Blocks[Id];
    const auto &Next = B.terminator().Successors;
    auto IsColdAhead = [&](BlockId To) {
      return To > Id && F.Blocks[To].IsCold;
    };
    B.IsCold = llvm::any_of(B.Instrs, isError) ||
               (!Next.empty() && llvm::all_of(Next, IsColdAhead));
    B.RunsOften = !B.IsCold && (B.LoopDepth || !F.isMain()) &&
                  llvm::count_if(B.Instrs, buildsData) < MinDataInstructions;
    F.Size += B.size();
    F.HotSize += B.RunsOften ? B.size() : 0;
  }
  for (unsigned Depth = 0; F.HotSize > MaxHotSize; ++Depth)
    for (lir::Block &B : F.Blocks)
      if (B.LoopDepth == Depth && std::exchange(B.RunsOften, false))
        F.HotSize -= B.size();
}
