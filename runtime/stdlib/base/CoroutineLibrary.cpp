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

//===--- Switching --------------------------------------------------------===//

// These are inlined because each return that follows a switch is mispredicted.

[[gnu::always_inline]] static inline Results runWrapped(Coroutine &Co,
                                                        Results Arguments) {
  Results Values = Co.resume(Arguments);
  if (Co.TheStatus == Status::Failed) [[unlikely]]
    closeAndRaise(Co);
  return Values;
}

[[gnu::always_inline]] static inline Results runResumed(Coroutine &Co,
                                                        Results Arguments) {
  Results Values = Co.resume(Arguments);
  if (Co.TheStatus == Status::Failed) [[unlikely]]
    return Results::of({Value::boolean(false), Co.Payload});
  if (Values.size() >= MaxTransfer) [[unlikely]]
    return Results::of(
        {Value::boolean(false), String::create("too many results to resume")});
  return Values.prepend(Value::boolean(true));
}

static Coroutine &wrappedBy(Closure *Wrapper) {
  return *Wrapper->upvalues()[0].get().asThread();
}

static Results resumeWrapped(Args A) {
  Coroutine &Co = wrappedBy(luac_state.Top->Function);
  if (!Co.canResume())
    raiseFromWrapped(Co.whyNotResumable());
  return runWrapped(Co, A.handOn(1));
}

static Results resume(Args A) {
  Coroutine &Co = checkCoroutine(A, 1);
  if (!Co.canResume())
    return Results::of({Value::boolean(false), Co.whyNotResumable()});
  return runResumed(Co, A.handOn(2));
}

static Results yieldArguments(Args A) { return yield(A.handOn(1)); }

namespace {
enum class Switch : uint8_t { Resume, Wrapped, Yield };
} // namespace

/// Handles the usual call of a function that switches, and leaves any other to
/// General. The arguments never enter its frame, which may have to be copied.
template <Switch Kind, NativeFunction *General>
LUAC_CALL static Results switchingCode(Closure *Self, uint64_t Header,
                                       uint64_t A0, uint64_t A1, uint64_t A2,
                                       uint64_t A3) {
  const Value All[] = {{argumentTag(Header, 0), A0},
                       {argumentTag(Header, 1), A1},
                       {argumentTag(Header, 2), A2},
                       {argumentTag(Header, 3), A3}};
  bool IsUsual = isPlainCall(Header);
  Coroutine *Co = nullptr;
  if constexpr (Kind == Switch::Resume) {
    Co = All[0].asThread();
    IsUsual = IsUsual && All[0].isThread() && !Co->View && Co->canResume();
  } else if constexpr (Kind == Switch::Wrapped) {
    Co = &wrappedBy(Self);
    IsUsual = IsUsual && Co->canResume();
  }
  if (!IsUsual) [[unlikely]]
    [[clang::musttail]] return nativeCode<General>(Self, Header, A0, A1, A2,
                                                   A3);

  constexpr size_t First = Kind == Switch::Resume;
  size_t Count = argumentCount(Header) - First;
  if (Count > 1)
    for (size_t I = First + 1; I < RegisterArguments; ++I)
      luac_transfer[I - First] = All[I];
  Results Values = Count ? Results(All[First], Count) : Results();

  Frame Own;
  Own.enter(&NativeSite, Self);
  Values = Kind == Switch::Resume    ? runResumed(*Co, Values)
           : Kind == Switch::Wrapped ? runWrapped(*Co, Values)
                                     : yield(Values);
  if (luac_attention) [[unlikely]]
    Values = reportReturn(Values);
  Own.leave();
  [[clang::musttail]] return returnAfterSwitch(nullptr, Values.Bits,
                                               Values.Summary, 0, 0, 0);
}

extern "C" const Builtin luac_builtin_coroutine_resume = {
    switchingCode<Switch::Resume, resume>, nullptr};
extern "C" const Builtin luac_builtin_coroutine_yield = {
    switchingCode<Switch::Yield, yieldArguments>, nullptr};

//===--- The rest ---------------------------------------------------------===//

LUAC_BUILTIN(coroutine_create) { return Value(createFromArgument(A)); }

LUAC_BUILTIN(coroutine_wrap) {
  Coroutine *Co = createFromArgument(A);
  Closure *Wrapper = Closure::create(
      switchingCode<Switch::Wrapped, resumeWrapped>, nullptr, 1);
  Wrapper->upvalues()[0].set(Co);
  return Value(Wrapper);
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
