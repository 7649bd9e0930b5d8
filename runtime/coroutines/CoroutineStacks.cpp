// A coroutine's stack is not a root, or an abandoned one would live for ever.
// Frames are scanned when their coroutine is marked, wherever they are.

#include "coroutines/CoroutineStacks.h"

#include "collector/HiddenList.h"
#include "execution/Error.h"

#include <cassert>
#include <cstring>
#include <gc/gc.h>
#include <gc/gc_mark.h>

using namespace luac::rt;

static CoroutineStack MainHome;
static int CoroutineKind;
/// Those that have left their stacks since the last collection began. So none
/// of them has been freed.
static constinit HiddenList<Coroutine *> MovedOut;

//===--- Collection -------------------------------------------------------===//

std::span<void *const> Coroutine::frames() const {
  if (!Home || this == RunningCoroutine)
    return {};
  auto *First = static_cast<void *const *>(isResident() ? Bottom : Saved);
  // A stray pointer can revive a dead coroutine whose copy has been freed.
  if (!isResident() &&
      (!Saved || GC_base(Saved) != Saved || GC_size(Saved) < frameBytes()))
    return {};
  return {First, frameBytes() / sizeof(void *)};
}

static GC_ms_entry *markWords(std::span<void *const> Words, GC_ms_entry *Top,
                              GC_ms_entry *Limit) {
  for (void *Word : Words)
    if (Word >= GC_least_plausible_heap_addr &&
        Word <= GC_greatest_plausible_heap_addr)
      if (void *Object = GC_base(Word))
        Top = GC_mark_and_push(Object, Top, Limit, nullptr);
  return Top;
}

static GC_ms_entry *markCoroutine(GC_word *Object, GC_ms_entry *Top,
                                  GC_ms_entry *Limit, GC_word) {
  Top = markWords(
      {reinterpret_cast<void **>(Object), sizeof(Coroutine) / sizeof(void *)},
      Top, Limit);
  return markWords(reinterpret_cast<Coroutine *>(Object)->frames(), Top, Limit);
}

void luac::rt::forEachChangedSleeper(void (*Visit)(Coroutine &)) {
  if (RunningCoroutine != &MainCoroutine)
    Visit(MainCoroutine);
  for (std::span Stacks : allCoroutineStacks())
    for (CoroutineStack &Stack : Stacks)
      if (Stack.Resident && Stack.Resident != RunningCoroutine)
        Visit(*Stack.Resident);
  for (Coroutine *Each : MovedOut) {
    Each->HasMovedOut = false;
    if (Each->Home && !Each->isResident())
      Visit(*Each);
  }
  MovedOut.clear();
  MovedOut.shrinkToward(0);
}

static void pushMainFrames() {
  if (RunningCoroutine != &MainCoroutine)
    GC_push_all_eager(MainCoroutine.Bottom, MainStack.High);
}

static void sweepStacks() {
  Collector.WaitingFrameBytes = MainCoroutine.frames().size_bytes();
  for (std::span Stacks : allCoroutineStacks()) {
    for (CoroutineStack &Stack : Stacks) {
      if (Stack.Resident && !GC_is_marked(Stack.Resident))
        Stack.Resident->dropFrames();
      if (Stack.Resident)
        Collector.WaitingFrameBytes += Stack.Resident->frames().size_bytes();
    }
  }
  trimStacksAfterCollection();
}

static void initialize() {
  MainHome = {MainStack, &MainCoroutine};
  MainCoroutine.Home = &MainHome;
  initializeStackPool();
  CoroutineKind = static_cast<int>(GC_new_kind(
      GC_new_free_list(), GC_MAKE_PROC(GC_new_proc(markCoroutine), 0),
      /*add_size_to_descriptor=*/0, /*clear_new_objects=*/1));
  Collector.PushRoots = pushMainFrames;
  Collector.FramesOf = [](void *Object, int Kind) {
    return Kind == CoroutineKind ? static_cast<Coroutine *>(Object)->frames()
                                 : std::span<void *const>();
  };
  Collector.BeforeSweeping = sweepStacks;
}

Coroutine *luac::rt::allocateCoroutine() {
  // As a root, it lasts through collections.
  static void *FreeList;
  if (!CoroutineKind)
    initialize();
  if (shouldCollectForStacks() && !GC_get_disable_automatic_collection())
    collectNow();
  void *Object = tryAllocate(sizeof(Coroutine), CoroutineKind, &FreeList);
  if (!Object)
    raiseOutOfMemory();
  return static_cast<Coroutine *>(Object);
}

//===--- Sharing ----------------------------------------------------------===//

[[gnu::noinline]] static bool replaceCopy(Coroutine &Resident, size_t Bytes) {
  // Slack for frames that vary a little from one yield to the next.
  if (Resident.Saved)
    Bytes += Bytes / 4;
  LiveTransfer = SwitchedValues.size();
  void *Copy = tryAllocateBytes(Bytes);
  LiveTransfer = 0;
  if (!Copy)
    return false;
  Resident.Saved = static_cast<char *>(Copy);
  Resident.SavedCapacity = static_cast<uint32_t>(Bytes);
  return true;
}

bool luac::rt::prepareToVacate(CoroutineStack &Stack) {
  Coroutine *Resident = Stack.Resident;
  if (!Resident)
    return true;
  size_t Bytes = Resident != RunningCoroutine
                     ? Resident->frameBytes()
                     : Stack.High -
                           static_cast<char *>(__builtin_frame_address(0)) +
                           SwitchFrameBytes;
  size_t Room = Resident->SavedCapacity;
  bool IsWasteful = Room / 8 > Bytes;
  return (Bytes <= Room && !IsWasteful) || replaceCopy(*Resident, Bytes);
}

void luac::rt::vacate(CoroutineStack &Stack) {
  assert((!Stack.Resident ||
          Stack.Resident->frameBytes() <= Stack.Resident->SavedCapacity) &&
         "prepareToVacate must come first");
  Coroutine *Resident = std::exchange(Stack.Resident, nullptr);
  if (!Resident)
    return;
  std::memcpy(Resident->Saved, Resident->Bottom, Resident->frameBytes());
  // Without the hook, nothing would empty the list.
  if (Collector.BeforeMarking && !Resident->HasMovedOut)
    Resident->HasMovedOut = MovedOut.push(Resident);
}
