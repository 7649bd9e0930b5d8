// Behind the sites' caches stands a shared one, by shape and key, which serves
// sites that see many shapes and sites that have no cache.
//
// A lookup may allocate, and a collection empties the caches. So an answer is
// kept only if the generation is the same afterwards.

#include "core/FieldCache.h"

#include "core/Error.h"
#include "core/HiddenList.h"
#include "core/MetaLayer.h"
#include "core/Operators.h"

using namespace luac::rt;

Shape luac_string_shape;
uint32_t luac::rt::CacheGeneration = 1;

namespace {

struct SharedCache : FieldCache {
  /// Complemented, so that a stale entry keeps no string alive.
  uintptr_t HiddenKey;
};

template <size_t Size> class SharedCaches {
public:
  SharedCache &entry(const Shape *S, const String *Key) {
    return Entries[(reinterpret_cast<uintptr_t>(S) / 16 * 37 + Key->Hash) %
                   Size];
  }

private:
  SharedCache Entries[Size] = {};
};

} // namespace

static constinit HiddenList<FieldCache *> FilledCaches;
static constinit HiddenList<Shape *> VettedShapes;
static constinit SharedCaches<4096> SharedLoads;
static constinit SharedCaches<1024> SharedStores;
static const Cell AbsentCell = {};

void luac::rt::flushFieldCaches() {
  for (FieldCache *Cache : FilledCaches)
    *Cache = {};
  for (Shape *S : VettedShapes) {
    S->ReadRecord = S->WriteRecord = 0;
    S->Flags &= ~ShapeIsVetted;
  }
  FilledCaches.clear();
  VettedShapes.clear();
  ++CacheGeneration;
}

static uintptr_t hide(const String *Key) {
  return ~reinterpret_cast<uintptr_t>(Key);
}

static bool holds(const SharedCache &Entry, const Shape *S, const String *Key) {
  return Entry.Seen == S && Entry.HiddenKey == hide(Key);
}

void luac::rt::fillCache(FieldCache *Cache, const FieldCache &With) {
  if (Cache && (Cache->Seen || FilledCaches.push(Cache)))
    *Cache = With;
}

static void fillShared(SharedCache &Entry, const String *Key,
                       const FieldCache &With) {
  fillCache(&Entry, With);
  Entry.HiddenKey = hide(Key);
}

static FieldCache cacheForSlot(Shape *S, uint32_t Slot, Shape *Next) {
  if (Slot < S->InlineCapacity)
    return {{S, sizeof(Table) + Slot * sizeof(Cell), UINTPTR_MAX, 0, Next}};
  size_t Offset =
      sizeof(TableExtra) + (Slot - S->InlineCapacity) * sizeof(Cell);
  return {{S, Offset, 0, UINTPTR_MAX, Next}};
}

static FieldCache cacheForCell(Shape *S, const Cell *Found) {
  return {{S, reinterpret_cast<uintptr_t>(Found ? Found : &AbsentCell), 0, 0,
           nullptr}};
}

static Inheritance inherit(Table *Metatable, String *Key) {
  return Metatable ? Meta->Inherit(Metatable, Key) : Inheritance{true, nullptr};
}

static bool inheritsNothing(const Shape *S, String *Key) {
  Inheritance Found = inherit(S->Metatable, Key);
  return Found.IsStable && !Found.From;
}

static bool takesPlainStores(const Shape *S) {
  if (S->Watcher)
    return false;
  if (!S->Metatable)
    return true;
  consult(S->Metatable);
  return findHandler(S->Metatable, Event::NewIndex).isNil();
}

/// Decides whether compiled code may use a record's slots without looking
/// further.
[[gnu::noinline]] static void vet(Shape *S) {
  if (!S->Record) {
    S->Flags |= ShapeIsVetted;
    return;
  }
  uint32_t Generation = CacheGeneration;
  bool Reads = true, Writes = takesPlainStores(S);
  for (uint32_t Slot = 0; Reads && Slot < S->Count; ++Slot)
    Reads = inheritsNothing(S, S->keyAt(Slot));
  if (Generation != CacheGeneration || !VettedShapes.push(S))
    return;
  S->ReadRecord = Reads ? S->Record : 0;
  S->WriteRecord = Writes ? S->Record : 0;
  S->Flags |= ShapeIsVetted;
}

//===--- Loads ------------------------------------------------------------===//

/// Where every table of T's shape has Key; nothing if they differ. Next is set
/// if a nil there means looking further, which a site's cache cannot express.
static FieldCache planLoad(Table *T, String *Key) {
  Shape *S = T->TheShape;
  if (uint32_t Slot = S->find(Key); Slot != Shape::NoSlot) {
    // A nil slot must read as nil, unless we would hear of it becoming nil.
    if (S->Watcher && !T->slot(Slot).isNil()) {
      consult(T);
      return cacheForSlot(S, Slot, nullptr);
    }
    return cacheForSlot(S, Slot, inheritsNothing(S, Key) ? nullptr : S);
  }
  if (S->hasHashedStrings()) {
    if (!S->Watcher || S->isWeak())
      return {};
    consult(T);
    if (const Cell *Own = T->findString(Key))
      return cacheForCell(S, Own);
  }
  Inheritance Found = inherit(S->Metatable, Key);
  return Found.IsStable ? cacheForCell(S, Found.From) : FieldCache{};
}

