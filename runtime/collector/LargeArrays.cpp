#include "collector/LargeArrays.h"

#include "collector/Heap.h"
#include "execution/Error.h"

#include <algorithm>
#include <gc/gc.h>
#include <gc/gc_mark.h>

using namespace luac::rt;

/// libgc rounds the size of a smaller object up, which would hide its capacity.
static constexpr size_t MinCapacity = 512;
static constexpr size_t TagsAtOnce = 64;

namespace {
/// A GC_ms_entry, which libgc's headers leave opaque. Pushing a range, and not
/// each element, lets it mark a long array a piece at a time.
struct MarkStackEntry {
  void *Start;
  GC_word Descriptor;
};
} // namespace

static bool holdsObjects(std::span<const Tag> Tags) {
  for (; !Tags.empty(); Tags = Tags.subspan(TagsAtOnce)) {
    uint8_t Highest = 0;
    for (Tag Each : Tags.first<TagsAtOnce>())
      Highest = std::max(Highest, static_cast<uint8_t>(Each));
    if (static_cast<Tag>(Highest) >= Tag::String)
      return true;
  }
  return false;
}

/// The array's own entry has just been popped, so there is room for one.
static GC_ms_entry *markArray(GC_word *Object, GC_ms_entry *Top, GC_ms_entry *,
                              GC_word) {
  size_t Capacity = GC_size(Object) / (arrayBytes(TagsAtOnce) - 1) * TagsAtOnce;
  size_t Payloads = Capacity * sizeof(uint64_t);
  if (!holdsObjects({reinterpret_cast<Tag *>(Object) + Payloads, Capacity}))
    return Top;
  MarkStackEntry *Next = reinterpret_cast<MarkStackEntry *>(Top) + 1;
  *Next = {Object, Payloads | GC_DS_LENGTH};
  return reinterpret_cast<GC_ms_entry *>(Next);
}

void *luac::rt::allocateElements(size_t Capacity) {
  if (Capacity < MinCapacity || Capacity % TagsAtOnce)
    return allocate(arrayBytes(Capacity));
  static const auto Kind = static_cast<int>(
      GC_new_kind(GC_new_free_list(), GC_MAKE_PROC(GC_new_proc(markArray), 0),
                  /*add_size_to_descriptor=*/0, /*clear_new_objects=*/1));
  void *Elements = tryAllocate(arrayBytes(Capacity), Kind, nullptr);
  if (!Elements)
    raiseOutOfMemory();
  return Elements;
}
