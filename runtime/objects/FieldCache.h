// Inline caches for field access. Each site remembers where it found its field
// in the last shape that it saw. Layout.h says what a cache holds.
//
// Every filled cache is on one list, and all are emptied together: when a
// watched table changes in a way that one of them relied on, and at the start
// of each collection. So caches keep nothing alive, and may lie anywhere.

#ifndef LUAC_OBJECTS_FIELDCACHE_H
#define LUAC_OBJECTS_FIELDCACHE_H

#include "objects/Table.h"

extern "C" {
/// The shape that an inline cache records when its site indexes a string.
extern luac::rt::Shape luac_string_shape;
}

namespace luac::rt {

struct FieldCache : FieldCacheLayout<uintptr_t> {
  Cell &cell(const Table *T) const {
    return *reinterpret_cast<Cell *>(
        (reinterpret_cast<uintptr_t>(T) & InlineMask) +
        (reinterpret_cast<uintptr_t>(T->Extra) & ExtraMask) + Offset);
  }
};

// `Object.Key`, with metamethods. Key is a field name, and the same at each use
// of Cache, which serves either loads or stores and may be null.
Value getFieldSlowly(Value Object, String *Key, FieldCache *Cache);
void setFieldSlowly(Value Object, String *Key, Value V, FieldCache *Cache);

inline Value getField(Value Object, String *Key, FieldCache &Cache) {
  if (Object.isTable() && Object.asTable()->TheShape == Cache.Seen) [[likely]]
    return Cache.cell(Object.asTable()).get();
  return getFieldSlowly(Object, Key, &Cache);
}

inline void setField(Value Object, String *Key, Value V, FieldCache &Cache) {
  if (Object.isTable() && Object.asTable()->TheShape == Cache.Seen) [[likely]] {
    Cache.cell(Object.asTable()).set(V);
    Object.asTable()->TheShape = Cache.Next;
    return;
  }
  setFieldSlowly(Object, Key, V, &Cache);
}

void initializeFieldCaches();

/// Copies With to Cache, unless that is null, and lists it for the next flush.
void fillCache(FieldCache *Cache, const FieldCache &With);
void flushFieldCaches();

/// Counts the flushes.
extern uint32_t CacheGeneration;

/// Notes that a cache is about to rely on T's present keys and handlers.
inline void consult(Table *T) { T->watch().ConsultedIn = CacheGeneration; }

inline void flushCachesOf(const Watch &Changed) {
  if (Changed.ConsultedIn == CacheGeneration)
    flushFieldCaches();
}

} // namespace luac::rt

#endif // LUAC_OBJECTS_FIELDCACHE_H
