// What LLVM does with a module: the target, the passes and the output.

#ifndef LUAC_CODEGEN_PIPELINE_H
#define LUAC_CODEGEN_PIPELINE_H

#include "CodeGen/CodeGen.h"

#include "llvm/IR/Module.h"
#include "llvm/Target/TargetMachine.h"

namespace luac::codegen {

/// Must come first, on one thread.
void initializeTargets();

llvm::Expected<std::unique_ptr<llvm::TargetMachine>>
createTargetMachine(const CodeGenOptions &Options, unsigned OptLevel);

/// Sets the module's target and the flags that go with it.
void configureModule(llvm::Module &M, const llvm::TargetMachine &Machine);

void optimizeModule(llvm::Module &M, llvm::TargetMachine &Machine,
                    unsigned OptLevel);

llvm::Expected<std::string>
writeModule(llvm::Module &M, llvm::TargetMachine &Machine, OutputKind Kind);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_PIPELINE_H
