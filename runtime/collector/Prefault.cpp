// Saves page faults on the collector's mappings. It soon touches every page of
// the small ones, which is a tenth of the time that a short script takes, so
// they are filled in at once. The large ones ask for huge pages. The driver
// routes mmap here with the linker's --wrap.
//
// libgc keeps the end of its latest mapping in a variable that it scans. So the
// page after a mapping must be free, or an object there could not die.

#ifdef __linux__

#include <cstddef>
#include <sys/mman.h>
#include <unistd.h>

static constexpr size_t MaxPrefaulted = 256 << 10;
static constexpr size_t MinHuge = 4 << 20;

// NOLINTBEGIN(readability-identifier-naming): the linker chooses the names.
extern "C" decltype(mmap) __real_mmap;

extern "C" void *__wrap_mmap(void *Hint, size_t Size, int Access, int Flags,
                             int File, off_t Offset) {
  bool IsHeap = (Flags & MAP_ANONYMOUS) && !(Flags & MAP_NORESERVE) &&
                !(Flags & MAP_FIXED) && (Access & PROT_WRITE);
  if (IsHeap && Size <= MaxPrefaulted)
    Flags |= MAP_POPULATE;
  size_t Page = getpagesize(), Gap = IsHeap && Size % Page == 0 ? Page : 0;
  void *Memory = __real_mmap(Hint, Size + Gap, Access, Flags, File, Offset);
  if (Memory == MAP_FAILED)
    return Memory;
  if (Gap)
    munmap(static_cast<char *>(Memory) + Size, Gap);
  if (IsHeap && Size >= MinHuge)
    madvise(Memory, Size, MADV_HUGEPAGE);
  return Memory;
}
// NOLINTEND(readability-identifier-naming)

#endif
