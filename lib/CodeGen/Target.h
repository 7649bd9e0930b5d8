// Targets: their names, their baselines, and what their ABIs ask of a module.

#ifndef LUAC_CODEGEN_TARGET_H
#define LUAC_CODEGEN_TARGET_H

#include "CodeGen/CodeGen.h"

#include "llvm/TargetParser/Triple.h"

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace luac::codegen {

/// Must come first, on one thread.
void initializeTargets();

/// Takes the usual spellings of a triple, and an empty one for the host's.
llvm::Triple parseTarget(llvm::StringRef Spelling);

/// Fails unless code can be generated for the chosen target and CPU.
llvm::Error checkTarget(const CodeGenOptions &Options);

llvm::Expected<std::unique_ptr<llvm::TargetMachine>>
createTargetMachine(const CodeGenOptions &Options, unsigned OptLevel);

/// Sets an empty module's target and the flags that go with it.
void configureModule(llvm::Module &M, const llvm::TargetMachine &Machine);

/// Gives a finished module's functions the attributes that the target needs.
void adaptFunctions(llvm::Module &M, const llvm::TargetMachine &Machine);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_TARGET_H
