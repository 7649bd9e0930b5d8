// Plans field accesses, and carries out those that missed their inline cache.

#include "objects/FieldCache.h"

#include "objects/CacheValidity.h"
#include "objects/SharedCache.h"
#include "operators/MetaLayer.h"
#include "operators/Operators.h"

#include <cassert>
#include <utility>

#include <gc/gc.h>

using namespace luac::rt;

Shape luac_string_shape;

extern "C" {
SharedCache luac_shared_loads[1 << SharedCacheBits];
SharedCache luac_shared_stores[1 << SharedCacheBits];
}

namespace {

/// The shape and key that last missed at some place in the shared caches.
struct RecentMiss {
  uint16_t Check : 12;
  /// How many more of their misses get no plan.
  uint16_t Wait : 4;
};

} // namespace

alignas(void *) static RecentMiss RecentMisses[1 << SharedCacheBits];
static const Cell AbsentCell = {};

void luac::rt::initializeFieldCaches() {
  for (SharedCache *All : {luac_shared_loads, luac_shared_stores})
    GC_exclude_static_roots(All, All + (1 << SharedCacheBits));
  GC_exclude_static_roots(RecentMisses, std::end(RecentMisses));
}

static uint32_t indexOf(const Shape *S, const String *Key) {
  return sharedCacheIndex(uintptr_t(S), uintptr_t(Key));
}

/// An entry that is displaced moves to the neighbouring place, so that two busy
/// ones that collide do not have to be planned again each time.
static void fillShared(SharedCache *All, const SharedCache &New) {
  const Shape *S = New.Plan.Seen;
  uint32_t I = indexOf(S, New.key());
  bool HoldsForever = S->Bare == S && (New.key()->Flags & StringIsStatic);
  if (!HoldsForever && !trackShared(&All[I & ~1U], New.key()))
    return;
  if (All[I].Plan.Seen)
    All[I ^ 1] = All[I];
  All[I] = New;
}

/// A displaced entry now and then gets its place back, in case it is the busier
/// one, since compiled code looks only there.
static const SharedCache *findShared(SharedCache *All, const Shape *S,
                                     const String *Key) {
  constexpr unsigned SwapEvery = 16;
  static unsigned DisplacedHits;
  uint32_t I = indexOf(S, Key);
  if (All[I].holds(S, Key)) [[likely]]
    return &All[I];
  if (!All[I ^ 1].holds(S, Key))
    return nullptr;
  if (++DisplacedHits % SwapEvery)
    return &All[I ^ 1];
  std::swap(All[I], All[I ^ 1]);
  return &All[I];
}

/// Many metatables serve one table, or live briefly. A plan costs several
/// lookups, so such a shape gets one only when it misses twice in a short time.
[[gnu::always_inline]] static bool isWorthPlanning(const Shape *S,
                                                   const String *Key) {
  // Or two that share a place here could keep each other out for ever.
  constexpr unsigned PlanAnywayEvery = 8191;
  static unsigned Countdown = PlanAnywayEvery;
  if (S->Bare == S)
    return true;
  RecentMiss &Last = RecentMisses[indexOf(S, Key)];
  RecentMiss New = {uint16_t((uintptr_t(S) / sizeof *S + Key->Hash) % 4096), 0};
  if (--Countdown == 0) {
    Countdown = PlanAnywayEvery;
    return true;
  }
  if (Last.Check != New.Check) {
    Last = New;
    return false;
  }
  if (!Last.Wait)
    return true;
  --Last.Wait;
  return false;
}

