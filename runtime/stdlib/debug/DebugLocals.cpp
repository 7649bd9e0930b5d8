// debug.getlocal and debug.setlocal.

#include "execution/Locals.h"
#include "stdlib/Arguments.h"
#include "stdlib/debug/Debug.h"

using namespace luac::rt;

static StackLevel checkLevel(const Coroutine *Thread, Args A, size_t N) {
  StackLevel Level = levelOf(Thread, checkCount(A, N));
  checkArgument(static_cast<bool>(Level), N, "level out of range");
  return Level;
}

static Value nameOrNil(const char *Name) {
  return Name ? Value(String::create(Name)) : Value();
}

LUAC_BUILTIN(debug_getlocal) {
  auto [Thread, N] = ThreadArgument(A);
  if (Dialect.GetLocalTakesFunction) {
    int64_t Number = checkCount(A, N + 1);
    if (A[N].isFunction()) {
      const FunctionInfo *Info = A[N].asFunction()->Info;
      return nameOrNil(Info ? parameterName(*Info, Number) : nullptr);
    }
  }
  StackLevel Level = checkLevel(Thread, A, N);
  Local Found(*Thread, Level, checkCount(A, N + 1));
  if (!Found.name())
    return Value();
  return Results::of({String::create(Found.name()), Found.get()});
}

LUAC_BUILTIN(debug_setlocal) {
  auto [Thread, N] = ThreadArgument(A);
  StackLevel Level = checkLevel(Thread, A, N);
  Local Found(*Thread, Level, checkCount(A, N + 1));
  Value New = checkAny(A, N + 2);
  if (Found.name())
    Found.set(New);
  return nameOrNil(Found.name());
}
