// The portable baseline of x86-64 has 128-bit vectors, though nearly every
// processor has wider ones. So a function with a loop that vectorizes gets a
// second copy for AVX2, and jumps there at once if the processor has that.

#ifndef LUAC_CODEGEN_LLVMPASSES_MULTIVERSIONING_H
#define LUAC_CODEGEN_LLVMPASSES_MULTIVERSIONING_H

#include "llvm/IR/PassManager.h"

namespace luac::codegen {

struct MultiversioningPass : llvm::PassInfoMixin<MultiversioningPass> {
  llvm::PreservedAnalyses run(llvm::Module &M,
                              llvm::ModuleAnalysisManager &Analyses);
};

} // namespace luac::codegen

#endif // LUAC_CODEGEN_LLVMPASSES_MULTIVERSIONING_H
