// The native stacks of coroutines: which one each gets, and when their memory
// goes back to the system.

#ifndef LUAC_COROUTINES_STACKPOOL_H
#define LUAC_COROUTINES_STACKPOOL_H

#include "execution/Stack.h"

#include <array>
#include <span>
#include <utility>

namespace luac::rt {

struct Coroutine;

struct CoroutineStack : NativeStack {
  /// The coroutine whose frames are in place. It does not keep that alive.
  Coroutine *Resident = nullptr;
  CoroutineStack *NextVacant = nullptr;
  /// Where a coroutine woke, a few resumes after this one last did.
  uintptr_t Upcoming = 0;
  /// Its resident is never moved out.
  bool IsPrivate = false;
  /// It was taken when there were already too many for the TLB.
  bool IsCrowded = false;
  /// It is vacant, and all its memory has been given back.
  bool IsDiscarded = false;
};

void initializeStackPool();

/// The shared stacks, and the private ones.
std::array<std::span<CoroutineStack>, 2> allCoroutineStacks();

/// The best stack for a coroutine that is about to start. A vacant one must be
/// given its resident before the next call.
CoroutineStack &chooseStack();

/// Call it as Stack's resident is about to wake at Bottom. With thousands of
/// stacks, the walk of the page tables takes many times as long as a switch.
/// But schedulers mostly repeat their order, so it can begin early.
inline void prefetchUpcoming(CoroutineStack &Stack, const void *Bottom) {
  static CoroutineStack *Recent[8];
  static unsigned Turn;
  for (uintptr_t Offset : {0, 64, 128})
    __builtin_prefetch(reinterpret_cast<void *>(Stack.Upcoming + Offset));
  if (CoroutineStack *Earlier =
          std::exchange(Recent[Turn++ % std::size(Recent)], &Stack))
    Earlier->Upcoming = reinterpret_cast<uintptr_t>(Bottom);
}

/// The resident has no more use for its frames.
void releaseStack(CoroutineStack &Stack);

/// Whether enough memory may be held by the frames of abandoned coroutines to
/// pay for a collection. It then answers no until there is more.
bool shouldCollectForStacks();

/// Gives back unused memory, once a collection has released what it can.
void trimStacksAfterCollection();

/// Nothing but a look at a stack shows that a coroutine has been deep in it.
/// So if Sample's has memory to give back, this looks at all the others too.
/// Call it when ResumesUntilReview reaches zero.
void reviewStacks(const Coroutine &Sample);

} // namespace luac::rt

#endif // LUAC_COROUTINES_STACKPOOL_H
