// What the files of the debug library share.

#ifndef LUAC_STDLIB_DEBUG_DEBUG_H
#define LUAC_STDLIB_DEBUG_DEBUG_H

#include "coroutines/Coroutine.h"
#include "execution/Dialect.h"
#include "execution/Native.h"

namespace luac::rt {

/// The optional first argument of several functions.
struct ThreadArgument {
  explicit ThreadArgument(Args A)
      : Thread(A[1].isThread() ? A[1].asThread() : RunningCoroutine),
        Next(A[1].isThread() ? 2 : 1) {}

  const Coroutine *Thread;
  /// The number of the argument that follows.
  size_t Next;
};

/// An environment takes the place of the first upvalue, but is not one.
inline unsigned hiddenUpvalues(const FunctionInfo &Info) {
  return !Dialect.HasEnvVariable && Info.NumUpvalues;
}

/// Hidden ones included.
size_t countUpvalues(Closure *Function);

} // namespace luac::rt

#endif // LUAC_STDLIB_DEBUG_DEBUG_H
