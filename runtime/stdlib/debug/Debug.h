// What the files of the debug library share.

#ifndef LUAC_STDLIB_DEBUG_DEBUG_H
#define LUAC_STDLIB_DEBUG_DEBUG_H

#include "coroutines/Coroutine.h"
#include "execution/Dialect.h"
#include "execution/Native.h"
#include "execution/Program.h"

namespace luac::rt {

/// The optional first argument of several functions.
struct ThreadArgument {
  explicit ThreadArgument(Args A)
      : Thread(A[1].isThread() ? A[1].asThread() : RunningCoroutine),
        Next(A[1].isThread() ? 2 : 1) {}

  Coroutine *Thread;
  /// The number of the argument that follows.
  size_t Next;
};

inline StackLevel levelOf(const Coroutine *Thread, int64_t Number) {
  return Number < 0 ? StackLevel(nullptr) : Thread->levels().outer(Number);
}

Table *debugRegistry();

/// Calls the function that debug.sethook gave the running coroutine, if any.
HookCaller callLuaHook;

/// An environment takes the place of the first upvalue, but is not one.
inline unsigned hiddenUpvalues(const FunctionInfo &Info) {
  return !Dialect.HasEnvVariable && Info.NumUpvalues;
}

/// Hidden ones included.
size_t countUpvalues(Closure *Function);

} // namespace luac::rt

#endif // LUAC_STDLIB_DEBUG_DEBUG_H
