// Tells the runtime which C modules an executable holds.

#ifndef LUAC_LINK_LINKEDMODULES_H
#define LUAC_LINK_LINKEDMODULES_H

#include "CodeGen/CodeGen.h"
#include "Link/Symbols.h"

namespace luac {

/// An object that defines InstallCModulesSymbol, in place of the runtime's own.
/// That one registers nothing, and always loads shared libraries.
llvm::Expected<std::string>
compileModuleTable(llvm::ArrayRef<NativeInput> Libraries,
                   bool LoadsSharedLibraries, const CodeGenOptions &Options);

} // namespace luac

#endif // LUAC_LINK_LINKEDMODULES_H
