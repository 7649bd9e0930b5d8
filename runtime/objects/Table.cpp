#include "objects/Table.h"

#include "ABI/Arithmetic.h"
#include "collector/Heap.h"
#include "execution/Dialect.h"
#include "execution/Error.h"
#include "objects/CacheValidity.h"
#include "objects/Number.h"
#include "operators/MetaLayer.h"

#include <algorithm>
#include <cassert>
#include <cstring>

using namespace luac::rt;

bool luac_has_eq_handlers;

Table *Table::createShaped(Shape *Initial, size_t ArraySize) {
  bool IsInline = Initial->InlineCapacity == 0 && ArraySize != 0 &&
                  ArraySize <= MaxInlineElements;
  auto *T =
      allocateObject<Table>(IsInline ? arrayBytes(ArraySize)
                                     : Initial->InlineCapacity * sizeof(Cell));
  T->TheShape = Initial;
  if (IsInline) {
    T->Array = reinterpret_cast<uint64_t *>(T + 1);
    T->Capacity = T->Border = static_cast<uint32_t>(ArraySize);
  } else {
    T->reserveArray(ArraySize);
  }
  return T;
}

Table *Table::create(size_t ArraySize, size_t NumFields) {
  auto Inline = std::min<size_t>(NumFields, Shape::MaxEmptyCapacity);
  return createShaped(Shape::empty(static_cast<uint32_t>(Inline)), ArraySize);
}

//===--- Shapes -----------------------------------------------------------===//

Watch &Table::addWatch() {
  Shape *Own = AllocatedShape::create(*TheShape);
  auto *Watcher = allocateObject<Watch>();
  Watcher->OwnerCheck = Watch::checkOf(this);
  Own->Watcher = Watcher;
  Own->WriteRecord = 0;
  if (Own->Metatable)
    Own->forgetRecordAccess();
  TheShape = Own;
  luac_has_eq_handlers |= !get(eventName(Event::Eq)).isNil();
  return *Watcher;
}

void Table::reshape(Shape *Bare, Table *Meta) {
  assert(!Bare->Metatable && !Bare->Watcher && "not a bare shape");
  Watch *Watcher = TheShape->Watcher;
  if (!Watcher) {
    TheShape = Bare->withMetatable(Meta);
    return;
  }
  Shape *Own = AllocatedShape::create(*Bare);
  Own->Metatable = Meta;
  Own->Watcher = Watcher;
  Own->WriteRecord = 0;
  if (Meta)
    Own->forgetRecordAccess();
  TheShape = Own;
}

void Table::setMetatable(Table *Meta) {
  if (Meta == metatable())
    return;
  if (Meta)
    Meta->watch();
  invalidateClass(this);
  reshape(TheShape->Bare, Meta);
}

/// Empties the inline caches that a store to a watched table makes wrong. They
/// point at inherited cells, so they survive the replacement of a method, but
/// not a key that is added or removed, nor any change to a metamethod.
void Table::noteChange(String *Key, Value Old, Value New) const {
  Watch &Watcher = *TheShape->Watcher;
  if (Key->view().starts_with("__")) {
    if (!Old.isIdentical(New)) {
      Watcher.AbsentEvents = 0;
      luac_has_eq_handlers |= Key == eventName(Event::Eq);
      if (Key->view() == "__index")
        Watcher.forgetParent();
      invalidateClass(this);
      if (Collector.OnHandlerChange)
        Collector.OnHandlerChange(this, Key);
    }
  } else if (Old.isNil() != New.isNil() && Key->isFieldName()) {
    invalidateKey(this, Key);
  }
}

//===--- Reading and writing ----------------------------------------------===//

static Value normalizeKey(Value Key) {
  if (Key.isFloat())
    if (std::optional<int64_t> Whole = exactInteger(Key.asFloat()))
      return Value::integer(*Whole);
  return Key;
}

Value Table::getOther(Value Key) const {
  return Key.isString() ? getString(Key.asString())
                        : getIdentical(normalizeKey(Key));
}

void Table::setOther(Value Key, Value V) {
  Key = normalizeKey(Key);
  if (Key.isInteger())
    return setInteger(Key.asInteger(), V);
  if (Key.isNil())
    raiseRuntimeError("table index is nil");
  if (Key.isFloat() && std::isnan(Key.asFloat()))
    raiseRuntimeError("table index is NaN");
  setHashed(Key, V);
}

/// A key that is cleared and then set again returns to its old entry, if a
/// traversal may have to go on from there.
bool Table::keepsPlaces() const {
  return Extra && Extra->Hash.Used &&
         (Extra->Hash.Entries->WasTraversed || TheShape->isWeak());
}

