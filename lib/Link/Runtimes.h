// Which targets have a runtime, and where it is.

#ifndef LUAC_LINK_RUNTIMES_H
#define LUAC_LINK_RUNTIMES_H

#include "llvm/Support/Error.h"
#include "llvm/TargetParser/Triple.h"

#include <string>
#include <vector>

namespace luac {

/// The one spelling that names a target's runtime, such as aarch64-linux-gnu.
std::string runtimeName(const llvm::Triple &Target);

bool isHost(const llvm::Triple &Target);

/// The paths of the runtime and the libraries that it needs, in link order.
llvm::Expected<std::vector<std::string>>
findRuntime(const llvm::Triple &Target, llvm::StringRef CompilerPath);

/// The Debian package with the target's C library, or nothing.
llvm::StringRef toolchainPackage(const llvm::Triple &Target);

/// The tested targets, and any other that has a runtime.
std::vector<llvm::Triple> listTargets(llvm::StringRef CompilerPath);

} // namespace luac

#endif // LUAC_LINK_RUNTIMES_H
