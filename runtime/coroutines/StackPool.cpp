// A coroutine's frames can only run at the addresses where they were made, so
// its stack is chosen when it starts. The first few coroutines each get one of
// the shared stacks. The next several hundred get private stacks, which cost a
// page or more each but are never copied. The rest join the shared ones, unless
// coroutines have lately been going so deep that a page hardly counts.

#include "coroutines/StackPool.h"

#include "collector/Pacing.h"
#include "collector/Pages.h"
#include "coroutines/Coroutine.h"
#include "execution/Error.h"

#include <algorithm>
#include <cstdlib>
#include <gc/gc.h>

using namespace luac::rt;

static constexpr size_t MaxShared =
    sizeof(void *) == 8 && UnusedPagesAreFree ? 16 : 4;
/// The number of shared stacks when the process's mappings are limited.
static constexpr size_t MaxSharedIfCapped = 2;

/// Each takes two of the 65,530 mappings that Linux allows a process.
static constexpr size_t MaxPrivate = AddressesArePlentiful ? 8192 : 0;
/// This many may be in use whatever the depth of their coroutines.
static constexpr size_t OrdinaryPrivate = 512;
/// Frames of this size take longer to copy than a switch takes in the reference
/// interpreter.
static constexpr size_t DeepFrameBytes = 2 << 10;
/// What trimming leaves of a private stack. The collector's own frames fit.
static constexpr size_t PrivateSpareBytes = 32 << 10;

/// Keeps the stacks' tops from competing for the same cache sets.
static constexpr size_t LineStagger = 13 * 64;
/// It is prime, so that coroutines that take turns are all sampled.
static constexpr unsigned ReviewInterval = 61;

static CoroutineStack Shared[MaxShared];
static size_t NumShared, SharedBudget;

/// In memory that the collector does not scan.
static CoroutineStack *Private;
static size_t NumPrivate, NumOccupied;
/// The most recently used first.
static CoroutineStack *FirstVacant;
/// The addresses of all the private stacks.
static char *Arena;
static bool MayAddPrivate;

static CoroutineStack *LastChosen;
/// How many more coroutines to expect to be deep.
static unsigned DeepStartsLeft;
/// The frames that have been left on private stacks since the last collection.
static size_t RecentFrameBytes;

void luac::rt::initializeStackPool() {
  bool IsCapped = mappingLimit() != SIZE_MAX;
  SharedBudget = IsCapped ? MaxSharedIfCapped : MaxShared;
  MayAddPrivate = !IsCapped;
  GC_exclude_static_roots(Shared, Shared + MaxShared);
}

std::array<std::span<CoroutineStack>, 2> luac::rt::allCoroutineStacks() {
  return {std::span(Shared, NumShared), std::span(Private, NumPrivate)};
}

//===--- Trimming ---------------------------------------------------------===//

static bool trim(const CoroutineStack &Stack) {
  if (&Stack == RunningStack || Stack.IsDiscarded)
    return false;
  const char *InUse =
      Stack.Resident ? static_cast<char *>(Stack.Resident->Bottom) : Stack.High;
  return Stack.IsPrivate ? Stack.trim(InUse, PrivateSpareBytes)
                         : Stack.trim(InUse);
}

static size_t trimAllPrivate() {
  return std::count_if(Private, Private + NumPrivate, trim);
}

void luac::rt::reviewStacks(const Coroutine &Sample) {
  ResumesUntilReview = ReviewInterval;
  if (!Sample.Home || !Sample.Home->IsPrivate || !trim(*Sample.Home))
    return;
  // One coroutine that is often deep must not pay for many that never are.
  if (trimAllPrivate() < 4)
    ResumesUntilReview += NumPrivate / 4;
}

void luac::rt::trimStacksAfterCollection() {
  RecentFrameBytes = 0;
  std::for_each_n(Shared, NumShared, trim);
  size_t Place = 0;
  for (CoroutineStack *Each = FirstVacant; Each; Each = Each->NextVacant)
    if (++Place > OrdinaryPrivate && Each != RunningStack &&
        !std::exchange(Each->IsDiscarded, true))
      Each->discard();
  // A look at all of them would take longer than collecting a small heap.
  static size_t Turn;
  for (size_t I = 0; I < std::min(NumPrivate, 4 * MaxShared); ++I)
    trim(Private[Turn++ % NumPrivate]);
}

