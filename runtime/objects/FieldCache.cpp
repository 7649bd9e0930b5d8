// A miss in an inline cache goes to a global cache, indexed by shape and key.
// That one also serves megamorphic sites, and sites without an inline cache.
//
// A lookup may allocate, and a collection empties the caches. So an answer is
// kept only if the generation is the same afterwards.

#include "objects/FieldCache.h"

#include "collector/HiddenList.h"
#include "execution/Error.h"
#include "operators/MetaLayer.h"
#include "operators/Operators.h"

#include <cassert>

#include <gc/gc.h>

using namespace luac::rt;

Shape luac_string_shape;
uint32_t luac::rt::CacheGeneration = 1;

namespace {

struct SharedCache {
  FieldCache Plan;
  /// The key's address. Its lowest bit is set if compiled code must not use the
  /// plan, which makes that code's comparison of keys fail.
  uintptr_t Key;

  bool holds(const Shape *S, const String *For) const {
    return Plan.Seen == S && (Key & ~uintptr_t(1)) == uintptr_t(For);
  }
};
static_assert(sizeof(SharedCache) == sizeof(SharedCacheLayout<uintptr_t>));

} // namespace

extern "C" {
SharedCache luac_shared_loads[1 << SharedCacheBits];
SharedCache luac_shared_stores[1 << SharedCacheBits];
}

static constinit HiddenList<FieldCache *> FilledCaches;
static constinit HiddenList<Shape *> UpdatedShapes;
static const Cell AbsentCell = {};

void luac::rt::flushFieldCaches() {
  for (FieldCache *Cache : FilledCaches)
    *Cache = {};
  for (Shape *S : UpdatedShapes) {
    S->ReadRecord = S->WriteRecord = 0;
    S->Flags &= ~ShapeRecordIsCurrent;
  }
  FilledCaches.clear();
  UpdatedShapes.clear();
  ++CacheGeneration;
}

void luac::rt::fillCache(FieldCache *Cache, const FieldCache &With) {
  assert(With.Seen && "a cache without a shape counts as unlisted");
  if (Cache && (Cache->Seen || FilledCaches.push(Cache)))
    *Cache = With;
}

void luac::rt::initializeFieldCaches() {
  for (SharedCache *All : {luac_shared_loads, luac_shared_stores})
    GC_exclude_static_roots(All, All + (1 << SharedCacheBits));
}

static void copyEntry(SharedCache &To, const SharedCache &From) {
  if (From.Plan.Seen) {
    fillCache(&To.Plan, From.Plan);
    To.Key = From.Key;
  }
}

/// An entry that is displaced moves to the neighbouring place, so that two busy
/// ones that collide do not have to be planned again each time.
static void fillShared(SharedCache *All, const SharedCache &New) {
  uint32_t I = sharedCacheIndex(uintptr_t(New.Plan.Seen), New.Key & ~1U);
  copyEntry(All[I ^ 1], All[I]);
  copyEntry(All[I], New);
}

