#include "collector/Marker.h"

#include "collector/Heap.h"
#include "collector/HiddenList.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

using namespace luac::rt;

void (*luac::rt::OnMarked)(void *);

static constinit HiddenList<void *> Unscanned;
static size_t MarkedBytes;

static void scan(void *Object);

static void markWord(void *Word) {
  if (Word < GC_least_plausible_heap_addr ||
      Word > GC_greatest_plausible_heap_addr)
    return;
  void *Object = GC_base(Word);
  if (!Object || GC_is_marked(Object))
    return;
  GC_set_mark_bit(Object);
  // The native stack has room even when the heap has none.
  if (!Unscanned.push(Object))
    scan(Object);
}

static void scan(void *Object) {
  size_t Bytes;
  int Kind = GC_get_kind_and_size(Object, &Bytes);
  MarkedBytes += Bytes;
  if (Kind == GC_I_PTRFREE)
    return;
  if (OnMarked)
    OnMarked(Object);
  for (void *Word :
       std::span(static_cast<void **>(Object), Bytes / sizeof(void *)))
    markWord(Word);
  if (Kind != GC_I_NORMAL && Collector.FramesOf)
    for (void *Word : Collector.FramesOf(Object, Kind))
      markWord(Word);
}

bool luac::rt::isAlive(const void *Object) {
  return !GC_is_heap_ptr(Object) || GC_is_marked(Object);
}

void luac::rt::markFrom(void *Object) {
  static bool IsScanning;
  bool WasScanning = IsScanning;
  IsScanning = true;
  markWord(Object);
  while (!WasScanning && !Unscanned.empty())
    scan(Unscanned.pop());
  IsScanning = WasScanning;
}

size_t luac::rt::markedBytes() { return MarkedBytes; }
