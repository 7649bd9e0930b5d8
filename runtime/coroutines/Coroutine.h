// Coroutines run on large native stacks, which they share when there are many.
// Each stack has one resident, whose frames are in place; to run another, the
// resident's frames are copied to the heap and the other's are copied back to
// the addresses that they came from. So a coroutine need cost only the frames
// that it has, yet may recurse as deeply as the main script.

#ifndef LUAC_COROUTINES_COROUTINE_H
#define LUAC_COROUTINES_COROUTINE_H

#include "coroutines/Context.h"
#include "coroutines/StackPool.h"
#include "execution/Attention.h"
#include "execution/Call.h"
#include "execution/Dialect.h"
#include "execution/StackLevel.h"

#include <cassert>
#include <utility>

struct lua_State;

namespace luac::rt {

/// Unless it is running, its frames lie from Bottom to the top of its Home.
struct Coroutine {
  enum class Status : uint8_t {
    /// Running, or waiting for one that it resumed.
    Active,
    Suspended,
    /// Dead, with its error, frames and to-be-closed values kept.
    Failed,
    Finished,
  };

  static Coroutine *create(Closure *Body);

  const char *statusName() const;
  inline bool canResume() const;
  String *whyNotResumable() const;

  /// Passes Arguments to this suspended coroutine and runs it. Returns what it
  /// yields or returns, unless it has then Failed.
  Results resume(Results Arguments);

  /// Closes the values of a coroutine that is not active, and finishes it.
  /// Returns false, with the error, if it had failed or a handler does.
  bool close(Value &Error);

  bool isYieldable() const;
  /// Its innermost level. Valid until the next switch.
  StackLevel levels() const;
  /// Empty while it is running, or if it has none.
  std::span<void *const> frames() const;

  bool isResident() const { return Home && Home->Resident == this; }
  size_t frameBytes() const { return Home->High - static_cast<char *>(Bottom); }
  /// How far its frames are from their own addresses.
  uintptr_t frameOffset() const;
  void dropFrames();

