#ifndef LUAC_STDLIB_DEBUG_TRACEBACK_H
#define LUAC_STDLIB_DEBUG_TRACEBACK_H

#include "execution/StackLevel.h"

namespace luac::rt {

/// Appends "stack traceback:" and a line for First and each level outside it.
/// First is level Number of its stack.
[[gnu::cold]] void appendTraceback(StringBuilder &Out, StackLevel First,
                                   size_t Number);

/// Appends the name under which a loaded module holds the level's function,
/// such as "string.rep", if one does.
bool appendGlobalName(StringBuilder &Out, const StackLevel &Level);

} // namespace luac::rt

#endif // LUAC_STDLIB_DEBUG_TRACEBACK_H
