// Tells the runtime which C modules an executable holds.

#ifndef LUAC_DRIVER_LINKEDMODULES_H
#define LUAC_DRIVER_LINKEDMODULES_H

#include "Driver/Inputs.h"

namespace luac {

/// An object that defines CModulesOpener, in place of the runtime's own. That
/// one registers nothing, and always loads shared libraries.
llvm::Expected<std::string>
compileModuleTable(llvm::ArrayRef<NativeInput> Libraries,
                   bool LoadsSharedLibraries, const CodeGenOptions &Options);

} // namespace luac

#endif // LUAC_DRIVER_LINKEDMODULES_H
