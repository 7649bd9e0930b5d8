// The file that -MD writes, in the subset of Make's syntax that Ninja reads.

#ifndef LUAC_DRIVER_DEPENDENCYFILE_H
#define LUAC_DRIVER_DEPENDENCYFILE_H

#include "Driver/Options.h"

namespace luac {

/// The first of Inputs is the script.
std::string formatDependencies(const DependencyOptions &Opts,
                               llvm::StringRef Output,
                               llvm::ArrayRef<std::string> Inputs);

} // namespace luac

#endif // LUAC_DRIVER_DEPENDENCYFILE_H
