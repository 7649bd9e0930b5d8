// Gathers the script and every module that it may require.

#ifndef LUAC_DRIVER_BUNDLER_H
#define LUAC_DRIVER_BUNDLER_H

#include "Analysis/ProgramSource.h"
#include "Driver/Console.h"
#include "Driver/Inputs.h"

namespace luac {

struct Bundle {
  ProgramSource Source;
  /// Every file that was read, the script first.
  std::vector<std::string> Files;
};

/// Sources has the script, and then the modules named on the command line.
/// Native is the C code that will be linked in.
llvm::Expected<Bundle> bundleProgram(llvm::ArrayRef<InputFile> Sources,
                                     llvm::ArrayRef<NativeInput> Native,
                                     const Options &Opts, const Console &Log);

} // namespace luac

#endif // LUAC_DRIVER_BUNDLER_H