static Value loadAsPlanned(Table *T, String *Key, const FieldCache &Plan,
                           FieldCache *Cache) {
  Value Found = Plan.cell(T).get();
  if (!Plan.Next)
    fillCache(Cache, Plan);
  else if (Found.isNil())
    return Meta->Index(T, Key);
  return Found;
}

[[gnu::noinline]] static Value loadAndRemember(Table *T, String *Key,
                                               FieldCache *Cache) {
  Shape *S = T->TheShape;
  uint32_t Generation = CacheGeneration;
  FieldCache Plan = planLoad(T, Key);
  if (!Plan.Seen)
    return index(T, Key);
  if (Generation != CacheGeneration)
    return loadAsPlanned(T, Key, Plan, nullptr);
  fillShared(SharedLoads.entry(S, Key), Key, Plan);
  return loadAsPlanned(T, Key, Plan, Cache);
}

[[gnu::noinline]] static Value loadFromNonTable(Value Object, String *Key,
                                                FieldCache *Cache) {
  Table *Strings = typeMetatable(Tag::String);
  if (!Object.isString() || !Strings)
    return index(Object, Key);
  Shape *S = &luac_string_shape;
  SharedCache &Shared = SharedLoads.entry(S, Key);
  if (!holds(Shared, S, Key)) {
    uint32_t Generation = CacheGeneration;
    Inheritance Found = inherit(Strings, Key);
    if (!Found.IsStable || !Found.From || Generation != CacheGeneration)
      return index(Object, Key);
    fillShared(Shared, Key, cacheForCell(S, Found.From));
    if (!Shared.Seen)
      return Found.From->get();
  }
  fillCache(Cache, Shared);
  return reinterpret_cast<const Cell *>(Shared.Offset)->get();
}

Value luac::rt::getFieldSlowly(Value Object, String *Key, FieldCache *Cache) {
  if (!Object.isTable())
    return loadFromNonTable(Object, Key, Cache);
  Table *T = Object.asTable();
  if (!(T->TheShape->Flags & ShapeIsVetted)) [[unlikely]]
    vet(T->TheShape);
  Shape *S = T->TheShape;
  if (SharedCache &Shared = SharedLoads.entry(S, Key); holds(Shared, S, Key))
    return loadAsPlanned(T, Key, Shared, Cache);
  // These are beyond caching, and must not pay for an attempt each time.
  if (S->find(Key) == Shape::NoSlot &&
      ((S->hasHashedStrings() && !S->Watcher) ||
       (S->Metatable && findHandler(S->Metatable, Event::Index).isFunction())))
    return index(T, Key);
  return loadAndRemember(T, Key, Cache);
}

//===--- Stores -----------------------------------------------------------===//

[[gnu::noinline]] static void storeAndRemember(Table *T, String *Key, Value V,
                                               FieldCache *Cache) {
  uint32_t Generation = CacheGeneration;
  Shape *Old = T->TheShape;
  if (!takesPlainStores(Old)) {
    if (Old->Metatable && T->getString(Key).isNil())
      return Meta->NewIndex(T, Key, V, /*IsComputed=*/false);
    return T->setString(Key, V, /*IsComputed=*/false);
  }
  T->setString(Key, V, /*IsComputed=*/false);
  Shape *New = T->TheShape;
  uint32_t Slot = New->find(Key);
  if (Slot == Shape::NoSlot || Generation != CacheGeneration)
    return;
  if (New != Old &&
      (Old->hasHashedStrings() || New->extraCapacity() != Old->extraCapacity()))
    return;
  FieldCache Plan = cacheForSlot(Old, Slot, New);
  fillShared(SharedStores.entry(Old, Key), Key, Plan);
  fillCache(Cache, Plan);
}

void luac::rt::setFieldSlowly(Value Object, String *Key, Value V,
                              FieldCache *Cache) {
  if (!Object.isTable())
    return Meta->NewIndex(Object, Key, V, /*IsComputed=*/false);
  Table *T = Object.asTable();
  if (!(T->TheShape->Flags & ShapeIsVetted)) [[unlikely]]
    vet(T->TheShape);
  Shape *S = T->TheShape;
  SharedCache &Shared = SharedStores.entry(S, Key);
  if (!holds(Shared, S, Key))
    return storeAndRemember(T, Key, V, Cache);
  Shared.cell(T).set(V);
  T->TheShape = Shared.Next;
  fillCache(Cache, Shared);
}
