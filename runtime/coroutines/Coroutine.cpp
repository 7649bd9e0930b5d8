#include "coroutines/Coroutine.h"

#include "coroutines/CoroutineStacks.h"
#include "execution/Close.h"
#include "execution/Error.h"
#include "execution/Messages.h"
#include "objects/StringBuilder.h"

#include <cassert>
#include <cstdlib>
#include <cstring>

using namespace luac::rt;
using Status = Coroutine::Status;

/// A new coroutine's first frames get zeroed memory. Otherwise stale pointers
/// in their unused parts would keep the stack's previous coroutine alive, and
/// through that all the earlier ones. Frames are larger on Windows.
#ifdef _WIN32
static constexpr size_t ClearedBytes = 4096;
#else
static constexpr size_t ClearedBytes = 1024;
#endif
static constexpr size_t ScratchBytes = 64 << 10;

constinit Coroutine luac::rt::MainCoroutine = {};
Coroutine *luac::rt::RunningCoroutine = &MainCoroutine;
Results luac::rt::SwitchedValues;
CoroutineViewHooks luac::rt::ViewHooks;

void Coroutine::dropFrames() {
  if (isResident())
    releaseStack(*Home);
  Home = nullptr;
  Saved = nullptr;
  SavedCapacity = 0;
  State.Top = nullptr;
  Attention.IsSuspended = false;
  Attention.ChangedFrame = 0;
}

//===--- Beginning and ending ---------------------------------------------===//

/// Ends the running coroutine and returns to its resumer. Another coroutine may
/// have to be moved off the resumer's stack first. If there is no memory for
/// that, the other one fails, since there is nowhere to raise an error here.
[[noreturn, gnu::noinline]] static void die(Status Becomes, Results Values) {
  Coroutine &Self = *RunningCoroutine, &Resumer = *Self.Resumer;
  if (Becomes == Status::Finished)
    Self.dropFrames();
  SwitchedValues = Values;
  if (!Resumer.isResident() && !prepareToVacate(*Resumer.Home)) {
    Coroutine &Victim = *Resumer.Home->Resident;
    if (Victim.TheStatus == Status::Suspended) {
      Victim.TheStatus = Status::Failed;
      Victim.Payload = OutOfMemoryMessage;
    }
    Victim.dropFrames();
  }
  switchTo(Resumer, Becomes, Values);
  std::abort();
}

/// A coroutine has no trap of its own: an error just leaves its frames behind.
static void failRunning(Value Error) {
  if (RunningCoroutine == &MainCoroutine)
    return;
  RunningCoroutine->Payload = Error;
  LiveTransfer = 0;
  die(Status::Failed, {});
}

/// Its frame is gone once the body runs, and with it the arguments.
[[gnu::noinline]] static Results runBody(Frame &Base) {
  Base.Position |= FrameMayYield;
  Results Arguments = std::exchange(SwitchedValues, {});
  Value Body = std::exchange(RunningCoroutine->Payload, {});
  return invoke(Body.asFunction(), Arguments.size(), Arguments[0], Arguments[1],
                Arguments[2], Arguments[3]);
}

/// Returns the error of the last handler to fail, if any did.
[[gnu::noinline]] static Results runClose() {
  Value Error = std::exchange(RunningCoroutine->Payload, {});
  return closeProtected(nullptr, Error) ? Results() : Results(Error);
}

/// A coroutine that starts with values to close was restarted by `close`.
static void start(Arrival From) {
  arrive(From);
  Frame Base;
  Base.enter(&CallBarrier, nullptr);
  die(Status::Finished, luac_state.ToClose ? runClose() : runBody(Base));
}

/// The function of a hook from debug.sethook is not inherited.
static void inheritHook(AttentionState &Heir, const AttentionState &Maker) {
  Heir.ForeignHook = Maker.ForeignHook;
  Heir.Count = Maker.Count;
  Heir.Countdown = Maker.Count;
  Heir.Mask = Maker.Mask;
  Heir.IsSilent = !Heir.ForeignHook;
}

Coroutine *Coroutine::create(Closure *Body) {
  OnUncaughtError = failRunning;
  Coroutine *New = allocateCoroutine();
  New->Payload = Body;
  New->Globals = RunningCoroutine->Globals;
  New->TheStatus = Status::Suspended;
  if (IsAttentionInUse)
    inheritHook(New->Attention, RunningCoroutine->Attention);
  return New;
}