/// Sets any key but a string, outside the array part.
void Table::setHashed(Value Key, Value V) {
  uint32_t Hash = HashPart::hashPayload(Key);
  HashEntry *Entry = Extra ? Extra->Hash.findLiveOrDead(Key, Hash) : nullptr;
  if (Entry && !Entry->isDead()) {
    // As HashEntry::set, less the call for a string that would cost a frame.
    if (V.isNil())
      Entry->KeyBits = ~Key.Bits;
    return Entry->cell().set(V);
  }
  if (V.isNil())
    return;
  if (Key.isInteger() && Key.Bits == Capacity + 1ULL)
    return addAfterArray(V, Entry);
  if (Entry)
    return Extra->Hash.revive(*Entry, Key, V);
  if (Extra && Extra->Hash.Used < Extra->Hash.Capacity)
    return Extra->Hash.append(Key, V, Hash);
  addHashed(Key, V);
}

/// Dead is the entry that the key Capacity + 1 has left behind, if any.
[[gnu::noinline]] void Table::addAfterArray(Value V, HashEntry *Dead) {
  Value Key = Value::integer(Capacity + 1LL);
  if (!(Dead && keepsPlaces()) && tryGrowArray())
    return setElement(Key.Bits - 1, V);
  if (!Dead)
    return addHashed(Key, V);
  Extra->Hash.revive(*Dead, Key, V);
  if (Capacity)
    tags()[Capacity] = Tag::True;
}

void Table::setString(String *Key, Value V, bool IsComputed) {
  uint32_t Slot = TheShape->find(Key);
  HashEntry *Entry =
      Slot == Shape::NoSlot && Extra ? Extra->Hash.findString(Key) : nullptr;
  if (TheShape->Watcher) [[unlikely]]
    noteChange(Key,
               Slot != Shape::NoSlot ? slot(Slot).get()
               : Entry               ? Entry->value()
                                     : Value(),
               V);
  if (Slot != Shape::NoSlot)
    return slot(Slot).set(V);
  if (Entry)
    return Entry->set(V);
  if (!V.isNil())
    addString(Key, V, IsComputed);
}

void Table::growSlots(const Shape &New) {
  auto *Grown = allocateObject<TableExtra>(New.extraCapacity() * sizeof(Cell));
  if (Extra) {
    invalidateExtraSlots(this);
    Grown->Hash = Extra->Hash;
    std::copy_n(Extra->slots(), TheShape->extraCapacity(), Grown->slots());
  }
  Extra = Grown;
}

void Table::addString(String *Key, Value V, bool IsComputed) {
  Shape *Old = TheShape;
  Shape *New = Old->bareWithKey(Key, IsComputed);
  if (!New) {
    if (!Old->hasHashedStrings())
      reshape(Old->bareWithHashedStrings(), metatable());
    return addHashed(Key, V);
  }
  if (Old->hasHashedStrings() && keepsPlaces() && Extra->Hash.findDead(Key))
    return addHashed(Key, V);
  if (New->extraCapacity() != Old->extraCapacity())
    growSlots(*New);
  reshape(New, metatable());
  slot(Old->Count).set(V);
}

HashPart &Table::hashPart() {
  if (!Extra)
    Extra = allocateObject<TableExtra>();
  return Extra->Hash;
}

void Table::addHashed(Value Key, Value V) {
  assert((!Key.isString() || TheShape->hasHashedStrings()) &&
         "inline caches would take the key for absent");
  if (!hashPart().tryInsert(Key, V)) {
    rebalance(Key);
    if (Key.isInteger() && inArray(Key.asInteger()))
      return setElement(Key.Bits - 1, V);
    [[maybe_unused]] bool Fits = Extra->Hash.tryInsert(Key, V);
    assert(Fits && "rebalancing leaves room for the new key");
  }
  if (Key.isInteger() && Key.Bits == Capacity + 1ULL)
    markArrayEnd();
}

void Table::reserveHash(size_t Count) {
  HashPart &Hash = hashPart();
  if (Count <= Hash.Capacity - Hash.Used)
    return;
  invalidateEntries(this);
  Hash.rebuild(
      static_cast<uint32_t>(std::min<size_t>(Hash.Used + Count, UINT32_MAX)),
      TheShape->isWeak());
}

/// The slots become the first entries, and dead entries stay, so that the order
/// of a traversal does not change.
void Table::makeWeak() {
  Shape *Old = TheShape;
  assert(!Old->isWeak() && "a table becomes weak only once");
  invalidateClass(this);
  if (Old->Watcher)
    Old->Watcher->forgetParent();
  HashPart &Hash = hashPart();
  HashPart Hidden = HashPart::create(Old->Count + Hash.Used, /*IsWeak=*/true);
  for (uint32_t Slot = 0; Slot < Old->Count; ++Slot)
    Hidden.appendSlot(Old->keyAt(Slot), slot(Slot).get());
  Hidden.appendAll(Hash);
  reshape(Shape::weak(), metatable());
  Hash = Hidden;
  uint32_t Inline = std::min(Old->Count, Old->InlineCapacity);
  std::fill_n(inlineSlots(), Inline, Cell{});
  std::fill_n(Extra->slots(), Old->Count - Inline, Cell{});
  resizeArray(Capacity);
}

