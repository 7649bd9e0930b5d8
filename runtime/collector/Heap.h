// Memory, on Boehm GC. Only a pointer to an object's first byte keeps it alive
// from the heap or from static data; on the stack any interior pointer does.
// Memory from malloc is not scanned.

#ifndef LUAC_COLLECTOR_HEAP_H
#define LUAC_COLLECTOR_HEAP_H

#include "objects/Value.h"

#include <new>
#include <span>

extern "C" {
/// Cleared objects, linked through their first word.
extern void *luac_free_lists[];
}

namespace luac::rt {

inline constexpr size_t NumFreeLists = granules(MaxSmallSize) + 1;

void initializeHeap();

void *allocateSlowly(size_t Size);
void *allocateBytesSlowly(size_t Size);
extern void *ByteFreeLists[];

/// Zeroed memory that the collector scans. Failure is a Lua error.
inline void *allocate(size_t Size) {
  if (Size <= MaxSmallSize) {
    void *&Head = luac_free_lists[granules(Size)];
    if (void *Object = Head) [[likely]] {
      Head = *static_cast<void **>(Object);
      *static_cast<void **>(Object) = nullptr;
      return Object;
    }
  }
  return allocateSlowly(Size);
}

/// Uninitialized memory that the collector does not scan.
inline void *allocateBytes(size_t Size) {
  if (Size <= MaxSmallSize) {
    void *&Head = ByteFreeLists[granules(Size)];
    if (void *Object = Head) [[likely]] {
      Head = *static_cast<void **>(Object);
      return Object;
    }
  }
  return allocateBytesSlowly(Size);
}

/// A zeroed T with Trailing bytes after it.
template <class T> T *allocateObject(size_t Trailing = 0) {
  return static_cast<T *>(allocate(sizeof(T) + Trailing));
}

template <class T> T *allocateArray(size_t Count) {
  return static_cast<T *>(allocate(sizeof(T) * Count));
}

/// One object of a collector's kind, or null if there is no memory. It comes
/// from FreeList, if there is one.
void *tryAllocate(size_t Size, int Kind, void **FreeList);
void *tryAllocateBytes(size_t Size);

/// A full collection. It runs no finalizer. If it Unmaps, the blocks that have
/// long been free go back to the system.
void collectNow(bool Unmaps = false);

/// Collects ahead of time if there is little to mark, compared with what has
/// been allocated since the last collection.
void collectIfCheap();

/// Zeroes the stack below the caller, where stale pointers would show through
/// the gaps in later frames.
void clearDeadStack();

/// Keeps an object alive up to this point, though nothing else may use it.
inline void keepAlive(const void *Object) {
  asm volatile("" : : "r"(Object) : "memory");
}

/// Optional parts of the runtime join in a collection here. The first five
/// run inside the collector, and so must not allocate from it.
struct CollectorHooks {
  /// Runs before anything is marked.
  void (*BeforeMarking)();
  /// Adds roots.
  void (*PushRoots)();
  /// The native frames that an object of a kind of its own keeps alive.
  std::span<void *const> (*FramesOf)(void *Object, int Kind);
  /// Runs when the collector has done marking, and may mark more.
  void (*AfterMarking)();
  /// Runs when the marks are final.
  void (*BeforeSweeping)();
  /// Runs before a key that begins with "__" changes in a watched table.
  void (*OnHandlerChange)(const Table *Metatable, String *Key);
  /// Runs at the next safe point once HasPendingWork is set, and clears it.
  void (*RunPendingWork)();
  bool HasPendingWork;
  /// Set by AfterMarking: the bytes that survive only in objects awaiting their
  /// finalizers, or as unused room in weak tables.
  size_t RemainsBytes;
  /// Set by BeforeSweeping: the frames on stacks other than the running one.
  size_t WaitingFrameBytes;
};
extern CollectorHooks Collector;

/// A place where any Lua code may run, and the transfer area is not in use.
inline void safePoint() {
  if (Collector.HasPendingWork) [[unlikely]]
    Collector.RunPendingWork();
}

} // namespace luac::rt

#endif // LUAC_COLLECTOR_HEAP_H
