#ifndef LUAC_CODEGEN_LLVMPASSES_DEADVALUES_H
#define LUAC_CODEGEN_LLVMPASSES_DEADVALUES_H

namespace llvm {
class AllocaInst;
class CallInst;
class Function;
} // namespace llvm

namespace luac::codegen {

/// Says that F is likely to watch for an object's death.
void markAsWatchful(llvm::Function &F);
bool isWatchful(const llvm::Function &F);

/// Says that the program asks for a collection here, which is watchful.
void markAsCollecting(llvm::CallInst &Call);

/// Says that a local holds nothing of value during such a call.
void markAsScratch(llvm::AllocaInst &Local);

/// If F is watchful, keeps its dead values out of the collector's sight. It
/// must come after all optimization. SparesLoops trades exactness for speed.
void hideDeadValues(llvm::Function &F, bool SparesLoops);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_LLVMPASSES_DEADVALUES_H
