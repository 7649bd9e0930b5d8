// How the parts of the standard library install themselves. A program lists the
// luac_open_NAME functions of the parts that it can reach, base first, and only
// those are linked.

#ifndef LUAC_STDLIB_LIBRARY_H
#define LUAC_STDLIB_LIBRARY_H

#include "execution/Native.h"
#include "objects/Table.h"

#include <span>

namespace luac::rt {

struct LibraryFunction {
  const char *Name;
  const Builtin *Function;
};

void setFunctions(Table *Into, std::span<const LibraryFunction> Functions);

/// Makes Library the global Name, and the loaded module of that name.
void publishLibrary(const char *Name, Table *Library);

/// Creates and publishes a table of functions.
Table *openLibrary(const char *Name,
                   std::span<const LibraryFunction> Functions);

/// Adds to a library, if the program has opened it.
void extendLibrary(const char *Name,
                   std::span<const LibraryFunction> Functions);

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

} // namespace luac::rt

#endif // LUAC_STDLIB_LIBRARY_H
