#include "objects/HashPart.h"

#include "collector/Heap.h"
#include "collector/Pages.h"
#include "execution/Error.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <span>
#include <utility>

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
  return Entry.KeyType == Tag::String
             ? static_cast<uint32_t>(Entry.KeyBits)
             : HashPart::hashPayload({Entry.KeyType, ~Entry.KeyBits});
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

// Dead entries cannot be dropped until a key is added, so a table that is being
// emptied would make each `next(t)` pass over more of them. A traversal
// therefore joins the dead entries that it passes into runs, as a buddy
// allocator joins free blocks: a run's size is a power of two, and its position
// is a multiple of that. The second half of a run keeps its own size, for when
// the run is split again.

uint32_t HashPart::skipDead(uint32_t Position) const {
  do {
    uint8_t Bits = Entries[Position].DeadRunBits;
    while (Position >> Bits & 1) {
      HashEntry &Buddy = Entries[Position - (1U << Bits)];
      if (!Buddy.isDead() || Buddy.DeadRunBits != Bits)
        break;
      Position -= 1U << Bits;
      Buddy.DeadRunBits = ++Bits;
    }
    Position += 1U << Bits;
  } while (Position < Used && Entries[Position].isDead());
  return Position;
}

void HashPart::revive(HashEntry &Dead, Value Key, Value V) {
  Dead.KeyBits = Key.Bits;
  Dead.cell().set(V);
  Dead.DeadRunBits = 0;
  // Each run that includes the entry shrinks to the part that ends before it.
  auto Position = static_cast<uint32_t>(&Dead - Entries);
  for (uint32_t Start = Position; Start;) {
    Start &= Start - 1;
    uint8_t &Bits = Entries[Start].DeadRunBits;
    if ((Position - Start) >> Bits)
      break;
    Bits = static_cast<uint8_t>(std::bit_width(Position - Start) - 1);
  }
}

[[gnu::flatten]] bool HashPart::tryInsert(Value Key, Value V) {
  assert(!V.isNil() && !find(Key) && "only a new field can be inserted");
  // A key that comes and goes must not lengthen its chain each time.
  if (HashEntry *Dead = findDead(Key)) {
    revive(*Dead, Key, V);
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

void HashPart::compact() {
  std::span<HashEntry> Old(Entries, std::exchange(Used, 0));
  std::fill_n(buckets(), Capacity * 2, 0);
  for (const HashEntry &Entry : Old)
    if (!Entry.isDead())
      append(Entry.key(), Entry.value());
  std::ranges::fill(Old.subspan(Used), HashEntry{});
}

/// Storage that a large table has outgrown would stay resident until the next
/// collection, and is too small for the table to use after that.
static void discardStorage(const HashPart &Old) {
  constexpr size_t MinBytes = 2 << 20, MaxPageSize = 64 << 10;
  size_t Bytes = Old.Capacity * HashPart::BytesPerEntry;
  if (Bytes < MinBytes)
    return;
  size_t Skipped = -reinterpret_cast<uintptr_t>(Old.Entries) % MaxPageSize;
  discardPages(reinterpret_cast<char *>(Old.Entries) + Skipped,
               Bytes - MaxPageSize);
}

void HashPart::rebuild(uint32_t Count, bool IsWeak) {
  if (Count <= Capacity && Count > Capacity / 2)
    return compact();
  HashPart New = create(Count, IsWeak);
  for (const HashEntry &Entry : *this)
    if (!Entry.isDead())
      New.append(Entry.key(), Entry.value());
  discardStorage(*this);
  *this = New;
}