bool Coroutine::close(Value &Error) {
  assert(this != RunningCoroutine && "its frames are in use");
  bool Succeeded = TheStatus != Status::Failed;
  Error = Payload = Succeeded ? Value() : Payload;
  if (State.ToClose && Home)
    retainFrames(*State.ToClose, frames(), frameOffset());
  dropFrames();
  if (View)
    ViewHooks.Clear(View);
  if (State.ToClose) {
    if (!canNestResume())
      raiseRuntimeError("C stack overflow");
    // Should there be no memory to start it again, it must not look suspended.
    TheStatus = Status::Failed;
    if (Results Replaced = resume({}); Replaced.size()) {
      Error = Replaced.first();
      Succeeded = false;
    }
  }
  Payload = {};
  TheStatus = Status::Finished;
  return Succeeded;
}

//===--- Moving in --------------------------------------------------------===//

/// Puts the running coroutine's frames in place, or makes its first.
static void moveIn(CoroutineStack &Stack) {
  Coroutine &Next = *RunningCoroutine;
  vacate(Stack);
  Stack.Resident = &Next;
  if (Next.Saved) {
    std::memcpy(Next.Bottom, Next.Saved, Next.frameBytes());
    return;
  }
  std::memset(Stack.High - ClearedBytes, 0, ClearedBytes);
  Next.Bottom = makeContext(Stack.High, Stack.High - Stack.Low, start);
}

/// Two coroutines with one home change places from the main stack's spare room.
static void swapFromScratch(Arrival From) {
  arrive(From);
  moveIn(*RunningCoroutine->Home);
  static constinit Coroutine Nobody = {};
  switchContext(RunningCoroutine->Bottom, &Nobody);
}

Context luac::rt::moveInAndHandOver(Coroutine &Next, Status Becomes) {
  CoroutineStack &Stack = Next.Home ? *Next.Home : chooseStack();
  if (!prepareToVacate(Stack)) {
    SwitchedValues = {};
    raiseOutOfMemory();
  }
  if (!Next.Home) {
    Next.Home = &Stack;
    Next.State = {nullptr, Stack.limit(), nullptr, Next.State.ToClose};
  }
  bool IsSameStack = &Stack == RunningStack;
  handOver(Next, Becomes);
  if (IsSameStack)
    return makeContext(static_cast<char *>(MainCoroutine.Bottom) - RedZoneBytes,
                       ScratchBytes, swapFromScratch);
  moveIn(Stack);
  return Next.Bottom;
}

//===--- Inspection -------------------------------------------------------===//

void luac::rt::raiseYieldError() {
  raiseRuntimeError("%s", RunningCoroutine == &MainCoroutine
                              ? msg::YieldOutside.text()
                              : msg::YieldAcross.text());
}

const char *Coroutine::statusName() const {
  if (TheStatus == Status::Active)
    return this == RunningCoroutine ? "running" : "normal";
  return TheStatus == Status::Suspended ? "suspended" : "dead";
}

String *Coroutine::whyNotResumable() const {
  if (TheStatus == Status::Suspended)
    return String::create("C stack overflow");
  StringBuilder Text;
  Text.appendFormat(TheStatus == Status::Active ? msg::ResumeActive.text()
                                                : "cannot resume %s coroutine",
                    statusName());
  return Text.finish();
}

uintptr_t Coroutine::frameOffset() const {
  return isResident() ? 0
                      : reinterpret_cast<uintptr_t>(Saved) -
                            reinterpret_cast<uintptr_t>(Bottom);
}

StackLevel Coroutine::levels() const {
  if (this == RunningCoroutine)
    return StackLevel();
  if (!Home)
    return StackLevel(nullptr);
  // A hook in C, which is no level, may have yielded.
  StackLevel Innermost(State.Top, frameOffset());
  StackLevel Next = Innermost.caller();
  return Next && Next.hook() && !Innermost.info() && !Innermost.function()
             ? Next
             : Innermost;
}

/// An active coroutine's innermost frame is the native function that is asking,
/// or the one that is resuming another.
bool Coroutine::isYieldable() const {
  if (this == &MainCoroutine)
    return false;
  if (this == RunningCoroutine)
    return mayYieldFrom(luac_state.Top);
  return TheStatus != Status::Active || mayYieldFrom(State.Top, frameOffset());
}
