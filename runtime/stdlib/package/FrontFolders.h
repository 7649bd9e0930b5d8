// The folders that a program has put first on package.path. Unlike those of the
// initial path, they come before the bundle.

#ifndef LUAC_STDLIB_PACKAGE_FRONTFOLDERS_H
#define LUAC_STDLIB_PACKAGE_FRONTFOLDERS_H

#include "execution/Program.h"

namespace luac::rt {

/// The file that they have for the module, or null. It is also null if that is
/// the source of Bundled, which may be null.
String *findInFront(std::string_view Name, std::string_view Path,
                    std::string_view InitialPath, const Module *Bundled);

} // namespace luac::rt

#endif // LUAC_STDLIB_PACKAGE_FRONTFOLDERS_H
