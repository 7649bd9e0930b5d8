#include "core/Heap.h"

#include "core/Call.h"
#include "core/Error.h"
#include "core/FieldCache.h"
#include "core/Stack.h"
#include "core/String.h"
#include "core/Table.h"

#include <algorithm>
#include <cstdlib>
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

using namespace luac::rt;

static constexpr size_t NumFreeLists = granules(MaxSmallSize) + 1;

void *luac_free_lists[NumFreeLists];
void *luac::rt::ByteFreeLists[NumFreeLists];
CollectorHooks luac::rt::Collector;

/// Small heaps would otherwise be collected so often that scanning the roots
/// dominates.
static constexpr size_t MinBytesBetweenCollections = 6 << 20;

/// From LUAC_LLVM_GC_STRESS: collect once in this many allocations.
static unsigned long StressInterval;

static GC_push_other_roots_proc PushDefaultRoots;

static void pushRoots() {
  if (PushDefaultRoots)
    PushDefaultRoots();
  GC_push_all_eager(luac_transfer, luac_transfer + LiveTransfer);
  if (Collector.PushRoots)
    Collector.PushRoots();
}

static void onCollectionEvent(GC_EventType Type) {
  if (Type == GC_EVENT_START) {
    // The sweep takes the unused objects back.
    std::fill_n(luac_free_lists, NumFreeLists, nullptr);
    std::fill_n(ByteFreeLists, NumFreeLists, nullptr);
    flushFieldCaches();
  } else if (Type == GC_EVENT_RECLAIM_START) {
    if (Collector.AfterMarking)
      Collector.AfterMarking();
    sweepInternedStrings();
  }
}

void luac::rt::initializeHeap() {
  GC_set_all_interior_pointers(0);
  GC_set_markers_count(1);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_free_space_divisor(2);
  GC_set_min_bytes_allocd(MinBytesBetweenCollections);
  GC_set_dont_precollect(1);
  noteStackSwitch(MainStack);
  GC_INIT();
  // A small table's array part lies within the table.
  GC_register_displacement(sizeof(Table));
  GC_exclude_static_roots(luac_transfer, luac_transfer + MaxTransfer);
  PushDefaultRoots = GC_get_push_other_roots();
  GC_set_push_other_roots(pushRoots);
  GC_set_on_collection_event(onCollectionEvent);
  if (const char *Interval = std::getenv("LUAC_LLVM_GC_STRESS"))
    StressInterval = std::strtoul(Interval, nullptr, 10);
}

static void *allocateOfKind(size_t Size, int Kind, void **FreeLists) {
  void *Object = nullptr;
  if (StressInterval) {
    static unsigned long Allocations;
    if (++Allocations % StressInterval == 0)
      GC_gcollect();
    Object = GC_generic_malloc(Size, Kind);
  } else if (Size > MaxSmallSize || Size == 0) {
    Object = GC_generic_malloc(Size, Kind);
  } else {
    GC_generic_malloc_many(granules(Size) * Granule, Kind, &Object);
    if (Object) {
      FreeLists[granules(Size)] = *static_cast<void **>(Object);
      *static_cast<void **>(Object) = nullptr;
    }
  }
  if (!Object)
    raiseOutOfMemory();
  return Object;
}

void *luac::rt::allocateSlowly(size_t Size) {
  return allocateOfKind(Size, GC_I_NORMAL, luac_free_lists);
}

void *luac::rt::allocateBytesSlowly(size_t Size) {
  return allocateOfKind(Size, GC_I_PTRFREE, ByteFreeLists);
}

LUAC_ENTRY void *luac_allocate(size_t Size) {
  safePoint();
  return allocate(Size);
}
