// What is bundled for a module that does not compile but may never be loaded.

#ifndef LUAC_DRIVER_STANDIN_H
#define LUAC_DRIVER_STANDIN_H

#include "Analysis/ProgramSource.h"
#include "Basic/Diagnostic.h"

namespace luac {

/// Makes Module a chunk that raises the error that the reference interpreter's
/// `require` would raise for Fault.
void replaceWithStandIn(ModuleSource &Module, const Diagnostic &Fault,
                        const LangOptions &Language);

} // namespace luac

#endif // LUAC_DRIVER_STANDIN_H
