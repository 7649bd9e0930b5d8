// The collector's own figures count whole blocks, and take an object to be
// allocated as soon as it is in a free list.

#include "collector/Usage.h"

#include "collector/Heap.h"
#include "collector/HiddenList.h"

#include <algorithm>
#include <gc/gc.h>
#include <gc/gc_mark.h>

using namespace luac::rt;

/// What each free list held when it was last measured, with its head last.
/// Between collections a list only loses its head, or is replaced by objects
/// that it has never held. So each object is visited once.
static constinit HiddenList<void *> Known[2][NumFreeLists];

static size_t lengthOf(void *Head, HiddenList<void *> &Seen) {
  while (!Seen.empty() && Seen.end()[-1] != Head)
    Seen.pop();
  if (!Seen.empty())
    return Seen.size();
  size_t Length = 0;
  bool HasAll = true;
  for (; Head; Head = *static_cast<void **>(Head), ++Length)
    HasAll &= Seen.push(Head);
  if (!HasAll)
    Seen.clear();
  std::reverse(Seen.begin(), Seen.end());
  return Length;
}

static size_t bytesInFreeLists() {
  size_t Granules = 0;
  for (size_t I = 1; I < NumFreeLists; ++I) {
    if (luac_free_lists[I])
      Granules += I * lengthOf(luac_free_lists[I], Known[0][I]);
    if (ByteFreeLists[I])
      Granules += I * lengthOf(ByteFreeLists[I], Known[1][I]);
  }
  return Granules * Granule;
}

size_t luac::rt::bytesInUse() {
  static size_t Surviving;
  static GC_word CountedIn;
  if (CountedIn != GC_get_gc_no()) {
    CountedIn = GC_get_gc_no();
    Surviving = 0;
    GC_enumerate_reachable_objects_inner(
        [](void *, size_t Size, void *) { Surviving += Size; }, nullptr);
    for (auto &Lists : Known)
      for (HiddenList<void *> &Seen : Lists)
        Seen.clear();
  }
  return Surviving + GC_get_bytes_since_gc() - bytesInFreeLists();
}
