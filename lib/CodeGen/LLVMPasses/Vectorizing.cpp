#include "CodeGen/LLVMPasses/Vectorizing.h"

#include "llvm/IR/Function.h"
#include "llvm/Transforms/InstCombine/InstCombine.h"
#include "llvm/Transforms/Scalar/IndVarSimplify.h"
#include "llvm/Transforms/Scalar/LICM.h"
#include "llvm/Transforms/Scalar/LoopPassManager.h"
#include "llvm/Transforms/Scalar/SimplifyCFG.h"
#include "llvm/Transforms/Vectorize/LoopVectorize.h"

using namespace llvm;
using namespace luac::codegen;

/// Not llvm.loop.vectorize.enable, which would let a sum of floats be
/// reordered.
static constexpr StringLiteral VectorizableAttribute = "luac-strips";

void luac::codegen::markAsVectorizable(Function &F) {
  F.addFnAttr(VectorizableAttribute);
}

PreservedAnalyses StripVectorizingPass::run(Function &F,
                                            FunctionAnalysisManager &Analyses) {
  if (!F.hasFnAttribute(VectorizableAttribute))
    return PreservedAnalyses::all();
  FunctionPassManager Passes;
  Passes.addPass(SimplifyCFGPass());
  Passes.addPass(createFunctionToLoopPassAdaptor(LICMPass(LICMOptions()),
                                                 /*UseMemorySSA=*/true));
  Passes.addPass(createFunctionToLoopPassAdaptor(IndVarSimplifyPass()));
  Passes.addPass(LoopVectorizePass());
  Passes.addPass(InstCombinePass());
  return Passes.run(F, Analyses);
}
