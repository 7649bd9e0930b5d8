#include "collector/Heap.h"

#include "collector/DeadStack.h"
#include "collector/Isolation.h"
#include "collector/Pacing.h"
#include "collector/Pages.h"
#include "execution/Call.h"
#include "execution/Error.h"
#include "execution/Stack.h"
#include "objects/CacheValidity.h"
#include "objects/String.h"
#include "objects/Table.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <utility>

using namespace luac::rt;

void *luac_free_lists[NumFreeLists];
void *luac::rt::ByteFreeLists[NumFreeLists];
CollectorHooks luac::rt::Collector;

/// A mapping of twice this size fits in no gap between the system's own
/// mappings.
static constexpr size_t SmallHeapBytes = 1 << 20;

/// This is more stack than the collector's own frames take.
static constexpr size_t CollectorFrameBytes = 16 << 10;
/// This is more than its allocator's frames take. The allocator itself clears
/// the stack below those.
static constexpr size_t AllocatorFrameBytes = 512;

/// From LUAC_LLVM_GC_STRESS: collect once in this many allocations.
static unsigned long StressInterval;

static GC_push_other_roots_proc PushDefaultRoots;

/// Tells the collector which stack is running. Doing so only before the
/// collector is entered keeps coroutine switches cheap.
static void announceStack() {
  static const NativeStack *Announced;
  if (std::exchange(Announced, RunningStack) == RunningStack)
    return;
  GC_stack_base Base{};
  Base.mem_base = RunningStack->High;
  GC_set_stackbottom(nullptr, &Base);
}

static void pushRoots() {
  if (PushDefaultRoots)
    PushDefaultRoots();
  GC_push_all_eager(luac_transfer, luac_transfer + LiveTransfer);
  if (Collector.PushRoots)
    Collector.PushRoots();
}

static void onCollectionEvent(GC_EventType Type) {
  if (Type == GC_EVENT_START) {
    announceStack();
    noteCollectionStart();
    // The sweep takes the unused objects back.
    std::fill_n(luac_free_lists, NumFreeLists, nullptr);
    std::fill_n(ByteFreeLists, NumFreeLists, nullptr);
    hideFieldCaches();
    forgetSlices();
    if (Collector.BeforeMarking)
      Collector.BeforeMarking();
  } else if (Type == GC_EVENT_RECLAIM_START) {
    if (Collector.AfterMarking)
      Collector.AfterMarking();
    if (Collector.BeforeSweeping)
      Collector.BeforeSweeping();
    restoreFieldCaches();
    sweepInternedStrings();
  } else if (Type == GC_EVENT_END) {
    noteCollectionEnd();
  }
}

void luac::rt::initializeHeap() {
  GC_set_all_interior_pointers(0);
  GC_set_dont_precollect(1);
  announceStack();
  initializePacing();
  startIsolatedCollector();
  // A small table's array part lies within the table.
  GC_register_displacement(sizeof(Table));
  // In static data its size would count as roots, and space collections out.
  luac_transfer = static_cast<Value *>(
      std::calloc(MaxTransfer + RegisterArguments, sizeof(Value)));
  if (!luac_transfer)
    raiseOutOfMemory();
  PushDefaultRoots = GC_get_push_other_roots();
  GC_set_push_other_roots(pushRoots);
  GC_set_on_collection_event(onCollectionEvent);
  if (const char *Interval = std::getenv("LUAC_LLVM_GC_STRESS"))
    StressInterval = std::strtoul(Interval, nullptr, 10);
}

void luac::rt::clearDeadStack() { clearBelow<CollectorFrameBytes>(); }

void luac::rt::collectNow(bool Unmaps) {
  announceStack();
  clearDeadStack();
  if (Unmaps)
    GC_gcollect_and_unmap();
  else
    GC_gcollect();
}

/// libgc 8.2.2 keeps the end of its latest mapping in a variable that it scans.
/// Mappings go downward, so that is the address of an object, which then cannot
/// die. With a gap above the latest, the library maps upward from there
/// instead.
static void makeHeapGrowUpward() {
  static bool IsDone = sizeof(void *) < 8;
  if (IsDone || GC_get_heap_size() < SmallHeapBytes)
    return;
  IsDone = true;
#ifdef __x86_64__
  constexpr size_t GapBytes = size_t(64) << 30;
#else
  // Such programs are often emulated, and qemu keeps a record of each page.
  constexpr size_t GapBytes = size_t(1) << 30;
#endif
  withAddressesHeld(GapBytes, [] { GC_expand_hp(2 * SmallHeapBytes); });
}

void luac::rt::collectIfCheap() {
  size_t Recent = GC_get_bytes_since_gc();
  if (bytesInBlocks() + runningStackBytes() < Recent + Recent / 2 &&
      !GC_get_disable_automatic_collection())
    collectNow();
}

static void *askCollector(size_t Size, int Kind, void **FreeList) {
  if (!FreeList || StressInterval)
    return GC_generic_malloc(Size, Kind);
  void *Object = *FreeList;
  if (!Object)
    GC_generic_malloc_many(granules(Size) * Granule, Kind, &Object);
  if (Object)
    *FreeList = std::exchange(*static_cast<void **>(Object), nullptr);
  return Object;
}

static bool isForcedCollectionDue() {
  static unsigned long Allocations;
  return StressInterval && ++Allocations % StressInterval == 0 &&
         !GC_get_disable_automatic_collection();
}

void *luac::rt::tryAllocate(size_t Size, int Kind, void **FreeList) {
  if (isForcedCollectionDue())
    collectNow();
  keepPace();
  announceStack();
  makeHeapGrowUpward();
  // A stale pointer there could hold up a finalizer for ever.
  if (Collector.AfterMarking)
    clearBelow<AllocatorFrameBytes>();
  if (void *Object = askCollector(Size, Kind, FreeList))
    return Object;
  // The collector gives up without a collection if none was due.
  collectNow();
  return askCollector(Size, Kind, FreeList);
}

static void **listFor(size_t Size, void **FreeLists) {
  return Size && Size <= MaxSmallSize ? &FreeLists[granules(Size)] : nullptr;
}

void *luac::rt::tryAllocateBytes(size_t Size) {
  return tryAllocate(Size, GC_I_PTRFREE, listFor(Size, ByteFreeLists));
}

static void *orRaise(void *Object) {
  if (!Object)
    raiseOutOfMemory();
  return Object;
}

void *luac::rt::allocateSlowly(size_t Size) {
  return orRaise(
      tryAllocate(Size, GC_I_NORMAL, listFor(Size, luac_free_lists)));
}

void *luac::rt::allocateBytesSlowly(size_t Size) {
  return orRaise(tryAllocateBytes(Size));
}