  /// Set while it is active.
  Coroutine *Resumer;
  /// The function until it starts, and the error once it has failed.
  Value Payload;
  /// Null unless `setfenv` gave it, or its maker, an environment.
  Table *Globals;
  /// Valid unless it is running.
  ExecutionState State;
  /// Null if it has no frames.
  CoroutineStack *Home;
  Context Bottom;
  /// Where the frames are while it is not resident.
  char *Saved;
  /// Its lua_State, which is made when the C API first needs one.
  lua_State *View;
  AttentionState Attention;
  uint32_t SavedCapacity;
  /// How many resumes deep it is while active.
  uint8_t Depth;
  Status TheStatus;
  /// Set by each yield, for the C API to clear.
  bool HasYielded;
  /// It is listed as having left its stack since the last collection.
  bool HasMovedOut;
};

/// For coroutines that have a View.
struct CoroutineViewHooks {
  /// Brings TheStatus and Payload up to date, since C code can give a function
  /// to a coroutine that has none.
  void (*Refresh)(lua_State *);
  /// Hears that the coroutine is being closed.
  void (*Clear)(lua_State *);
};
extern CoroutineViewHooks ViewHooks;

extern Coroutine MainCoroutine;
extern Coroutine *RunningCoroutine;

/// The reference interpreter nests this many resumes under the main script.
inline constexpr unsigned MaxResumeDepth = 197;

inline bool canNestResume() { return RunningCoroutine->Depth < MaxResumeDepth; }

bool Coroutine::canResume() const {
  return TheStatus == Status::Suspended && canNestResume();
}

/// What a switch carries. The rest is in the transfer area.
extern Results SwitchedValues;

/// As handOver, when Next is not resident. Returns the context to switch to. It
/// may run out of memory.
Context moveInAndHandOver(Coroutine &Next, Coroutine::Status Becomes);

/// Word by word, because a wider load of a word just stored would stall.
inline void copyState(ExecutionState &To, const volatile ExecutionState &From) {
  To = {From.Top, From.StackLimit, From.Trap, From.ToClose};
}

/// Makes Next the running coroutine, but for the native stack.
inline void handOver(Coroutine &Next, Coroutine::Status Becomes) {
  assert(&Next != RunningCoroutine && "a coroutine cannot switch to itself");
  Coroutine &Last = *std::exchange(RunningCoroutine, &Next);
  Last.TheStatus = Becomes;
  Next.TheStatus = Coroutine::Status::Active;
  if (Becomes == Coroutine::Status::Active) {
    Next.Resumer = &Last;
    Next.Depth = Last.Depth + 1;
  } else {
    Last.Resumer = nullptr;
  }
  copyState(Last.State, luac_state);
  copyState(luac_state, Next.State);
  Next.State.ToClose = nullptr;
  RunningStack = Next.Home;
  refreshPolls(Next.State.StackLimit);
}

/// Completes a switch, on the side that it has come to.
inline void arrive(Arrival From) {
  static_cast<Coroutine *>(From.data)->Bottom = From.fctx;
}

/// Leaves the running coroutine with the status Becomes, until a switch back.
/// It is inlined because each return that follows a switch is mispredicted.
[[gnu::always_inline]] inline Results
switchTo(Coroutine &Next, Coroutine::Status Becomes, Results Values) {
  SwitchedValues = Values;
  Coroutine *Last = RunningCoroutine;
  Context Target = Next.Bottom;
  if (Next.isResident()) [[likely]]
    handOver(Next, Becomes);
  else
    Target = moveInAndHandOver(Next, Becomes);
  arrive(switchContext(Target, Last));
  return std::exchange(SwitchedValues, {});
}

[[gnu::always_inline]] inline Results Coroutine::resume(Results Arguments) {
  if (Home && Home->IsCrowded) [[unlikely]]
    prefetchUpcoming(*Home, Bottom);
  Results Values = switchTo(*this, Status::Active, Arguments);
  if (--ResumesUntilReview == 0) [[unlikely]]
    reviewStacks(*this);
  return Values;
}

/// Whether a yield may cross the frames outside Innermost, which have been
/// moved by Offset. A frame is looked at only once for each call that it makes.
inline bool mayYieldFrom(Frame *Innermost, uintptr_t Offset = 0) {
  auto Moved = [Offset](Frame *F) {
    return reinterpret_cast<Frame *>(reinterpret_cast<uintptr_t>(F) + Offset);
  };
  // A coroutine's outermost frame is a barrier or has the flag.
  Frame *First = Moved(Moved(Innermost)->Caller), *Vouched = First;
  for (; !(Vouched->Position & FrameMayYield);
       Vouched = Moved(Vouched->Caller)) {
    const Site *Where = Vouched->site();
    if (!Where->Function.get() && Where != &YieldableNativeSite)
      return false;
    if (!Dialect.HasYieldableCalls) [[unlikely]]
      for (; Where; Where = Where->InlinedAt.get())
        if (Where == &YieldableNativeSite || callsImplicitly(*Where))
          return false;
  }
  for (Frame *F = First; F != Vouched; F = Moved(F->Caller))
    F->Position |= FrameMayYield;
  return true;
}

[[noreturn]] void raiseYieldError();

/// Suspends the running coroutine from a native function, and returns the
/// arguments of the next resume.
[[gnu::always_inline]] inline Results yield(Results Values) {
  Coroutine *Resumer = RunningCoroutine->Resumer;
  if (!Resumer || !mayYieldFrom(luac_state.Top)) [[unlikely]]
    raiseYieldError();
  RunningCoroutine->HasYielded = true;
  return switchTo(*Resumer, Coroutine::Status::Suspended, Values);
}

} // namespace luac::rt

#endif // LUAC_COROUTINES_COROUTINE_H
