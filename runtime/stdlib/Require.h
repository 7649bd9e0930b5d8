// What `require` shares with the parts that a program may not have: the
// `package` table and the evaluator.

#ifndef LUAC_STDLIB_REQUIRE_H
#define LUAC_STDLIB_REQUIRE_H

#include "core/Table.h"

namespace luac::rt {

/// Where `require` reads `searchers`, `path` and `cpath`, and `preload` starts.
/// It is made on first use, and is the global `package` if that is opened.
Table *packageTable();

/// Turns a Lua file into a function, or else into a message. Null in a program
/// without the evaluator.
extern Value (*LoadModuleFile)(const char *Path);

inline constexpr const char *NoCModules =
    "C modules are not supported in programs compiled by luac-llvm";

} // namespace luac::rt

#endif // LUAC_STDLIB_REQUIRE_H
