// Keeps inline caches true while the tables that they rely on change or die.
//
// A cache relies on a watched table in two ways, which it declares through
// `consult` as it is planned:
//
// - On one key: that it is there, at a certain address, or that it is not.
//   When that changes, the caches for that key are emptied, and no others.
// - On its metatable and handlers. Those seldom change once the table is in
//   use, and when they do, all caches are flushed.
//
// A table that has just caused either refuses to be relied on in the same way
// for a while. So a class that keeps changing is looked up without caches, and
// leaves those of other classes alone.
//
// Caches keep nothing alive, and may lie anywhere. A collection empties those
// whose shapes have died.

#ifndef LUAC_OBJECTS_CACHEVALIDITY_H
#define LUAC_OBJECTS_CACHEVALIDITY_H

#include "objects/FieldCache.h"

namespace luac::rt {

struct SharedCache;

/// Counts the flushes.
extern uint32_t CacheGeneration;

/// Spans the making of a plan, which may allocate and so collect.
class Planning {
public:
  Planning();
  /// No table has refused, and there has been no flush.
  bool mayBeCached() const;

private:
  uint32_t SetbacksBefore;
};

/// Notes that a plan relies on T's metatable and handlers, and on Key if there
/// is one. T becomes watched.
void consult(Table *T, const String *Key = nullptr);

// These list something to be emptied in due time, and fail if memory is short.
// Key is null if no key concerns the cache.

[[nodiscard]] bool trackSite(FieldCache &Cache, const String *Key);
/// The entry for Key that is in Pair[0] or Pair[1].
[[nodiscard]] bool trackShared(SharedCache *Pair, const String *Key);
/// ReadRecord and WriteRecord.
[[nodiscard]] bool trackRecord(Shape &S, const String *Key);

/// Copies With to Cache, unless that is null.
inline void fillCache(FieldCache *Cache, const String *Key,
                      const FieldCache &With) {
  assert(With.Seen && "a cache without a shape counts as untracked");
  if (Cache && (Cache->Seen || trackSite(*Cache, Key)))
    *Cache = With;
}

inline bool isReliedOn(const Table *T) {
  const Watch *Watcher = T->TheShape->Watcher;
  return Watcher && Watcher->ConsultedIn == CacheGeneration;
}

// Any table may call these, before it changes.

/// Key is about to come or go.
void invalidateKey(const Table *T, const String *Key);
/// The slots that follow the TableExtra are about to move.
void invalidateExtraSlots(const Table *T);
/// The hash entries are about to move.
void invalidateEntries(const Table *T);
/// Its metatable or one of its handlers is about to change.
void invalidateClass(const Table *T);

void flushFieldCaches();

/// Takes what the caches point to out of the collector's sight.
void hideFieldCaches();
/// Puts back what is still alive. The marks must be final.
void restoreFieldCaches();

} // namespace luac::rt

#endif // LUAC_OBJECTS_CACHEVALIDITY_H
