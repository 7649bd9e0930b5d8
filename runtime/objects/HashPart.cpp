#include "objects/HashPart.h"

#include "collector/Heap.h"
#include "execution/Error.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <gc/gc.h>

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

void HashPart::append(Value Key, Value V, uint32_t Hash) {
  uint32_t &Head = bucket(Hash);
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
  append(Key, V);
  Entries[Used - 1].set(V);
}

/// A dead key's string may be gone, and then any hash will do.
static uint32_t hashDeadKey(Value Key) {
  if (!Key.isString())
    return HashPart::hashBits(Key.Bits);
  String *Text = Key.asString();
  return GC_is_heap_ptr(Text) && !GC_base(Text) ? 0 : Text->Hash;
}

void HashPart::appendAll(const HashPart &From) {
  for (const HashEntry &Entry : From) {
    if (Entry.isDead())
      append(Entry.key(), {}, hashDeadKey({Entry.KeyType, ~Entry.KeyBits}));
    else
      append(Entry.key(), Entry.value());
  }
}

void HashPart::rebuild(uint32_t Count, bool IsWeak) {
  HashPart New = create(Count, IsWeak);
  for (const HashEntry &Entry : *this)
    if (!Entry.isDead())
      New.append(Entry.key(), Entry.value());
  *this = New;
}
