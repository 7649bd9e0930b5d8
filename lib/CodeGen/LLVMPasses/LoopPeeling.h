// Peels the first iteration off small inner loops.

#ifndef LUAC_CODEGEN_LLVMPASSES_LOOPPEELING_H
#define LUAC_CODEGEN_LLVMPASSES_LOOPPEELING_H

#include "llvm/IR/PassManager.h"

namespace luac::codegen {

/// A guard is an exit from its loop, so LLVM may not hoist what follows one:
///
///   for j = 1, n do sum = sum + a[j] * b[j] end
///
/// loads b's array anew each time. Once the first iteration has been copied
/// out, those loads and checks are merely redundant.
struct LoopPeelingPass : llvm::PassInfoMixin<LoopPeelingPass> {
  llvm::PreservedAnalyses run(llvm::Function &F,
                              llvm::FunctionAnalysisManager &Analyses);
};

} // namespace luac::codegen

#endif // LUAC_CODEGEN_LLVMPASSES_LOOPPEELING_H
