// Gathers the script and every module that it may require.

#ifndef LUAC_MODULES_BUNDLER_H
#define LUAC_MODULES_BUNDLER_H

#include "LIR/ProgramSource.h"
#include "Modules/InputFile.h"
#include "Modules/ModuleOptions.h"
#include "Support/Console.h"

#include "llvm/ADT/ArrayRef.h"

#include <functional>

namespace luac {

struct Bundle {
  ProgramSource Source;
  /// Every file that was read, the script first.
  std::vector<std::string> Files;
};

/// What the bundler needs to know about C modules, which it does not read.
struct CModuleInfo {
  /// What the C code that will be linked in can do.
  CCode Linked;
  /// Whether that code has the module of this name.
  std::function<bool(llvm::StringRef Name)> IsLinked;
  /// Adds to Uses what the shared library in File can do.
  std::function<void(llvm::StringRef File, CCode &Uses)> InspectShared;
  /// Why the program cannot load such a library, or empty if it can.
  std::string WhyNoShared;
  /// Under -static: links the archive that goes with the shared library in
  /// File, or says what is missing.
  std::function<llvm::Error(llvm::StringRef Name, llvm::StringRef File)>
      LinkArchive;
};

/// Sources has the script, and then the modules named on the command line.
llvm::Expected<Bundle> bundleProgram(llvm::ArrayRef<InputFile> Sources,
                                     const CModuleInfo &CModules,
                                     const ModuleOptions &Opts,
                                     const LangOptions &Language,
                                     const Console &Log);

} // namespace luac

#endif // LUAC_MODULES_BUNDLER_H
