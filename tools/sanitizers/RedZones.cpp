// ASan knows nothing of the collector's heap. This puts a red zone after each
// string and buffer, until the next collection. The linker's --wrap routes
// calls here.

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <vector>

// NOLINTBEGIN(readability-identifier-naming): the linker and ASan chose them.
extern "C" {

void __asan_poison_memory_region(const volatile void *, size_t);
void __asan_unpoison_memory_region(const volatile void *, size_t);
void *__real_GC_generic_malloc(size_t Size, int Kind);
void __real_GC_gcollect();

static constexpr size_t ZoneBytes = 32;
static constexpr size_t BytesBetweenCollections = 8 << 20;
static std::vector<char *> Zones;

/// The sweep will write over the zones of the dead.
void __wrap_GC_gcollect() {
  for (char *Zone : Zones)
    __asan_unpoison_memory_region(Zone, ZoneBytes);
  Zones.clear();
  __real_GC_gcollect();
}

/// The collector never starts by itself, or it would find the zones poisoned.
void *__wrap_GC_generic_malloc(size_t Size, int Kind) {
  GC_set_disable_automatic_collection(1);
  if (GC_get_bytes_since_gc() > BytesBetweenCollections)
    __wrap_GC_gcollect();
  if (Kind != GC_I_PTRFREE || Size > BytesBetweenCollections)
    return __real_GC_generic_malloc(Size, Kind);
  auto *Object =
      static_cast<char *>(__real_GC_generic_malloc(Size + ZoneBytes, Kind));
  if (Object)
    __asan_poison_memory_region(Zones.emplace_back(Object + Size), ZoneBytes);
  return Object;
}
}
// NOLINTEND(readability-identifier-naming)
