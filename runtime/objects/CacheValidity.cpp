// Everything that may have to be emptied is on one list, and the items for each
// key are chained. An item that has been dealt with stays, without a target,
// until the next flush.

#include "objects/CacheValidity.h"

#include "collector/AddressMap.h"
#include "collector/DeadStack.h"
#include "collector/HiddenList.h"
#include "collector/Marker.h"
#include "objects/SharedCache.h"

#include <gc/gc.h>

using namespace luac::rt;

namespace {

struct Dependent {
  enum Kind : uint8_t { Site, SharedPair, Record };

  void *Target;
  const String *Key;
  /// The position + 1 of the next with this key.
  uint32_t Next;
  Kind Is;

  FieldCache &site() const { return *static_cast<FieldCache *>(Target); }
  std::span<SharedCache> pair() const {
    return {static_cast<SharedCache *>(Target), 2};
  }
  Shape &shape() const { return *static_cast<Shape *>(Target); }
};

struct HiddenPlan {
  FieldCache Plan;
  size_t Position;
};

} // namespace

/// A flush now and then drops what the program no longer uses, which would
/// otherwise cost time in each collection.
static constexpr size_t MaxDependents = 1 << 16;
static constexpr unsigned CollectionsPerFlush = 32;

/// How many plans a table refuses after it has spoiled some.
static constexpr uint8_t Refusals = 64;
static constexpr uint16_t AllKeys = UINT16_MAX;

uint32_t luac::rt::CacheGeneration = 1;
/// Counts the flushes and the refusals.
static uint32_t Setbacks;
static unsigned CollectionsSinceFlush;

static constinit HiddenList<Dependent> Dependents;
static constinit AddressMap FirstForKey;
static constinit HiddenList<HiddenPlan> HiddenPlans;

//===--- Planning ---------------------------------------------------------===//

Planning::Planning() {
  if (Dependents.size() > MaxDependents)
    flushFieldCaches();
  SetbacksBefore = Setbacks;
}

bool Planning::mayBeCached() const { return Setbacks == SetbacksBefore; }

void luac::rt::consult(Table *T, const String *Key) {
  Watch &Watcher = T->watch();
  uint16_t Asked = Key ? Shape::filterBit(Key) : AllKeys;
  if ((Watcher.RefusedKeys & Asked) != Asked) [[likely]] {
    Watcher.ConsultedIn = CacheGeneration;
    return;
  }
  ++Setbacks;
  if (--Watcher.RefusalsLeft == 0)
    Watcher.RefusedKeys = 0;
}

static bool track(Dependent::Kind Is, void *Target, const String *Key) {
  auto Next = static_cast<uint32_t>(Key ? FirstForKey.lookup(Key) : 0);
  if (!Dependents.push({Target, Key, Next, Is}))
    return false;
  if (!Key || FirstForKey.set(Key, Dependents.size()))
    return true;
  Dependents.pop();
  return false;
}

bool luac::rt::trackSite(FieldCache &Cache, const String *Key) {
  return track(Dependent::Site, &Cache, Key);
}

bool luac::rt::trackShared(SharedCache *Pair, const String *Key) {
  return track(Dependent::SharedPair, Pair, Key);
}

bool luac::rt::trackRecord(Shape &S, const String *Key) {
  return track(Dependent::Record, &S, Key);
}

//===--- Changes ----------------------------------------------------------===//

static void discharge(Dependent &Item) {
  if (!Item.Target)
    return;
  switch (Item.Is) {
  case Dependent::Site:
    Item.site() = {};
    break;
  case Dependent::SharedPair:
    for (SharedCache &Entry : Item.pair())
      if (Entry.key() == Item.Key)
        Entry = {};
    break;
  case Dependent::Record:
    Item.shape().forgetRecordAccess();
    break;
  }
  Item.Target = nullptr;
}

