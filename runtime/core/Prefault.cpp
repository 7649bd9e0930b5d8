// The collector soon touches every page of its small mappings, and one call
// fills them in faster than a fault for each. That is a tenth of the time that
// a short script takes. The driver routes mmap here with the linker's --wrap;
// without that, this file is left out and nothing else changes.

#ifdef __linux__

#include <cstddef>
#include <sys/mman.h>

static constexpr size_t MaxPrefaulted = 256 << 10;

// NOLINTBEGIN(readability-identifier-naming): the linker chooses the names.
extern "C" decltype(mmap) __real_mmap;

extern "C" void *__wrap_mmap(void *Hint, size_t Size, int Access, int Flags,
                             int File, off_t Offset) {
  if (Size <= MaxPrefaulted && (Flags & MAP_ANONYMOUS) && (Access & PROT_WRITE))
    Flags |= MAP_POPULATE;
  return __real_mmap(Hint, Size, Access, Flags, File, Offset);
}
// NOLINTEND(readability-identifier-naming)

#endif
