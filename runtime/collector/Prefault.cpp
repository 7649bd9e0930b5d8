// Saves page faults on the collector's mappings. It soon touches every page of
// the small ones, which is a tenth of the time that a short script takes, so
// they are filled in at once. The large ones ask for huge pages. The driver
// routes mmap here with the linker's --wrap; without that, this file is left
// out and nothing else changes.

#ifdef __linux__

#include <cstddef>
#include <sys/mman.h>

static constexpr size_t MaxPrefaulted = 256 << 10;
static constexpr size_t MinHuge = 4 << 20;

// NOLINTBEGIN(readability-identifier-naming): the linker chooses the names.
extern "C" decltype(mmap) __real_mmap;

extern "C" void *__wrap_mmap(void *Hint, size_t Size, int Access, int Flags,
                             int File, off_t Offset) {
  bool IsHeap = (Flags & MAP_ANONYMOUS) && !(Flags & MAP_NORESERVE) &&
                (Access & PROT_WRITE);
  if (IsHeap && Size <= MaxPrefaulted)
    Flags |= MAP_POPULATE;
  void *Memory = __real_mmap(Hint, Size, Access, Flags, File, Offset);
  if (IsHeap && Size >= MinHuge && Memory != MAP_FAILED)
    madvise(Memory, Size, MADV_HUGEPAGE);
  return Memory;
}
// NOLINTEND(readability-identifier-naming)

#endif