/// Returns whether there were any.
static bool emptyCachesFor(const String *Key) {
  size_t Link = FirstForKey.lookup(Key);
  if (!Link)
    return false;
  FirstForKey.erase(Key);
  for (; Link; Link = Dependents[Link - 1].Next)
    discharge(Dependents[Link - 1]);
  return true;
}

void luac::rt::flushFieldCaches() {
  for (Dependent &Item : Dependents)
    discharge(Item);
  Dependents.clear();
  FirstForKey.clear();
  CollectionsSinceFlush = 0;
  ++CacheGeneration;
  ++Setbacks;
}

static void refuse(const Table *T, uint16_t Keys) {
  Watch &Watcher = *T->TheShape->Watcher;
  Watcher.RefusedKeys |= Keys;
  Watcher.RefusalsLeft = Refusals;
}

void luac::rt::invalidateKey(const Table *T, const String *Key) {
  if (isReliedOn(T) && emptyCachesFor(Key))
    refuse(T, Shape::filterBit(Key));
}

void luac::rt::invalidateExtraSlots(const Table *T) {
  if (!isReliedOn(T))
    return;
  const Shape &S = *T->TheShape;
  for (uint32_t Slot = S.InlineCapacity; Slot < S.Count; ++Slot)
    emptyCachesFor(S.keyAt(Slot));
}

void luac::rt::invalidateEntries(const Table *T) {
  if (!isReliedOn(T) || !T->TheShape->hasHashedStrings())
    return;
  for (const HashEntry &Entry : T->Extra->Hash)
    if (!Entry.isDead() && Entry.key().isString())
      emptyCachesFor(Entry.key().asString());
}

void luac::rt::invalidateClass(const Table *T) {
  if (!isReliedOn(T))
    return;
  flushFieldCaches();
  refuse(T, AllKeys);
}

//===--- Collections ------------------------------------------------------===//

// All that a plan points to can be reached from its two shapes, through their
// metatables or the table that has the shape, for as long as the plan is true.

static bool isImmortal(const Shape *S) { return !S || S->Bare == S; }

static bool hasLiveShapes(const FieldCache &Plan) {
  return isAlive(Plan.Seen) && isAlive(Plan.Next);
}

[[gnu::noinline]] static void hideMortalPlans() {
  for (size_t Position = 0; Position < Dependents.size(); ++Position) {
    Dependent &Item = Dependents[Position];
    if (!Item.Target || Item.Is != Dependent::Site)
      continue;
    FieldCache &Cache = Item.site();
    if (isImmortal(Cache.Seen) && isImmortal(Cache.Next))
      continue;
    if (!HiddenPlans.push({Cache, Position}))
      Item.Target = nullptr;
    Cache = {};
  }
}

void luac::rt::hideFieldCaches() {
  HiddenPlans.clear();
  if (++CollectionsSinceFlush == CollectionsPerFlush)
    flushFieldCaches();
  hideMortalPlans();
  // A copy of a plan would show through the gaps in the marker's frames.
  clearBelow<1024>();
}

/// Returns whether the item still has a target.
static bool survives(const Dependent &Item) {
  if (Item.Is != Dependent::SharedPair) {
    // The evaluator's caches lie within its code.
    const void *Object = GC_base(Item.Target);
    return !Object || isAlive(Object);
  }
  bool IsThere = false;
  for (SharedCache &Entry : Item.pair()) {
    if (Entry.key() != Item.Key)
      continue;
    if (hasLiveShapes(Entry.Plan) && isAlive(Item.Key))
      IsThere = true;
    else
      Entry = {};
  }
  return IsThere;
}

void luac::rt::restoreFieldCaches() {
  for (Dependent &Item : Dependents)
    if (Item.Target && !survives(Item))
      Item.Target = nullptr;
  for (const HiddenPlan &Hidden : HiddenPlans) {
    Dependent &Item = Dependents[Hidden.Position];
    if (Item.Target && hasLiveShapes(Hidden.Plan))
      Item.site() = Hidden.Plan;
    else
      Item.Target = nullptr;
  }
}
