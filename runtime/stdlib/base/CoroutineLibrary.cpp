#include "coroutines/Coroutine.h"
#include "execution/Error.h"
#include "execution/Messages.h"
#include "objects/StringBuilder.h"
#include "stdlib/Arguments.h"
#include "stdlib/Library.h"
#include "stdlib/Members.h"

using namespace luac::rt;
using Status = Coroutine::Status;

static Coroutine &checkCoroutine(Args A, size_t N) {
  if (!A[N].isThread()) [[unlikely]]
    raiseArgumentChoiceError(A, N, msg::Thread.text());
  Coroutine &Co = *A[N].asThread();
  if (Co.View) [[unlikely]]
    ViewHooks.Refresh(Co.View);
  return Co;
}

static Coroutine *createFromArgument(Args A) {
  if (!Dialect.CoroutinesTakeNativeFunctions)
    checkArgument(A[1].isFunction() && A[1].asFunction()->Info, 1,
                  "Lua function expected");
  return Coroutine::create(checkType(A, 1, Tag::Function).asFunction());
}

/// What a function made by `wrap` does when its coroutine fails or cannot run.
[[noreturn]] static void raiseFromWrapped(Value Error) {
  if (isMessage(Error) && !Error.isIdentical(OutOfMemoryMessage)) {
    StringBuilder Message;
    appendPosition(Message, 1);
    Message.appendValue(Error);
    Error = Message.finish();
  }
  raise(Error);
}

[[noreturn]] static void closeAndRaise(Coroutine &Co) {
  Value Error;
  Co.close(Error);
  raiseFromWrapped(Error);
}

// The bodies that switch are inlined into their adapters, which saves each of
// them a mispredicted return.

[[gnu::always_inline]] static inline Results resumeWrapped(Args A) {
  Coroutine &Co = *nativeUpvalues()[0].get().asThread();
  if (!Co.canResume()) [[unlikely]]
    raiseFromWrapped(Co.whyNotResumable());
  Results Values = Co.resume(Results::of(A.from(1)));
  if (Co.TheStatus == Status::Failed) [[unlikely]]
    closeAndRaise(Co);
  return Values;
}

[[gnu::always_inline]] static inline Results resume(Args A) {
  Coroutine &Co = checkCoroutine(A, 1);
  if (!Co.canResume()) [[unlikely]]
    return Results::of({Value::boolean(false), Co.whyNotResumable()});
  Results Values = Co.resume(Results::of(A.from(2)));
  if (Co.TheStatus == Status::Failed) [[unlikely]]
    return Results::of({Value::boolean(false), Co.Payload});
  if (Values.size() >= MaxTransfer) [[unlikely]]
    return Results::of(
        {Value::boolean(false), String::create("too many results to resume")});
  return Values.prepend(Value::boolean(true));
}

[[gnu::always_inline]] static inline Results yieldArguments(Args A) {
  return yield(Results::of(A.from(1)));
}

extern "C" const Builtin luac_builtin_coroutine_resume = {nativeCode<resume>,
                                                          nullptr};
extern "C" const Builtin luac_builtin_coroutine_yield = {
    nativeCode<yieldArguments>, nullptr};

LUAC_BUILTIN(coroutine_create) { return Value(createFromArgument(A)); }

LUAC_BUILTIN(coroutine_wrap) {
  return Value(createNativeClosure<resumeWrapped>({createFromArgument(A)}));
}

LUAC_BUILTIN(coroutine_status) {
  return Value(String::create(checkCoroutine(A, 1).statusName()));
}

LUAC_BUILTIN(coroutine_running) {
  bool IsMain = RunningCoroutine == &MainCoroutine;
  if (!Dialect.RunningReturnsMainCoroutine)
    return IsMain ? Value() : RunningCoroutine;
  return Results::of({RunningCoroutine, Value::boolean(IsMain)});
}

LUAC_BUILTIN(coroutine_isyieldable) {
  Coroutine &Co = A.size() && Dialect.IsYieldableTakesCoroutine
                      ? checkCoroutine(A, 1)
                      : *RunningCoroutine;
  return Value::boolean(Co.isYieldable());
}

LUAC_BUILTIN(coroutine_close) {
  Coroutine &Co = checkCoroutine(A, 1);
  if (Co.TheStatus == Status::Active)
    raiseLibraryError("cannot close a %s coroutine", Co.statusName());
  Value Error;
  if (Co.close(Error))
    return Value::boolean(true);
  return Results::of({Value::boolean(false), Error});
}

LUAC_ENTRY void luac_open_coroutine() {
  openLibrary<luac::Library::Coroutine>();
  OnLeaveCoroutines = [] {
    if (RunningCoroutine != &MainCoroutine)
      luac_state.ToClose = MainCoroutine.State.ToClose;
  };
}
