#include "core/HashPart.h"

#include "core/Error.h"
#include "core/Heap.h"

#include <algorithm>
#include <bit>
#include <cstring>

using namespace luac::rt;

static constexpr size_t BytesPerEntry =
    sizeof(HashEntry) + 2 * sizeof(uint32_t);
static constexpr size_t MaxEntries =
    std::min<size_t>(1U << 30, SIZE_MAX / 4 / BytesPerEntry);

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

HashEntry *HashPart::findDead(Value Key) const {
  if (!Capacity)
    return nullptr;
  for (uint32_t Link = bucket(hashKey(Key)); Link;) {
    HashEntry &Entry = Entries[Link - 1];
    if (Entry.isDead() && Entry.KeyBits == ~Key.Bits &&
        Entry.KeyType == Key.tag())
      return &Entry;
    Link = Entry.Next;
  }
  return nullptr;
}

void HashPart::append(Value Key, Value V) {
  uint32_t &Head = bucket(hashKey(Key));
  Entries[Used] = {V.Bits, V.tag(), Key.tag(), Head, Key.Bits};
  Head = ++Used;
}

bool HashPart::tryInsert(Value Key, Value V) {
  // A key that comes and goes must not lengthen its chain each time.
  if (HashEntry *Dead = findDead(Key)) {
    Dead->KeyBits = Key.Bits;
    Dead->set(V);
    return true;
  }
  if (Used == Capacity)
    return false;
  append(Key, V);
  return true;
}

void HashPart::rebuild(uint32_t Count, bool IsWeak) {
  if (Count > MaxEntries)
    raiseOutOfMemory();
  HashPart New{nullptr, Count ? std::bit_ceil(Count) : 0, 0};
  if (size_t Bytes = New.Capacity * BytesPerEntry) {
    void *Storage =
        IsWeak ? std::memset(allocateBytes(Bytes), 0, Bytes) : allocate(Bytes);
    New.Entries = static_cast<HashEntry *>(Storage);
    for (const HashEntry &Entry : *this)
      if (!Entry.isDead())
        New.append(Entry.key(), Entry.value());
  }
  *this = New;
}
