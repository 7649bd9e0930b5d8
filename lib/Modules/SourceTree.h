// The source tree that a relocatable program sees beside its executable: where
// its root is, and the resources in it.

#ifndef LUAC_MODULES_SOURCETREE_H
#define LUAC_MODULES_SOURCETREE_H

#include "Modules/Bundler.h"

namespace luac {

/// The files that Paths name or hold, in a fixed order.
llvm::Expected<std::vector<std::string>>
listResources(llvm::ArrayRef<std::string> Paths);

/// Renames the program's chunks by their paths from the root, and gives it the
/// image that ABI/SourceTree.h describes.
llvm::Error attachSourceTree(Bundle &Program,
                             llvm::ArrayRef<std::string> Resources,
                             const ModuleOptions &Opts, const Console &Log);

} // namespace luac

#endif // LUAC_MODULES_SOURCETREE_H
