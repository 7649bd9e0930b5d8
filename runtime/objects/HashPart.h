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
  bool WasSlot : 1;
  /// In the first entry: a traversal has got past the table's array part.
  bool WasTraversed : 1;
  /// In a dead entry: this many entries from here on, as a power of two, are
  /// known to be dead. See HashPart::skipDead.
  uint8_t DeadRunBits;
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
  /// Neighbouring integers get neighbouring buckets, so that a queue or a run
  /// of keys seldom misses the cache. The small gaps within a run keep keys
  /// that are a power of two apart from colliding in a small table.
  static uint32_t hashInteger(uint64_t Key) {
    constexpr unsigned GapBits = 6, RunBits = 12;
    return static_cast<uint32_t>(Key + (Key >> GapBits)) +
           hashBits(Key >> RunBits);
  }
  /// For any key but a string.
  static uint32_t hashPayload(Value Key) {
    return Key.isInteger() ? hashInteger(Key.Bits) : hashBits(Key.Bits);
  }
  static uint32_t hashKey(Value Key) {
    return Key.isString() ? Key.asString()->hash() : hashPayload(Key);
  }

  /// The live entry for a key that is equal only to itself.
  HashEntry *findIdentical(Value Key, uint32_t Hash) const {
    for (uint32_t Link = firstLink(Hash); Link;) {
      HashEntry &Entry = Entries[Link - 1];
      if (Entry.KeyBits == Key.Bits && Entry.KeyType == Key.tag() &&
          !Entry.isDead())
        return &Entry;
      Link = Entry.Next;
    }
    return nullptr;
  }
  HashEntry *findInteger(int64_t Key) const {
    return findIdentical(Value::integer(Key), hashInteger(Key));
  }
  HashEntry *findString(String *Key) const {
    return Key->isInterned() ? findIdentical(Key, Key->Hash) : findLong(Key);
  }
  HashEntry *find(Value Key) const {
    return Key.isString() ? findString(Key.asString())
                          : findIdentical(Key, hashPayload(Key));
  }
  /// The dead entry that Key left behind. There is at most one.
  HashEntry *findDead(Value Key) const;

  /// The entry, live or dead, of any key but a string.
  HashEntry *findLiveOrDead(Value Key, uint32_t Hash) const {
    for (uint32_t Link = firstLink(Hash); Link;) {
      HashEntry &Entry = Entries[Link - 1];
      if (Entry.KeyBits == (Entry.isDead() ? ~Key.Bits : Key.Bits) &&
          Entry.KeyType == Key.tag())
        return &Entry;
      Link = Entry.Next;
    }
    return nullptr;
  }

  /// The first position after a dead entry's that is live, or else Used.
  uint32_t skipDead(uint32_t Position) const;

  /// Adds a key that has no live entry. Fails if there is no room.
  bool tryInsert(Value Key, Value V);
  /// Gives a dead entry its key back.
  void revive(HashEntry &Dead, Value Key, Value V);
  /// Adds a key that has no entry at all. There must be room.
  void append(Value Key, Value V, uint32_t Hash) {
    assert(Used < Capacity && "no room for an entry");
    uint32_t &Head = bucket(Hash);
    Entries[Used] = {V.Bits, V.tag(), Key.tag(), {}, {}, {}, Head, Key.Bits};
    Head = ++Used;
  }

  /// An empty one with room for at least Count entries.
  static HashPart create(uint32_t Count, bool IsWeak);

  // These keep dead entries in their places. There must be room.
  void appendSlot(String *Key, Value V);
  void appendAll(const HashPart &From);
  /// How many of the first entries came from appendSlot.
  uint32_t countFormerSlots() const;

  /// Drops the dead entries, and makes room for at least Count in all. The live
  /// ones move.
  void rebuild(uint32_t Count, bool IsWeak);

  HashEntry *begin() const { return Entries; }
  HashEntry *end() const { return Entries + Used; }

private:
  uint32_t *buckets() const {
    return reinterpret_cast<uint32_t *>(Entries + Capacity);
  }
  uint32_t &bucket(uint32_t Hash) const {
    return buckets()[Hash & (Capacity * 2 - 1)];
  }
  /// A lone entry, such as an array's key 0, is found without its bucket.
  uint32_t firstLink(uint32_t Hash) const {
    return Used > 1 ? bucket(Hash) : Used;
  }
  HashEntry *findLong(String *Key) const;
  void compact();
  void append(Value Key, Value V) { append(Key, V, hashKey(Key)); }
};

} // namespace luac::rt

#endif // LUAC_OBJECTS_HASHPART_H
