#include "CodeGen/LLVMPasses/LoopPeeling.h"

#include "llvm/Analysis/AssumptionCache.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ScalarEvolution.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Transforms/Utils/LoopPeel.h"

using namespace llvm;
using namespace luac::codegen;

/// In instructions. A longer loop gains little, and costs more to copy.
static constexpr size_t MaxPeeledSize = 200;

/// A call that may write memory would have everything loaded again.
static bool isWorthPeeling(const Loop &L) {
  size_t Size = 0;
  bool RepeatsLoad = false;
  for (const BasicBlock *Block : L.blocks()) {
    Size += Block->size();
    for (const Instruction &I : *Block) {
      if (const auto *Call = dyn_cast<CallInst>(&I))
        if (!Call->onlyReadsMemory() && !Call->onlyAccessesInaccessibleMemory())
          return false;
      if (const auto *Load = dyn_cast<LoadInst>(&I))
        RepeatsLoad |= L.isLoopInvariant(Load->getPointerOperand());
    }
  }
  return RepeatsLoad && Size <= MaxPeeledSize;
}

PreservedAnalyses LoopPeelingPass::run(Function &F,
                                       FunctionAnalysisManager &Analyses) {
  auto &Loops = Analyses.getResult<LoopAnalysis>(F);
  PreservedAnalyses Kept = PreservedAnalyses::all();
  for (Loop *L : Loops.getLoopsInPreorder()) {
    if (!L->isInnermost() || !isWorthPeeling(*L) || !canPeel(L))
      continue;
    auto &Evolution = Analyses.getResult<ScalarEvolutionAnalysis>(F);
    auto &Tree = Analyses.getResult<DominatorTreeAnalysis>(F);
    auto &Assumptions = Analyses.getResult<AssumptionAnalysis>(F);
    ValueToValueMapTy Copies;
#if LLVM_VERSION_MAJOR >= 21
    peelLoop(L, 1, /*PeelLast=*/false, &Loops, &Evolution, Tree, &Assumptions,
             /*PreserveLCSSA=*/true, Copies);
#else
    peelLoop(L, 1, &Loops, &Evolution, Tree, &Assumptions,
             /*PreserveLCSSA=*/true, Copies);
#endif
    Kept = PreservedAnalyses::none();
  }
  return Kept;
}
