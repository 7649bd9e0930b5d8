#include "execution/Hooks.h"

#include "coroutines/Coroutine.h"

using namespace luac::rt;

const Site luac::rt::HookBarrier = barrierSite(Event::Call);
HookCaller *luac::rt::CallLuaHook, *luac::rt::CallForeignHook;
void (*luac::rt::TraceFrames)();
uint32_t luac::rt::TraceEpoch = 1;

void luac::rt::setHook(Coroutine &Thread, void (*ForeignHook)(), uint8_t Mask,
                       int32_t Count) {
  AttentionState &State = Thread.Attention;
  // Without a hook, functions have been entered untraced.
  if (!State.Mask || State.IsSilent)
    State.TracedEpoch = 0;
  State.ForeignHook = ForeignHook;
  State.Count = Count;
  State.Countdown = Count;
  State.IsSilent = false;
  State.Mask = Mask & AnyHook;
  refreshAttention();
}

void luac::rt::prepareForHooks() {
  AttentionState &State = RunningCoroutine->Attention;
  if (!(luac_attention & AnyHook) || State.TracedEpoch == TraceEpoch ||
      !TraceFrames)
    return;
  State.TracedEpoch = TraceEpoch;
  TraceFrames();
}

void luac::rt::callHook(HookEvent Event, int32_t Line,
                        std::span<Value> Transfer) {
  HookCaller *Caller =
      RunningCoroutine->Attention.ForeignHook ? CallForeignHook : CallLuaHook;
  HookFrame Barrier = {{}, luac_state.Trap, Transfer, Event};
  Barrier.enter(&HookBarrier, nullptr);
  suspendAttention(true);
  Caller(Event, Line);
  suspendAttention(false);
  Barrier.leave();
  prepareForHooks();
}

static void attend() {
  if (luac_attention & InterruptIsPending)
    raiseInterrupt();
  prepareForHooks();
}

void luac::rt::reportCall(std::span<Value> NativeArguments) {
  attend();
  if (!(luac_attention & HookOnCall))
    return;
  bool IsTail = !Dialect.HasTailCallLevels && StackLevel().wasTailCalled();
  callHook(IsTail ? HookEvent::TailCall : HookEvent::Call, -1, NativeArguments);
}

Results luac::rt::reportReturn(Results Returned) {
  attend();
  if (!(luac_attention & HookOnReturn))
    return Returned;
  size_t Count = Returned.size(), Bytes = (Count + 1) * sizeof(Value);
  checkStack(Bytes);
  std::span Kept(static_cast<Value *>(__builtin_alloca(Bytes)), Count);
  for (size_t I = 0; I < Count; ++I)
    Kept[I] = {Returned[I].tag(), Returned[I].Bits};
  callHook(HookEvent::Return, -1, Kept);
  if (Dialect.HasTailCallLevels && (luac_attention & HookOnReturn) &&
      StackLevel().wasTailCalled())
    callHook(HookEvent::TailReturn);
  return Results::of(Kept);
}

void luac::rt::leaveFailedHook() {
  if (!RunningCoroutine->Attention.IsSuspended)
    return;
  const Frame *Innermost = luac_state.Top;
  while (Innermost && Innermost->site() != &HookBarrier)
    Innermost = Innermost->Caller;
  if (Innermost &&
      static_cast<const HookFrame *>(Innermost)->Trap == luac_state.Trap)
    suspendAttention(false);
}
