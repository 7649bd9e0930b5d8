// libgc fills its heap before it collects, and never makes it smaller. That is
// the quickest way while a program's needs are steady. Once the heap has been
// much too large for a while, its free pages go back to the system, and an
// allowance between collections keeps the program from filling them again. If
// it soon needs them after all, the next release waits longer.

#include "collector/Pacing.h"

#include "collector/Heap.h"
#include "collector/Isolation.h"
#include "collector/Pages.h"
#include "execution/Stack.h"

#include <algorithm>
#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <utility>

using namespace luac::rt;

/// Small heaps would otherwise be collected so often that scanning the roots
/// dominates.
static constexpr size_t MinBytesBetweenCollections = 2 << 20;

/// Waking a thread is not worth it for less marking than this.
static constexpr size_t MinBytesForSecondMarker = 16 << 20;

/// Less than this is not worth giving back.
static constexpr size_t MinReleasedBytes = 16 << 20;
static constexpr unsigned MaxPatience = 64;
/// Unasked, the main stack is trimmed once in this many collections.
static constexpr unsigned TrimInterval = 64;

/// If not zero, the most to allocate before the next collection.
static size_t Allowance;
static size_t StaticBytes, Cost;

/// The most that has been in use since the last release, and what was in use
/// when the latest collection began.
static size_t Peak, LatestUse;
/// The peak before the last release, until the program comes near it again.
static size_t ReleasedPeak;
static uint64_t AllocatedWhileOversized, AllocatedSinceRelease;
/// How many times the peak must be allocated before a release that nobody asks
/// for.
static unsigned Patience = 1;
static bool IsOversized, IsReleaseDue;

size_t luac::rt::bytesInBlocks() {
  return GC_get_heap_size() - GC_get_free_bytes();
}

size_t luac::rt::collectionCost() { return Cost; }

void luac::rt::initializePacing() {
  GC_set_free_space_divisor(2);
  GC_set_min_bytes_allocd(MinBytesBetweenCollections);
  GC_register_has_static_roots_callback([](const char *, void *, size_t Size) {
    StaticBytes += Size;
    return 1;
  });
}

/// libgc's own heap is about twice what survives.
static bool isMuchMore(size_t Bytes, size_t Needed) {
  return Bytes > MinReleasedBytes && (Bytes - MinReleasedBytes) / 3 > Needed;
}

static void trimMainStack() {
  if (RunningStack->Low == MainStack.Low)
    MainStack.trim(static_cast<char *>(__builtin_frame_address(0)));
}

void luac::rt::noteCollectionStart() {
  StaticBytes = 0;
  LatestUse = bytesInBlocks();
  Peak = std::max(Peak, LatestUse);
  AllocatedSinceRelease += GC_get_bytes_since_gc();
  AllocatedWhileOversized =
      IsOversized ? AllocatedWhileOversized + GC_get_bytes_since_gc() : 0;
}

static void reviewHeapSize(size_t Needed) {
  if (ReleasedPeak && !isMuchMore(ReleasedPeak, Needed)) {
    bool WasHasty = AllocatedSinceRelease / 4 < ReleasedPeak;
    Patience = WasHasty ? std::min(Patience * 4, MaxPatience) : 1;
    ReleasedPeak = 0;
  }
  IsOversized = isMuchMore(Peak, Needed);
  IsReleaseDue = IsOversized && AllocatedWhileOversized / Patience > Peak;
}

void luac::rt::noteCollectionEnd() {
  size_t InUse = bytesInBlocks();
  size_t Remains = std::min(Collector.RemainsBytes, InUse);
  // Static data is quick to scan, as little of it points anywhere.
  size_t Roots =
      runningStackBytes() + Collector.WaitingFrameBytes + StaticBytes / 8;
  // The remains share their blocks with those of the collection before.
  Cost = InUse - std::min(2 * Remains, InUse) + Roots;
  reviewHeapSize(InUse + Roots);

  // Objects that await their finalizers, and the unused room in weak tables,
  // survive in proportion to what was allocated. libgc sizes the heap by what
  // survives, so with many of them it would grow without end.
  if (Remains > InUse / 8)
    Allowance = std::max(InUse - Remains + Roots, MinBytesBetweenCollections);
  else
    Allowance = ReleasedPeak ? Cost + 2 * MinBytesBetweenCollections : 0;

  if (GC_get_gc_no() % TrimInterval == 0)
    trimMainStack();
}

/// libgc unmaps only the blocks that have stayed free through two further
/// collections. Those are cheap, since little is alive.
static void releaseHeap() {
  constexpr unsigned MaxCollections = 4;
  ReleasedPeak = std::max(ReleasedPeak, Peak);
  for (unsigned I = 0;
       I < MaxCollections && GC_get_free_bytes() > MinBytesBetweenCollections;
       ++I) {
    Peak = 0;
    collectNow(/*Unmaps=*/true);
  }
  Peak = bytesInBlocks();
  AllocatedSinceRelease = 0;
  IsOversized = IsReleaseDue = false;
  trimMalloc();
}

void luac::rt::keepPace() {
  static bool HasSecondMarker;
  if (Cost >= MinBytesForSecondMarker && !std::exchange(HasSecondMarker, true))
    startSecondMarker();
  bool IsDue =
      IsReleaseDue || (Allowance && GC_get_bytes_since_gc() > Allowance);
  if (!IsDue || GC_get_disable_automatic_collection())
    return;
  if (IsReleaseDue)
    releaseHeap();
  else
    collectNow();
}

/// A program that refills the heap between its calls would only pay for the
/// pages again.
void luac::rt::releaseUnusedMemory() {
  if (IsOversized && (Patience == 1 || isMuchMore(Peak, LatestUse)))
    releaseHeap();
  AllocatedWhileOversized = 0;
  IsReleaseDue = false;
  trimMainStack();
}