/// Whether the plan may be cached. If not, the next few would likely be wasted
/// too.
static bool conclude(const Planning &Attempt, const Shape *S,
                     const String *Key) {
  if (!Attempt.mayBeCached())
    RecentMisses[indexOf(S, Key)].Wait = 15;
  return Attempt.mayBeCached();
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

static bool hasNewIndex(const Shape *S) {
  return S->Metatable && !findHandler(S->Metatable, Event::NewIndex).isNil();
}

static bool takesPlainStores(const Shape *S) {
  if (S->Watcher)
    return false;
  if (S->Metatable)
    consult(S->Metatable);
  return !hasNewIndex(S);
}

/// Sets ReadRecord and WriteRecord, which let compiled code use a record's
/// slots without consulting `__index` or `__newindex`.
[[gnu::noinline]] static void updateRecordAccess(Shape *S) {
  constexpr uint8_t DelayAfterRefusal = 31;
  if (S->UpdateDelay) {
    --S->UpdateDelay;
    return;
  }
  bool Reads = true, Writes = !S->Watcher;
  if (S->Record && S->Metatable) {
    Planning Attempt;
    Writes = takesPlainStores(S);
    uint32_t NumKeys = S->Keys ? S->Keys->NumInRecord : 0;
    bool IsTracked = trackRecord(*S, nullptr);
    for (uint32_t I = 0; Reads && I < NumKeys; ++I) {
      Reads = inheritsNothing(S, S->keyAt(I));
      IsTracked = IsTracked && trackRecord(*S, S->keyAt(I));
    }
    if (!IsTracked || !Attempt.mayBeCached()) {
      S->UpdateDelay = DelayAfterRefusal;
      return;
    }
  }
  S->ReadRecord = Reads ? S->Record : 0;
  S->WriteRecord = Writes ? S->Record : 0;
  S->Flags |= ShapeRecordIsCurrent;
}

//===--- Loads ------------------------------------------------------------===//

/// How every table of T's shape finds Key.
static SharedCache planLoad(Table *T, String *Key) {
  Shape *S = T->TheShape;
  auto Direct = [&](const FieldCache &Plan) {
    return SharedCache::of(Plan, Key, Route::Direct);
  };
  if (uint32_t Slot = S->find(Key); Slot != Shape::NoSlot) {
    FieldCache Plan = cacheForSlot(S, Slot, nullptr);
    // A watched table tells when a slot becomes nil, so a full slot can be
    // cached whatever `__index` would give.
    if (S->Watcher && !T->slot(Slot).isNil())
      consult(T, Key);
    else if (!inheritsNothing(S, Key))
      return SharedCache::of(Plan, Key, Route::Shadowing);
    return Direct(Plan);
  }
  auto Search = SharedCache::of(cacheForCell(S, nullptr), Key, Route::Search);
  if (S->hasHashedStrings()) {
    if (!S->Watcher || S->isWeak())
      return Search;
    consult(T, Key);
    if (const Cell *Own = T->findString(Key))
      return Direct(cacheForCell(S, Own));
  }
  Inheritance Found = inherit(S->Metatable, Key);
  return Found.IsStable ? Direct(cacheForCell(S, Found.From)) : Search;
}

[[gnu::noinline]] static Value search(Table *T, String *Key) {
  if (T->Extra)
    if (const HashEntry *Entry = T->Extra->Hash.findIdentical(Key, Key->Hash))
      return Entry->value();
  return T->metatable() ? Meta->Index(T, Key) : Value();
}

[[gnu::always_inline]] static Value loadAsPlanned(Table *T, String *Key,
                                                  const SharedCache &Known,
                                                  FieldCache *Cache) {
  if (Known.route() == Route::Search)
    return search(T, Key);
  Value Found = Known.Plan.cell(T).get();
  if (Known.route() == Route::Direct)
    fillCache(Cache, Key, Known.Plan);
  else if (Found.isNil())
    return Meta->Index(T, Key);
  return Found;
}

/// Tables with a metatable each are mostly visited in the order in which they
/// were made. The processor does not see that through the chain of loads from a
/// table to its shape and its parent, so this fetches a few tables ahead.
static void prefetchAfter(const Table *T) {
  constexpr uintptr_t Distance = 4;
  // They are inverted, so that they keep nothing alive.
  static uintptr_t LastTable, LastShape;
  auto Advance = [](uintptr_t &Last, const void *Now) {
    auto Address = reinterpret_cast<uintptr_t>(Now);
    return Address + (Address - ~std::exchange(Last, ~Address)) * Distance;
  };
  if (~LastTable == uintptr_t(T))
    return;
  uintptr_t Ahead = Advance(LastTable, T);
  // A parent that was made with its table lies beside it.
  for (uintptr_t Address : {Ahead - sizeof *T, Ahead, Ahead + sizeof *T * 2,
                            Advance(LastShape, T->TheShape)})
    __builtin_prefetch(reinterpret_cast<void *>(Address));
}

[[gnu::noinline, gnu::flatten]] static Value loadWithoutPlan(Table *T,
                                                             String *Key) {
  auto Find = [Key](const Table *In) -> const Cell * {
    if (uint32_t Slot = In->TheShape->find(Key); Slot != Shape::NoSlot)
      return &In->slot(Slot);
    HashEntry *Entry =
        In->Extra ? In->Extra->Hash.findIdentical(Key, Key->Hash) : nullptr;
    return Entry ? &Entry->cell() : &AbsentCell;
  };
  prefetchAfter(T);
  const Cell *Found = Find(T);
  if (Found->isNil() && (T->TheShape->Flags & ShapeKnowsParent))
    Found = Find(static_cast<AllocatedShape *>(T->TheShape)->Parent);
  return Found->isNil() && T->metatable() ? Meta->Index(T, Key) : Found->get();
}

[[gnu::noinline]] static Value loadAndRemember(Table *T, String *Key,
                                               FieldCache *Cache) {
  Shape *S = T->TheShape;
  if (!S->isRecordCurrent())
    updateRecordAccess(S);
  if (const SharedCache *Known = findShared(luac_shared_loads, S, Key))
    return loadAsPlanned(T, Key, *Known, Cache);
  if (!isWorthPlanning(S, Key))
    return loadWithoutPlan(T, Key);
  Planning Attempt;
  SharedCache New = planLoad(T, Key);
  if (!conclude(Attempt, S, Key))
    return loadAsPlanned(T, Key, New, nullptr);
  fillShared(luac_shared_loads, New);
  return loadAsPlanned(T, Key, New, Cache);
}

[[gnu::noinline]] static Value loadFromNonTable(Value Object, String *Key,
                                                FieldCache *Cache) {
  Table *Strings = typeMetatable(Tag::String);
  if (!Object.isString() || !Strings)
    return index(Object, Key);
  Shape *S = &luac_string_shape;
  if (const SharedCache *Known = findShared(luac_shared_loads, S, Key)) {
    fillCache(Cache, Key, Known->Plan);
    return reinterpret_cast<const Cell *>(Known->Plan.Offset)->get();
  }
  Planning Attempt;
  Inheritance Found = inherit(Strings, Key);
  if (!Found.IsStable || !Found.From || !Attempt.mayBeCached())
    return index(Object, Key);
  fillShared(luac_shared_loads,
             SharedCache::of(cacheForCell(S, Found.From), Key, Route::Direct));
  return Found.From->get();
}

Value luac::rt::getFieldSlowly(Value Object, String *Key, FieldCache *Cache) {
  if (!Object.isTable())
    return loadFromNonTable(Object, Key, Cache);
  Table *T = Object.asTable();
  const Shape *S = T->TheShape;
  if (!S->isRecordCurrent()) [[unlikely]]
    return isWorthPlanning(S, Key) ? loadAndRemember(T, Key, Cache)
                                   : loadWithoutPlan(T, Key);
  const SharedCache &Known = luac_shared_loads[indexOf(S, Key)];
  if (!Known.holds(S, Key) ||
      (Cache && !Cache->Seen && Known.route() == Route::Direct)) [[unlikely]]
    return loadAndRemember(T, Key, Cache);
  return loadAsPlanned(T, Key, Known, Cache);
}

//===--- Stores -----------------------------------------------------------===//

static void storeUnlessAbsent(Table *T, String *Key, Value V) {
  if (T->getString(Key).isNil())
    return Meta->NewIndex(T, Key, V, /*IsComputed=*/false);
  T->setString(Key, V, /*IsComputed=*/false);
}

[[gnu::noinline]] static void storeWithoutPlan(Table *T, String *Key, Value V) {
  if (hasNewIndex(T->TheShape))
    return storeUnlessAbsent(T, Key, V);
  T->setString(Key, V, /*IsComputed=*/false);
}

static void storeAsPlanned(Table *T, const FieldCache &Plan, Value V) {
  Plan.cell(T).set(V);
  T->TheShape = Plan.Next;
}

static void planStore(Table *T, String *Key, Value V, FieldCache *Cache) {
  Planning Attempt;
  Shape *Old = T->TheShape;
  if (!takesPlainStores(Old))
    return storeWithoutPlan(T, Key, V);
  T->setString(Key, V, /*IsComputed=*/false);
  Shape *New = T->TheShape;
  uint32_t Slot = New->find(Key);
  if (!conclude(Attempt, Old, Key) || Slot == Shape::NoSlot ||
      (New != Old && Old->hasHashedStrings()))
    return;
  assert(!New->Watcher &&
         "the runtime must see every store to a watched table");
  FieldCache Plan = cacheForSlot(Old, Slot, New);
  bool Grows = New->extraCapacity() != Old->extraCapacity();
  fillShared(
      luac_shared_stores,
      SharedCache::of(Plan, Key, Grows ? Route::Growing : Route::Direct));
  if (!Grows)
    fillCache(Cache, nullptr, Plan);
}

[[gnu::noinline]] static void storeAndRemember(Table *T, String *Key, Value V,
                                               FieldCache *Cache) {
  Shape *S = T->TheShape;
  if (hasNewIndex(S))
    return storeUnlessAbsent(T, Key, V);
  if (!S->isRecordCurrent()) {
    if (!isWorthPlanning(S, Key))
      return storeWithoutPlan(T, Key, V);
    updateRecordAccess(S);
    // That has made T watched, if it inherits from itself.
    if (T->TheShape != S)
      return storeWithoutPlan(T, Key, V);
  }
  const SharedCache *Known = findShared(luac_shared_stores, S, Key);
  if (!Known)
    return isWorthPlanning(S, Key) ? planStore(T, Key, V, Cache)
                                   : storeWithoutPlan(T, Key, V);
  FieldCache Plan = Known->Plan;
  if (Known->route() == Route::Direct)
    fillCache(Cache, nullptr, Plan);
  else if (V.isNil())
    return;
  else
    T->growSlots(*Plan.Next);
  storeAsPlanned(T, Plan, V);
}

void luac::rt::setFieldSlowly(Value Object, String *Key, Value V,
                              FieldCache *Cache) {
  if (!Object.isTable())
    return Meta->NewIndex(Object, Key, V, /*IsComputed=*/false);
  Table *T = Object.asTable();
  const Shape *S = T->TheShape;
  if (S->Watcher)
    return storeWithoutPlan(T, Key, V);
  const SharedCache &Known = luac_shared_stores[indexOf(S, Key)];
  if (!S->isRecordCurrent() || !Known.holds(S, Key) ||
      Known.route() != Route::Direct || (Cache && !Cache->Seen))
    return storeAndRemember(T, Key, V, Cache);
  if (Cache)
    *Cache = Known.Plan;
  storeAsPlanned(T, Known.Plan, V);
}
