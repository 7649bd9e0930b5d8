#ifndef LUAC_CODEGEN_LLVMPASSES_DEADVALUES_H
#define LUAC_CODEGEN_LLVMPASSES_DEADVALUES_H

#include <memory>

namespace llvm {
class Function;
namespace legacy {
class PassManager;
} // namespace legacy
} // namespace llvm

namespace luac::codegen {

/// Says that F may be running while the program waits for an object's death.
void markAsWatchful(llvm::Function &F);
bool isWatchful(const llvm::Function &F);

/// The text of the inline assembly that stands where a function is to wipe what
/// earlier frames left in its own. Without one, it does so on entry.
inline constexpr char LeftoversMarker[] = " ";

/// For the code generator's passes. It adds those that keep a watchful
/// function's dead values out of the collector's sight.
std::unique_ptr<llvm::legacy::PassManager> createWipingPassManager();

/// Has it wipe its registers and spill slots, and do no more than that.
void markAsWiped(llvm::Function &F);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_LLVMPASSES_DEADVALUES_H
