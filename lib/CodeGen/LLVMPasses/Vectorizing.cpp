#include "CodeGen/LLVMPasses/Vectorizing.h"

#include "CodeGen/LLVMPasses/NaNSign.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Transforms/InstCombine/InstCombine.h"
#include "llvm/Transforms/Scalar/IndVarSimplify.h"
#include "llvm/Transforms/Scalar/LICM.h"
#include "llvm/Transforms/Scalar/LoopPassManager.h"
#include "llvm/Transforms/Scalar/SimplifyCFG.h"
#include "llvm/Transforms/Vectorize/LoopVectorize.h"

#include <mutex>

using namespace llvm;
using namespace luac::codegen;

/// Not llvm.loop.vectorize.enable, which would let a sum of floats be
/// reordered.
static constexpr StringLiteral VectorizableAttribute = "luac-strips";

void luac::codegen::markAsVectorizable(Function &F) {
  F.addFnAttr(VectorizableAttribute);
}

bool luac::codegen::isVectorizable(const Function &F) {
  return F.hasFnAttribute(VectorizableAttribute);
}

/// The terms of a sum may be computed side by side, and then added in order.
static void allowOrderedSums() {
  static std::once_flag Once;
  std::call_once(Once, [] {
    if (cl::Option *Ordered =
            cl::getRegisteredOptions().lookup("force-ordered-reductions"))
      Ordered->addOccurrence(0, Ordered->ArgStr, "true");
  });
}

/// A division is opaque so that 0/0 is not folded. One that varies cannot be.
static void revealVaryingDivisions(Function &F, const LoopInfo &Loops) {
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    auto *Call = dyn_cast<CallInst>(&I);
    const Loop *L = Loops.getLoopFor(I.getParent());
    if (!Call || !L ||
        Call->getCalledOperand()->getName() != OpaqueDivideName ||
        L->hasLoopInvariantOperands(Call))
      continue;
    Call->replaceAllUsesWith(IRBuilder<>(Call).CreateFDiv(
        Call->getArgOperand(0), Call->getArgOperand(1)));
    Call->eraseFromParent();
  }
}

PreservedAnalyses StripVectorizingPass::run(Function &F,
                                            FunctionAnalysisManager &Analyses) {
  if (!isVectorizable(F))
    return PreservedAnalyses::all();
  allowOrderedSums();
  revealVaryingDivisions(F, Analyses.getResult<LoopAnalysis>(F));
  Analyses.invalidate(F, PreservedAnalyses::none());
  FunctionPassManager Passes;
  Passes.addPass(SimplifyCFGPass());
  Passes.addPass(createFunctionToLoopPassAdaptor(LICMPass(LICMOptions()),
                                                 /*UseMemorySSA=*/true));
  Passes.addPass(createFunctionToLoopPassAdaptor(IndVarSimplifyPass()));
  Passes.addPass(LoopVectorizePass());
  Passes.addPass(InstCombinePass());
  Passes.run(F, Analyses);
  return PreservedAnalyses::none();
}
