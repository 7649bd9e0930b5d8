// Runs LLVM's loop vectorizer, and the passes that it needs, on the functions
// in which hoist-array-checks has made a loop without checks.

#ifndef LUAC_CODEGEN_LLVMPASSES_VECTORIZING_H
#define LUAC_CODEGEN_LLVMPASSES_VECTORIZING_H

#include "llvm/IR/PassManager.h"

namespace luac::codegen {

struct StripVectorizingPass : llvm::PassInfoMixin<StripVectorizingPass> {
  llvm::PreservedAnalyses run(llvm::Function &F,
                              llvm::FunctionAnalysisManager &Analyses);
};

void markAsVectorizable(llvm::Function &F);
bool isVectorizable(const llvm::Function &F);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_LLVMPASSES_VECTORIZING_H
