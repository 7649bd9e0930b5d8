// To-be-closed values. Those of one coroutine form a list on the heap, which
// outlives the frames that an error unwinds.

#ifndef LUAC_EXECUTION_CLOSE_H
#define LUAC_EXECUTION_CLOSE_H

#include "objects/Value.h"

namespace luac::rt {

struct CloseEntry {
  CloseEntry *Outer;
  Value Object;
};

/// Registers a value that is neither nil nor false. The current site's first
/// operand is the variable's name.
void pushToClose(Value Object);

/// Closes the innermost value, passing it Error.
void closeInnermost(Value Error = {});

/// Closes everything inside Outer. If a handler fails, its error replaces Error
/// and the result is false.
bool closeProtected(CloseEntry *Outer, Value &Error, Value MessageHandler = {});

} // namespace luac::rt

#endif // LUAC_EXECUTION_CLOSE_H
