// LLVM folds 0/0 and inf - inf to a positive NaN. x86 produces a negative one,
// and `print` shows the sign. So LLVM is not shown the operands that lead
// there.

#ifndef LUAC_CODEGEN_LLVMPASSES_NANSIGN_H
#define LUAC_CODEGEN_LLVMPASSES_NANSIGN_H

#include "llvm/IR/IRBuilder.h"

namespace luac::codegen {

/// A function that stands for a division until folding is over.
inline constexpr const char *OpaqueDivideName = "luac.fdiv";

/// V, but loaded from the runtime if it is an infinite constant.
llvm::Value *hideInfinity(llvm::IRBuilderBase &B, llvm::Value *V);

void lowerDivisions(llvm::Module &M, bool IsNaNNegative);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_LLVMPASSES_NANSIGN_H
