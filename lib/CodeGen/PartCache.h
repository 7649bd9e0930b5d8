// Keeps the object code of a program's parts from one build to the next.
//
// A part is known by a hash of its LLVM IR. An edit elsewhere renumbers many of
// the symbols in that, so they are first renamed by their positions, and get
// their own names back in the object. Every build goes that way, with a cache
// or without, and so gives the same bytes.

#ifndef LUAC_CODEGEN_PARTCACHE_H
#define LUAC_CODEGEN_PARTCACHE_H

#include "CodeGen/CodeGen.h"

#include "llvm/IR/Module.h"
#include "llvm/Target/TargetMachine.h"

namespace luac::codegen {

/// Compile turns M into an object for Machine, and is called only on a miss.
llvm::Expected<std::string>
compileThroughCache(llvm::Module &M, const llvm::TargetMachine &Machine,
                    const CodeGenOptions &Options,
                    llvm::function_ref<llvm::Expected<std::string>()> Compile);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_PARTCACHE_H
