// Links objects with the runtime. A C compiler's driver runs lld, because it
// knows where this system keeps its start files and its C library.

#ifndef LUAC_DRIVER_LINKER_H
#define LUAC_DRIVER_LINKER_H

#include "Driver/Console.h"
#include "Driver/Options.h"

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
  explicit Linker(LinkOptions Opts) : Opts(std::move(Opts)) {}

  std::vector<std::string> arguments(llvm::ArrayRef<std::string> ObjectPaths,
                                     const std::string &OutputPath) const;

  LinkOptions Opts;
  std::vector<std::string> Archives;
};

} // namespace luac

#endif // LUAC_DRIVER_LINKER_H
