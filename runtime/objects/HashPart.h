// The part of a table that takes any key. Entries are appended in order of
// insertion and chained from an array of buckets, so traversal does not depend
// on addresses and a program behaves the same on every run.

#ifndef LUAC_OBJECTS_HASHPART_H
#define LUAC_OBJECTS_HASHPART_H

#include "objects/String.h"

#include <cassert>

namespace luac::rt {

/// Begins like a Cell. An entry whose value is nil is dead. It keeps its place,
/// so that a traversal can go on from its key, but must not keep that key
/// alive. So KeyBits then holds a tombstone, which the collector does not take
/// for a pointer.
struct HashEntry {
  uint64_t Bits;
  Tag Type;
  Tag KeyType;
  /// The entry was a slot until its table became weak.
  bool WasSlot;
  /// In the first entry: a traversal has got past the table's array part.
  bool WasTraversed;
  /// The next entry's position + 1.
  uint32_t Next;
  uint64_t KeyBits;

  Cell &cell() { return *reinterpret_cast<Cell *>(this); }
  Value value() const { return {Type, Bits}; }
  Value key() const {
    assert(!isDead() && "a dead entry has only a tombstone");
    return {KeyType, KeyBits};
  }
  bool isDead() const { return Type == Tag::Nil; }

  /// A string is known by its text, since an equal one may be another object.
  static uint64_t tombstoneOf(Value Key) {
    return Key.isString() ? Key.asString()->fingerprint() : ~Key.Bits;
  }

  /// Replaces a live entry's value. Nil kills it.
  void set(Value V) {
    assert(!isDead() && "a dead entry needs its key back first");
    if (V.isNil())
      KeyBits = tombstoneOf(key());
    Bits = V.Bits;
    Type = V.tag();
  }
};

/// Keys are normalized: never nil or NaN, and never a float with an integer's
/// value.
struct HashPart {
  /// Capacity entries, and then twice as many buckets.
  HashEntry *Entries;
  uint32_t Capacity;
  uint32_t Used;

  static constexpr size_t BytesPerEntry =
      sizeof(HashEntry) + 2 * sizeof(uint32_t);

  static uint32_t hashBits(uint64_t Bits) {
    return static_cast<uint32_t>((Bits ^ Bits >> 32) * 0x9E3779B97F4A7C15ULL >>
                                 32);
  }
  static uint32_t hashKey(Value Key) {
    return Key.isString() ? Key.asString()->hash() : hashBits(Key.Bits);
  }

  /// The live entry for a key that is equal only to itself.
  HashEntry *findIdentical(Value Key, uint32_t Hash) const {
    if (!Capacity)
      return nullptr;
    for (uint32_t Link = bucket(Hash); Link;) {
      HashEntry &Entry = Entries[Link - 1];
      if (Entry.KeyBits == Key.Bits && Entry.KeyType == Key.tag() &&
          !Entry.isDead())
        return &Entry;
      Link = Entry.Next;
    }
    return nullptr;
  }
  HashEntry *findInteger(int64_t Key) const {
    return findIdentical(Value::integer(Key), hashBits(Key));
  }
  HashEntry *findString(String *Key) const {
    return Key->isInterned() ? findIdentical(Key, Key->Hash) : findLong(Key);
  }
  HashEntry *find(Value Key) const {
    return Key.isString() ? findString(Key.asString())
                          : findIdentical(Key, hashBits(Key.Bits));
  }
  /// The dead entry that Key left behind. There is at most one.
  HashEntry *findDead(Value Key) const;

  /// Adds a key that has no live entry. Fails if there is no room.
  bool tryInsert(Value Key, Value V);

  /// An empty one with room for at least Count entries.
  static HashPart create(uint32_t Count, bool IsWeak);

  // These keep dead entries in their places. There must be room.
  void appendSlot(String *Key, Value V);
  void appendAll(const HashPart &From);
  /// How many of the first entries came from appendSlot.
  uint32_t countFormerSlots() const;

  /// Moves the live entries to new storage with room for at least Count.
  void rebuild(uint32_t Count, bool IsWeak);

  HashEntry *begin() const { return Entries; }
  HashEntry *end() const { return Entries + Used; }

private:
  uint32_t &bucket(uint32_t Hash) const {
    auto *Buckets = reinterpret_cast<uint32_t *>(Entries + Capacity);
    return Buckets[Hash & (Capacity * 2 - 1)];
  }
  HashEntry *findLong(String *Key) const;
  void append(Value Key, Value V, uint32_t Hash);
  void append(Value Key, Value V) { append(Key, V, hashKey(Key)); }
};

} // namespace luac::rt

#endif // LUAC_OBJECTS_HASHPART_H
