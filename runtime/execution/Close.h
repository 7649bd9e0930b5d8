// To-be-closed values. Those of one coroutine form a list on the heap, which
// outlives the frames that an error unwinds.

#ifndef LUAC_EXECUTION_CLOSE_H
#define LUAC_EXECUTION_CLOSE_H

#include "objects/Value.h"

#include <span>

namespace luac::rt {

struct CloseEntry {
  CloseEntry *Outer;
  Value Object;
  /// Where the native stack ended when the variable was declared.
  uintptr_t StackPosition;
  /// Once its frame is gone: the objects that the stack pointed to.
  void **Retained;
};

/// The frames in Stack are about to be dropped with variables still to close.
/// Their other locals must outlive the handlers, so Innermost retains what the
/// frames point to. Offset is how far they are from their own addresses.
void retainFrames(CloseEntry &Innermost, std::span<void *const> Stack,
                  uintptr_t Offset = 0);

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
