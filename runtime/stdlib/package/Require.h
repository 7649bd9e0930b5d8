// What `require` shares with the parts that a program may not have: the
// `package` table, the evaluator and the C API.

#ifndef LUAC_STDLIB_PACKAGE_REQUIRE_H
#define LUAC_STDLIB_PACKAGE_REQUIRE_H

#include "execution/Call.h"
#include "objects/Table.h"
#include "stdlib/package/FrontFolders.h"

namespace luac::rt {

/// Where `require` reads `searchers`, `path` and `cpath`, and `preload` starts.
/// It is made on first use, and is the global `package` if that is opened.
Table *packageTable();

/// Turns a Lua file into a function, or else into a message. Null in a program
/// without the evaluator.
extern Value (*LoadModuleFile)(const char *Path);
/// Null there too.
extern decltype(findInFront) *FindInFront;

/// A C function that was linked in and the name of its file, or nothing. Null
/// in a program that has none.
extern Results (*FindLinkedFunction)(const char *Symbol);

/// Answers as package.loadlib does. Unless the C API replaces it, it says why
/// this program can load no library.
extern Results (*LoadCFunction)(const char *Path, const char *Symbol);

} // namespace luac::rt

#endif // LUAC_STDLIB_PACKAGE_REQUIRE_H
