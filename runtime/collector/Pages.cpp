#include "collector/Pages.h"

#include <algorithm>
#include <cstdint>

#ifdef _WIN32

#include <malloc.h>
#include <windows.h>

size_t luac::rt::mappingLimit() { return SIZE_MAX; }

char *luac::rt::mapStackPages(size_t Size) {
  return static_cast<char *>(
      VirtualAlloc(nullptr, Size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE));
}

bool luac::rt::guardPages(char *Low, size_t Size) {
  return VirtualFree(Low, Size, MEM_DECOMMIT);
}

void luac::rt::discardPages(char *Low, size_t Size) {
  VirtualFree(Low, Size, MEM_DECOMMIT);
  VirtualAlloc(Low, Size, MEM_COMMIT, PAGE_READWRITE);
}

void luac::rt::preferHugePages(void *, size_t) {}

void luac::rt::trimMalloc() { _heapmin(); }

void luac::rt::withAddressesHeld(size_t Size, void (*Body)()) {
  if (void *Held = VirtualAlloc(nullptr, Size, MEM_RESERVE, PAGE_NOACCESS)) {
    Body();
    VirtualFree(Held, 0, MEM_RELEASE);
  }
}

#else

#include <memory>
#include <sys/mman.h>
#include <sys/resource.h>

/// It is glibc's, and a static host may have a malloc of its own.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" [[gnu::weak]] int malloc_trim(size_t Padding);

size_t luac::rt::mappingLimit() {
  rlim_t Least = SIZE_MAX;
  for (auto Resource : {RLIMIT_AS, RLIMIT_DATA})
    if (rlimit Limit; getrlimit(Resource, &Limit) == 0)
      Least = std::min(Least, Limit.rlim_cur);
  return static_cast<size_t>(Least);
}

static char *mapPages(size_t Size, int Access) {
  void *Memory = mmap(nullptr, Size, Access,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return Memory == MAP_FAILED ? nullptr : static_cast<char *>(Memory);
}

char *luac::rt::mapStackPages(size_t Size) {
  char *Memory = mapPages(Size, PROT_READ | PROT_WRITE);
  if (!Memory)
    return nullptr;
#ifdef MADV_NOHUGEPAGE
  // With huge pages, the first frame on a stack would cost two megabytes.
  madvise(Memory, Size, MADV_NOHUGEPAGE);
#endif
  return Memory;
}

bool luac::rt::guardPages(char *Low, size_t Size) {
  return mprotect(Low, Size, PROT_NONE) == 0;
}

void luac::rt::discardPages(char *Low, size_t Size) {
  madvise(Low, Size, MADV_DONTNEED);
}

void luac::rt::preferHugePages([[maybe_unused]] void *Memory,
                               [[maybe_unused]] size_t Size) {
#ifdef MADV_HUGEPAGE
  constexpr size_t HugeSize = 2 << 20;
  if (std::align(HugeSize, HugeSize, Memory, Size))
    madvise(Memory, Size / HugeSize * HugeSize, MADV_HUGEPAGE);
#endif
}

void luac::rt::trimMalloc() {
  if (malloc_trim)
    malloc_trim(0);
}

void luac::rt::withAddressesHeld(size_t Size, void (*Body)()) {
  if (char *Held = mapPages(Size, PROT_NONE)) {
    Body();
    munmap(Held, Size);
  }
}

#endif
