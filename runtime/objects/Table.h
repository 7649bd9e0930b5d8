// A table has three parts, and a key is in exactly one:
//
// - The array part holds the keys 1 to Capacity, nils included. Payloads and
//   tags are kept apart, so an element takes nine bytes whatever its type.
// - Slots hold the string keys that the shape lists. The first ones follow the
//   table itself and never move; the rest follow its TableExtra.
// - The hash part holds everything else.
//
// Everything here is raw: no metamethod is consulted.

#ifndef LUAC_OBJECTS_TABLE_H
#define LUAC_OBJECTS_TABLE_H

#include "objects/HashPart.h"
#include "objects/Shape.h"

#include <cassert>
#include <optional>

extern "C" {
/// Whether a watched table, and so any metatable, has ever had `__eq`.
extern bool luac_has_eq_handlers;
}

namespace luac::rt {

struct alignas(8) TableExtra {
  HashPart Hash;

  Cell *slots() { return reinterpret_cast<Cell *>(this + 1); }
};

struct Table : TableLayout<uintptr_t> {
  /// A table with room for that many array elements and named fields.
  static Table *create(size_t ArraySize = 0, size_t NumFields = 0);
  /// A table of a given shape, all of whose slots are inline.
  static Table *createShaped(Shape *Initial, size_t ArraySize);

  Table *metatable() const { return TheShape->Metatable; }
  void setMetatable(Table *Meta);

  [[gnu::flatten]] Value get(Value Key) const {
    // A float may equal an integer, and a long string another.
    if (Key.isString() ? !Key.asString()->isInterned() : Key.isFloat())
      return getOther(Key);
    return getIdentical(Key);
  }
  /// As get, for a key that is equal only to itself.
  [[gnu::always_inline]] Value getIdentical(Value Key) const {
    if (Key.isInteger())
      return getInteger(Key.asInteger());
    if (Key.isString())
      if (uint32_t Slot = TheShape->find(Key.asString()); Slot != Shape::NoSlot)
        return slot(Slot).get();
    if (!Extra)
      return {};
    HashEntry *Entry = Extra->Hash.findIdentical(
        Key,
        Key.isString() ? Key.asString()->Hash : HashPart::hashBits(Key.Bits));
    return Entry ? Entry->value() : Value();
  }
  Value getInteger(int64_t Key) const {
    if (inArray(Key))
      return element(Key - 1);
    HashEntry *Entry = Extra ? Extra->Hash.findInteger(Key) : nullptr;
    return Entry ? Entry->value() : Value();
  }
  Value getString(String *Key) const {
    const Cell *Found = findString(Key);
    return Found ? Found->get() : Value();
  }
  Value getField(std::string_view Name) const {
    return getString(String::create(Name));
  }
  /// The key's slot, which may hold nil, or its hash entry, or null.
  [[gnu::flatten]] Cell *findString(String *Key) const {
    if (uint32_t Slot = TheShape->find(Key); Slot != Shape::NoSlot)
      return &slot(Slot);
    HashEntry *Entry = Extra ? Extra->Hash.findString(Key) : nullptr;
    return Entry ? &Entry->cell() : nullptr;
  }

  /// A nil or NaN key is an error.
  void set(Value Key, Value V) {
    if (Key.isInteger())
      setInteger(Key.asInteger(), V);
    else if (Key.isString())
      setString(Key.asString(), V);
    else
      setOther(Key, V);
  }
  void setInteger(int64_t Key, Value V) {
    if (inArray(Key))
      setElement(Key - 1, V);
    else if (Key != Capacity + 1LL || !tryGrowShortList(V))
      setHashed(Value::integer(Key), V);
  }
  /// As setInteger, for the key after the border.
  void append(int64_t Key, Value V);
  /// IsComputed is false for a key that the program spells out, as in `t.name`.
  /// Such a key is more likely to get a slot.
  void setString(String *Key, Value V, bool IsComputed = true);
  void setField(std::string_view Name, Value V) {
    setString(String::createFieldName(Name), V, /*IsComputed=*/false);
  }

  /// A border, as `#` gives.
  int64_t length() {
    if (Border - 1 < Capacity && tags()[Border - 1] != Tag::Nil &&
        tags()[Border] == Tag::Nil)
      return Border;
    return findBorder();
  }

  /// Traversal. A cursor starts at zero. It survives anything but the addition
  /// of a key: other stores, a new metatable, and collections. Within the array
  /// part it equals the previous key. Returns false at the end.
  bool next(uint64_t &Cursor, Value &Key, Value &V) const;
  /// The cursor that follows Key; none if the table has never had it.
  std::optional<uint64_t> cursorAfter(Value Key) const;

  /// Makes sure that the keys 1 to Size are in the array part.
  void reserveArray(size_t Size) {
    if (Size > Capacity)
      resizeArray(Size);
  }
  /// Makes room for Count more keys in the hash part.
  void reserveHash(size_t Count);

  bool inArray(int64_t Key) const {
    return static_cast<uint64_t>(Key) - 1 < Capacity;
  }
  Tag *tags() const { return reinterpret_cast<Tag *>(Array + Capacity); }
  /// Positions in the array part count from zero.
  Value element(size_t Position) const {
    assert(Position < Capacity && "outside the array part");
    return {tags()[Position], Array[Position]};
  }
  void setElement(size_t Position, Value V) {
    assert(Position < Capacity && "outside the array part");
    Tag *Tags = tags();
    Array[Position] = V.Bits;
    Tags[Position] = V.tag();
  }

  Cell &slot(uint32_t Slot) const {
    assert(Slot < TheShape->Count && "the shape has no such slot");
    uint32_t Inline = TheShape->InlineCapacity;
    return Slot < Inline ? inlineSlots()[Slot] : Extra->slots()[Slot - Inline];
  }

  /// Makes room for the slots of a shape that the table is about to get.
  void growSlots(const Shape &New);

  /// Gives the table a shape of its own; see Shape.h.
  Watch &watch() { return TheShape->Watcher ? *TheShape->Watcher : addWatch(); }

  /// Hides all keys and values from the collector for good. From then on the
  /// caller must mark or clear each one in every collection.
  void makeWeak();

private:
  Cell *inlineSlots() const {
    return reinterpret_cast<Cell *>(const_cast<Table *>(this) + 1);
  }
  HashPart &hashPart();
  Watch &addWatch();
  void reshape(Shape *Bare, Table *Meta);
  void noteChange(String *Key, Value Old, Value New) const;

  Value getOther(Value Key) const;
  void setOther(Value Key, Value V);
  bool keepsPlaces() const;
  void setHashed(Value Key, Value V);
  void addAfterArray(Value V, HashEntry *Dead);
  void addString(String *Key, Value V, bool IsComputed);
  void addHashed(Value Key, Value V);

  bool nextInAnyPart(uint64_t &Cursor, Value &Key, Value &V) const;
  int64_t findBorder();
  int64_t findHashedBorder() const;
  bool hasHoles() const;
  bool tryGrowArray();
  bool tryGrowShortList(Value V);
  void rebalance(Value NewKey);
  void resizeArray(size_t NewCapacity);
  void markArrayEnd();
};

} // namespace luac::rt

#endif // LUAC_OBJECTS_TABLE_H