static const FieldCache *findShared(const SharedCache *All, const Shape *S,
                                    const String *Key) {
  uint32_t I = sharedCacheIndex(uintptr_t(S), uintptr_t(Key));
  if (All[I].holds(S, Key)) [[likely]]
    return &All[I].Plan;
  return All[I ^ 1].holds(S, Key) ? &All[I ^ 1].Plan : nullptr;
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

/// Sets ReadRecord and WriteRecord, which let compiled code use a record's
/// slots without consulting `__index` or `__newindex`.
[[gnu::noinline]] static void updateRecordAccess(Shape *S) {
  if (!S->Record) {
    S->Flags |= ShapeRecordIsCurrent;
    return;
  }
  uint32_t Generation = CacheGeneration;
  bool Reads = true, Writes = takesPlainStores(S);
  for (uint32_t Slot = 0; Reads && Slot < S->Count; ++Slot)
    Reads = inheritsNothing(S, S->keyAt(Slot));
  if (Generation != CacheGeneration || !UpdatedShapes.push(S))
    return;
  S->ReadRecord = Reads ? S->Record : 0;
  S->WriteRecord = Writes ? S->Record : 0;
  S->Flags |= ShapeRecordIsCurrent;
}

//===--- Loads ------------------------------------------------------------===//

/// Finds the cell in which every table of T's shape has Key. The plan is empty
/// if there is no such cell. Next is set if a nil in the cell sends the lookup
/// on to `__index`, which an inline cache cannot express.
static FieldCache planLoad(Table *T, String *Key) {
  Shape *S = T->TheShape;
  if (uint32_t Slot = S->find(Key); Slot != Shape::NoSlot) {
    // A watched table flushes the caches when a slot becomes nil, so a full
    // slot can be cached whatever `__index` would give.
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
  uint32_t Generation = CacheGeneration;
  FieldCache Plan = planLoad(T, Key);
  if (!Plan.Seen)
    return index(T, Key);
  if (Generation != CacheGeneration)
    return loadAsPlanned(T, Key, Plan, nullptr);
  fillShared(luac_shared_loads,
             {Plan, uintptr_t(Key) + (Plan.Next != nullptr)});
  return loadAsPlanned(T, Key, Plan, Cache);
}

[[gnu::noinline]] static Value loadFromNonTable(Value Object, String *Key,
                                                FieldCache *Cache) {
  Table *Strings = typeMetatable(Tag::String);
  if (!Object.isString() || !Strings)
    return index(Object, Key);
  Shape *S = &luac_string_shape;
  if (const FieldCache *Known = findShared(luac_shared_loads, S, Key)) {
    fillCache(Cache, *Known);
    return reinterpret_cast<const Cell *>(Known->Offset)->get();
  }
  uint32_t Generation = CacheGeneration;
  Inheritance Found = inherit(Strings, Key);
  if (!Found.IsStable || !Found.From || Generation != CacheGeneration)
    return index(Object, Key);
  fillShared(luac_shared_loads, {cacheForCell(S, Found.From), uintptr_t(Key)});
  return Found.From->get();
}

Value luac::rt::getFieldSlowly(Value Object, String *Key, FieldCache *Cache) {
  if (!Object.isTable())
    return loadFromNonTable(Object, Key, Cache);
  Table *T = Object.asTable();
  if (!(T->TheShape->Flags & ShapeRecordIsCurrent)) [[unlikely]]
    updateRecordAccess(T->TheShape);
  Shape *S = T->TheShape;
  if (const FieldCache *Known = findShared(luac_shared_loads, S, Key))
    return loadAsPlanned(T, Key, *Known, Cache);
  // Such lookups can never be cached, so they skip the attempt.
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
  assert(!New->Watcher &&
         "the runtime must see every store to a watched table");
  FieldCache Plan = cacheForSlot(Old, Slot, New);
  fillShared(luac_shared_stores, {Plan, uintptr_t(Key)});
  fillCache(Cache, Plan);
}

void luac::rt::setFieldSlowly(Value Object, String *Key, Value V,
                              FieldCache *Cache) {
  if (!Object.isTable())
    return Meta->NewIndex(Object, Key, V, /*IsComputed=*/false);
  Table *T = Object.asTable();
  if (!(T->TheShape->Flags & ShapeRecordIsCurrent)) [[unlikely]]
    updateRecordAccess(T->TheShape);
  const FieldCache *Known = findShared(luac_shared_stores, T->TheShape, Key);
  if (!Known) {
    // Replacing one value with another needs neither a flush nor `__newindex`.
    Cell *Own =
        T->TheShape->Watcher || T->metatable() ? T->findString(Key) : nullptr;
    if (Own && !Own->isNil() && !V.isNil() && !takesPlainStores(T->TheShape) &&
        !Key->view().starts_with("__"))
      return Own->set(V);
    return storeAndRemember(T, Key, V, Cache);
  }
  Known->cell(T).set(V);
  T->TheShape = Known->Next;
  fillCache(Cache, *Known);
}
