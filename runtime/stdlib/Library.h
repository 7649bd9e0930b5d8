// The state that the parts of the standard library share, and the start and end
// of their life. A program lists the luac_open_NAME functions of the parts that
// it can reach, base first, and only those are linked.

#ifndef LUAC_STDLIB_LIBRARY_H
#define LUAC_STDLIB_LIBRARY_H

#include "execution/Native.h"
#include "objects/Table.h"

namespace luac::rt {

/// The environment of what the running coroutine loads, which `setfenv(0, t)`
/// can make another table than globals().
Table *threadGlobals();

/// The table that starts out as `package.loaded`.
Table *loadedModules();

/// Installs the parts that the program lists.
void openLibraries();

/// Closes the pending variables and runs OnCloseState.
void closeState();

/// Ends the process, as the end of the script and `os.exit` do.
[[noreturn]] void exitProgram(int Status, bool CloseState);
extern void (*OnCloseState)();
/// Makes the main script's pending variables the ones that get closed.
extern void (*OnLeaveCoroutines)();

/// Turns the name in arg[-1] into a path. See Command.cpp.
extern String *(*LocateInterpreter)(String *Name);

} // namespace luac::rt

#endif // LUAC_STDLIB_LIBRARY_H
