// What LLVM does with a module: the passes and the output.

#ifndef LUAC_CODEGEN_LLVMPASSES_PIPELINE_H
#define LUAC_CODEGEN_LLVMPASSES_PIPELINE_H

#include "CodeGen/CodeGen.h"

#include "llvm/IR/Module.h"
#include "llvm/Target/TargetMachine.h"

namespace luac::codegen {

/// IsPortable says that no processor was chosen.
void optimizeModule(llvm::Module &M, llvm::TargetMachine &Machine,
                    unsigned OptLevel, bool IsPortable = false);

llvm::Expected<std::string>
writeModule(llvm::Module &M, llvm::TargetMachine &Machine, OutputKind Kind);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_LLVMPASSES_PIPELINE_H
