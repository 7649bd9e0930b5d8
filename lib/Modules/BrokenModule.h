// What is bundled for a module that does not compile but may never be loaded.

#ifndef LUAC_MODULES_BROKENMODULE_H
#define LUAC_MODULES_BROKENMODULE_H

#include "Basic/Diagnostic.h"
#include "LIR/ProgramSource.h"

namespace luac {

/// Makes Module a chunk that raises the error that the reference interpreter's
/// `require` would raise for Fault.
void replaceWithLoadError(ModuleSource &Module, const Diagnostic &Fault,
                          const LangOptions &Language);

} // namespace luac

#endif // LUAC_MODULES_BROKENMODULE_H