bool luac::rt::shouldCollectForStacks() {
  constexpr size_t MinFrameBytes = 2 << 20;
  if (std::exchange(HasStackOverflowed, false)) {
    trimAllPrivate();
    return true;
  }
  return RecentFrameBytes > MinFrameBytes &&
         RecentFrameBytes > collectionCost() &&
         std::exchange(RecentFrameBytes, 0);
}

//===--- Choosing ---------------------------------------------------------===//

static CoroutineStack *findVacantShared() {
  for (CoroutineStack &Stack : std::span(Shared, NumShared))
    if (!Stack.Resident)
      return &Stack;
  if (NumShared == SharedBudget)
    return nullptr;
  NativeStack New = NativeStack::map();
  if (!New.Low) {
    if (NumShared == 0)
      raiseOutOfMemory();
    SharedBudget = NumShared;
    return nullptr;
  }
  New.High -= NumShared * LineStagger;
  return &(Shared[NumShared++] = {New});
}

/// All the addresses are taken at once. A system that would count them as
/// memory then refuses, rather than leave none for the heap.
static bool reservePrivateStacks() {
  Arena = NativeStack::reserve(MaxPrivate);
  if (Arena)
    Private = static_cast<CoroutineStack *>(
        std::malloc(MaxPrivate * sizeof(CoroutineStack)));
  return Private;
}

static CoroutineStack *addPrivate() {
  if (!MayAddPrivate || NumPrivate == MaxPrivate)
    return nullptr;
  NativeStack New = Private || reservePrivateStacks()
                        ? NativeStack::within(Arena, NumPrivate)
                        : NativeStack();
  MayAddPrivate = New.Low;
  if (!New.Low)
    return nullptr;
  // The pages are staggered for the TLB's sake. Shallow frames fit in one.
  constexpr size_t PageBytes = 4 << 10;
  New.High -= NumPrivate % OrdinaryPrivate * PageBytes +
              NumPrivate * LineStagger % (PageBytes / 2);
  Private[NumPrivate] = {New};
  Private[NumPrivate].IsPrivate = true;
  return &Private[NumPrivate++];
}

static CoroutineStack *findVacantPrivate() {
  if (NumOccupied >= OrdinaryPrivate && !DeepStartsLeft)
    return nullptr;
  CoroutineStack *Found =
      FirstVacant ? std::exchange(FirstVacant, FirstVacant->NextVacant)
                  : addPrivate();
  if (Found) {
    Found->IsCrowded = ++NumOccupied > OrdinaryPrivate;
    Found->IsDiscarded = false;
  }
  return Found;
}

/// Sharing with a resumer would mean copying at every switch.
static CoroutineStack &findLeastBusyShared() {
  static size_t Turn;
  for (size_t Tries = 0; Tries <= NumShared; ++Tries) {
    Turn = Turn + 1 < NumShared ? Turn + 1 : 0;
    if (Shared[Turn].Resident->TheStatus != Coroutine::Status::Active)
      break;
  }
  return Shared[Turn];
}

/// The coroutine that started last is the best guide to the next.
static void learnFrom(const CoroutineStack &Stack) {
  DeepStartsLeft -= DeepStartsLeft != 0;
  if (!Stack.Resident || Stack.Resident == RunningCoroutine)
    return;
  size_t Bytes = Stack.Resident->frameBytes();
  if (Bytes >= DeepFrameBytes)
    DeepStartsLeft = 4;
  if (Stack.IsPrivate) {
    RecentFrameBytes += Bytes;
    trim(Stack);
  }
}

CoroutineStack &luac::rt::chooseStack() {
  if (LastChosen)
    learnFrom(*LastChosen);
  LastChosen = findVacantShared();
  if (!LastChosen)
    LastChosen = findVacantPrivate();
  if (!LastChosen)
    LastChosen = &findLeastBusyShared();
  return *LastChosen;
}

void luac::rt::releaseStack(CoroutineStack &Stack) {
  Coroutine *Last = std::exchange(Stack.Resident, nullptr);
  if (!Stack.IsPrivate)
    return;
  --NumOccupied;
  Stack.NextVacant = std::exchange(FirstVacant, &Stack);
  if (Last != RunningCoroutine &&
      Stack.High - static_cast<char *>(Last->Bottom) >
          ptrdiff_t(PrivateSpareBytes))
    trim(Stack);
}
