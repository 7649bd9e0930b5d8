// Memory straight from the operating system.

#ifndef LUAC_COLLECTOR_PAGES_H
#define LUAC_COLLECTOR_PAGES_H

#include <cstddef>

namespace luac::rt {

/// Windows counts mapped pages against its commit limit before they are used.
#ifdef _WIN32
inline constexpr bool UnusedPagesAreFree = false;
#else
inline constexpr bool UnusedPagesAreFree = true;
#endif

/// Whether terabytes of unused address space cost nothing. Programs for other
/// targets are often emulated, and qemu keeps a record of each page.
#if defined(__x86_64__) && !defined(_WIN32)
inline constexpr bool AddressesArePlentiful = true;
#else
inline constexpr bool AddressesArePlentiful = false;
#endif

/// The cap on the process's writable mappings, used or not; or SIZE_MAX.
size_t mappingLimit();

/// Zeroed memory. Null on failure.
char *mapStackPages(size_t Size);

/// Makes pages fault. Returns whether it could.
bool guardPages(char *Low, size_t Size);

/// Gives back the memory behind pages, which stay usable.
void discardPages(char *Low, size_t Size);

/// A hint for memory that is yet to be touched, and will be used at random.
void preferHugePages(void *Memory, size_t Size);

/// Has the C library give back the free pages of its own heap, if it can.
void trimMalloc();

/// Calls Body while Size bytes of address space are held, if they can be.
void withAddressesHeld(size_t Size, void (*Body)());

} // namespace luac::rt

#endif // LUAC_COLLECTOR_PAGES_H
