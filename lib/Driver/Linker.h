// Links objects with the runtime. A C compiler's driver runs lld, because it
// knows where this system keeps its start files and its C library.

#ifndef LUAC_DRIVER_LINKER_H
#define LUAC_DRIVER_LINKER_H

#include "Driver/Console.h"
#include "Driver/Options.h"

#include "llvm/TargetParser/Triple.h"

namespace luac {

class Linker {
public:
  /// Finds the runtime for the chosen target, given the compiler's own path.
  static llvm::Expected<Linker> create(const Options &Opts,
                                       llvm::StringRef CompilerPath);

  /// The paths of the runtime and the libraries that it needs.
  llvm::ArrayRef<std::string> archives() const { return Archives; }

  /// From the contents of objects to the contents of an executable.
  llvm::Expected<std::string> link(llvm::ArrayRef<std::string> Objects,
                                   const Console &Log) const;

private:
  Linker(LinkOptions Opts, llvm::Triple Target)
      : Opts(std::move(Opts)), Target(std::move(Target)) {}

  llvm::Expected<std::string> findCDriver() const;
  llvm::Error checkToolchain() const;
  llvm::Expected<bool> hasLibrary(llvm::StringRef Driver,
                                  llvm::StringRef Name) const;
  std::vector<std::string> targetArguments(llvm::StringRef Driver) const;
  std::vector<std::string> arguments(llvm::StringRef Driver,
                                     llvm::ArrayRef<std::string> ObjectPaths,
                                     const std::string &OutputPath) const;

  LinkOptions Opts;
  llvm::Triple Target;
  std::vector<std::string> Archives;
};

/// A line for each target, saying whether it can be linked for, or why not.
std::string describeTargets(llvm::StringRef CompilerPath);

} // namespace luac

#endif // LUAC_DRIVER_LINKER_H
