// LLVM IR as text, with the Lua source in comments.

#ifndef LUAC_CODEGEN_ANNOTATEDIR_H
#define LUAC_CODEGEN_ANNOTATEDIR_H

#include "CodeGen/ProgramSymbols.h"

#include "llvm/IR/Module.h"

namespace luac::codegen {

/// M's debug information says where each instruction came from.
std::string printAnnotated(llvm::Module &M, const ProgramSymbols &Symbols,
                           bool KeepsDebugInfo);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_ANNOTATEDIR_H
