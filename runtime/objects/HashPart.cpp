#include "objects/HashPart.h"

#include "collector/Heap.h"
#include "execution/Error.h"

#include <algorithm>
#include <bit>
#include <cstring>

using namespace luac::rt;

static constexpr size_t MaxEntries =
    std::min<size_t>(1U << 30, SIZE_MAX / 4 / HashPart::BytesPerEntry);

HashEntry *HashPart::findLong(String *Key) const {
  if (!Capacity)
    return nullptr;
  for (uint32_t Link = bucket(Key->hash()); Link;) {
    HashEntry &Entry = Entries[Link - 1];
    if (!Entry.isDead() && Entry.KeyType == Tag::String &&
        Entry.key().asString()->Hash == Key->Hash &&
        Key->equals(Entry.key().asString()))
      return &Entry;
    Link = Entry.Next;
  }
  return nullptr;
}

static uint32_t hashOfDead(const HashEntry &Entry) {
  return Entry.KeyType == Tag::String ? static_cast<uint32_t>(Entry.KeyBits)
                                      : HashPart::hashBits(~Entry.KeyBits);
}

HashEntry *HashPart::findDead(Value Key) const {
  if (!Capacity)
    return nullptr;
  uint32_t Hash = hashKey(Key);
  for (uint32_t Link = bucket(Hash); Link;) {
    HashEntry &Entry = Entries[Link - 1];
    // Comparing the hashes first saves computing most fingerprints.
    if (Entry.isDead() && Entry.KeyType == Key.tag() &&
        hashOfDead(Entry) == Hash &&
        Entry.KeyBits == HashEntry::tombstoneOf(Key))
      return &Entry;
    Link = Entry.Next;
  }
  return nullptr;
}

void HashPart::append(Value Key, Value V, uint32_t Hash) {
  assert(Used < Capacity && "no room for an entry");
  uint32_t &Head = bucket(Hash);
  Entries[Used] = {
      V.Bits, V.tag(), Key.tag(), /*WasSlot=*/false, /*WasTraversed=*/false,
      Head,   Key.Bits};
  Head = ++Used;
}

[[gnu::flatten]] bool HashPart::tryInsert(Value Key, Value V) {
  assert(!V.isNil() && !find(Key) && "only a new field can be inserted");
  // A key that comes and goes must not lengthen its chain each time.
  if (HashEntry *Dead = findDead(Key)) {
    Dead->KeyBits = Key.Bits;
    Dead->cell().set(V);
    return true;
  }
  if (Used == Capacity)
    return false;
  append(Key, V);
  return true;
}

HashPart HashPart::create(uint32_t Count, bool IsWeak) {
  if (Count > MaxEntries)
    raiseOutOfMemory();
  HashPart New{nullptr, Count ? std::bit_ceil(Count) : 0, 0};
  if (size_t Bytes = New.Capacity * BytesPerEntry) {
    void *Storage =
        IsWeak ? std::memset(allocateBytes(Bytes), 0, Bytes) : allocate(Bytes);
    New.Entries = static_cast<HashEntry *>(Storage);
  }
  return New;
}

void HashPart::appendSlot(String *Key, Value V) {
  uint64_t KeyBits = V.isNil() ? HashEntry::tombstoneOf(Key) : Value(Key).Bits;
  append({Tag::String, KeyBits}, V, Key->hash());
  Entries[Used - 1].WasSlot = true;
}

void HashPart::appendAll(const HashPart &From) {
  for (const HashEntry &Entry : From) {
    if (Entry.isDead())
      append({Entry.KeyType, Entry.KeyBits}, {}, hashOfDead(Entry));
    else
      append(Entry.key(), Entry.value());
  }
}

uint32_t HashPart::countFormerSlots() const {
  return static_cast<uint32_t>(
      std::partition_point(begin(), end(),
                           [](const HashEntry &E) { return E.WasSlot; }) -
      begin());
}

void HashPart::rebuild(uint32_t Count, bool IsWeak) {
  HashPart New = create(Count, IsWeak);
  for (const HashEntry &Entry : *this)
    if (!Entry.isDead())
      New.append(Entry.key(), Entry.value());
  *this = New;
}