//===--- Traversal --------------------------------------------------------===//

// A cursor is the position at which a traversal goes on. Each part of the table
// has a range of positions to itself, so that no part's size affects another's:
// even a store of nil to an absent key can add a slot or an array part.
//
// A weak table's entries begin with its former slots, and so continue the
// slots' range. A cursor in the entries' range is then from before the change.
static constexpr uint64_t FirstSlotCursor = 1ULL << 39;
static constexpr uint64_t FirstEntryCursor = 1ULL << 40;

static uint64_t firstEntryCursor(const Shape &S) {
  return S.isWeak() ? FirstSlotCursor : FirstEntryCursor;
}

static void noteTraversal(TableExtra *Extra) {
  if (Extra && Extra->Hash.Used)
    Extra->Hash.Entries->WasTraversed = true;
}

/// Goes on from Position, among entries whose range begins at Base.
[[gnu::always_inline]] static bool nextEntry(const HashPart &Hash,
                                             uint64_t Base, uint64_t Position,
                                             uint64_t &Cursor, Value &Key,
                                             Value &V) {
  uint64_t Index = Position - Base;
  if (Index < Hash.Used && Hash.Entries[Index].isDead()) [[unlikely]]
    Index = Hash.skipDead(static_cast<uint32_t>(Index));
  if (Index >= Hash.Used)
    return false;
  const HashEntry &Entry = Hash.Entries[Index];
  Cursor = Base + Index + 1;
  Key = Entry.key();
  V = Entry.value();
  if (!Dialect.HasIntegers && Key.isInteger()) [[unlikely]]
    Key = wholeOrFloat(Key.asNumber());
  return true;
}

/// The first position from Position on that has an element, or else End.
static size_t skipHoles(const Tag *Tags, size_t Position, size_t End) {
  constexpr Tag Holes[32] = {};
  while (End - Position >= sizeof Holes &&
         std::memcmp(Tags + Position, Holes, sizeof Holes) == 0)
    Position += sizeof Holes;
  while (Position < End && Tags[Position] == Tag::Nil)
    ++Position;
  return Position;
}

[[gnu::noinline]] bool Table::nextInAnyPart(uint64_t &Cursor, Value &Key,
                                            Value &V) const {
  uint64_t Position = Cursor;
  if (Position < Capacity)
    Position = skipHoles(tags(), Position, Capacity);
  if (Position < Capacity) {
    Cursor = Position + 1;
    Key = Value::integer(static_cast<int64_t>(Cursor));
    V = element(Position);
    return true;
  }
  noteTraversal(Extra);
  uint64_t Base = FirstSlotCursor;
  Position = std::max(Position, Base);
  for (; Position - Base < TheShape->Count; ++Position) {
    auto Slot = static_cast<uint32_t>(Position - Base);
    if (!slot(Slot).isNil()) {
      Cursor = Position + 1;
      Key = TheShape->keyAt(Slot);
      V = slot(Slot).get();
      return true;
    }
  }
  if (!Extra)
    return false;
  Base = firstEntryCursor(*TheShape);
  if (TheShape->isWeak() && Position >= FirstEntryCursor) [[unlikely]]
    Position =
        Position - FirstEntryCursor + Base + Extra->Hash.countFormerSlots();
  Position = std::max(Position, Base);
  return nextEntry(Extra->Hash, Base, Position, Cursor, Key, V);
}

bool Table::next(uint64_t &Cursor, Value &Key, Value &V) const {
  // Most steps of a long traversal go from one hash entry to the next.
  if (Cursor >= FirstEntryCursor && !TheShape->isWeak())
    return nextEntry(Extra->Hash, FirstEntryCursor, Cursor, Cursor, Key, V);
  return nextInAnyPart(Cursor, Key, V);
}

std::optional<uint64_t> Table::cursorAfter(Value Key) const {
  if (Key.isNil())
    return 0;
  Key = normalizeKey(Key);
  if (Key.isInteger() && inArray(Key.asInteger()))
    return Key.Bits;
  if (Key.isString())
    if (uint32_t Slot = TheShape->find(Key.asString()); Slot != Shape::NoSlot)
      return FirstSlotCursor + Slot + 1;
  if (!Extra)
    return std::nullopt;
  const HashEntry *Entry = Extra->Hash.find(Key);
  if (!Entry)
    Entry = Extra->Hash.findDead(Key);
  if (!Entry)
    return std::nullopt;
  noteTraversal(Extra);
  return firstEntryCursor(*TheShape) + (Entry - Extra->Hash.Entries) + 1;
}
