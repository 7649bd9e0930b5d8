// Inline caches for field access. Each site remembers where it found its field
// in the last shape that it saw. Layout.h says what a cache holds.
// CacheValidity.h says when it is emptied.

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

// The same for compiled code, which may have come here because a shape's
// ReadRecord or WriteRecord is out of date.

inline bool isCachedAndCurrent(Value Object, const FieldCache &Cache) {
  return Object.isTable() && Object.asTable()->TheShape == Cache.Seen &&
         Cache.Seen->isRecordCurrent();
}

inline Value getField(Value Object, String *Key, FieldCache &Cache) {
  if (isCachedAndCurrent(Object, Cache)) [[likely]]
    return Cache.cell(Object.asTable()).get();
  return getFieldSlowly(Object, Key, &Cache);
}

inline void setField(Value Object, String *Key, Value V, FieldCache &Cache) {
  if (isCachedAndCurrent(Object, Cache)) [[likely]] {
    Cache.cell(Object.asTable()).set(V);
    Object.asTable()->TheShape = Cache.Next;
    return;
  }
  setFieldSlowly(Object, Key, V, &Cache);
}

void initializeFieldCaches();

} // namespace luac::rt

#endif // LUAC_OBJECTS_FIELDCACHE_H
