// The luac-llvm command.

#ifndef LUAC_DRIVER_DRIVER_H
#define LUAC_DRIVER_DRIVER_H

namespace luac {

/// Takes main's arguments and returns the exit status. Under --run, the
/// compiled program takes over the process instead.
int runDriver(int Argc, const char *const *Argv);

} // namespace luac

#endif // LUAC_DRIVER_DRIVER_H
