// Turns a command line that names a rockspec into one build for each command.

#ifndef LUAC_DRIVER_ROCKS_H
#define LUAC_DRIVER_ROCKS_H

#include "Driver/Options.h"
#include "Support/Console.h"

namespace luac {

/// Without a rockspec, the one build is Opts itself.
llvm::Expected<std::vector<Options>> planBuilds(const Options &Opts,
                                                const Console &Log);

} // namespace luac

#endif // LUAC_DRIVER_ROCKS_H
