// Sizing a table's array part, and finding its border.
//
// The array part is the largest power of two that would be more than half full.
// The reference interpreter's is too, and as the border of a table with holes
// depends on that size, the two then usually report the same length.

#include "collector/Heap.h"
#include "collector/LargeArrays.h"
#include "execution/Error.h"
#include "objects/CacheValidity.h"
#include "objects/Table.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstring>
#include <utility>

using namespace luac::rt;

static constexpr unsigned MaxArrayBits = sizeof(void *) == 8 ? 31 : 27;
static constexpr size_t MaxCapacity = size_t(1) << MaxArrayBits;
static constexpr size_t FirstListCapacity = 4, FirstHashCapacity = 2;

static size_t countElements(const Tag *Tags, size_t Begin, size_t End) {
  size_t Count = 0;
  for (size_t I = Begin; I < End; ++I)
    Count += Tags[I] != Tag::Nil;
  return Count;
}

void Table::markArrayEnd() {
  if (Capacity) {
    bool Continues = Extra && Extra->Hash.findInteger(Capacity + 1LL);
    tags()[Capacity] = Continues ? Tag::True : Tag::Nil;
  }
}

/// When it shrinks, the hash part must have room for the elements left out.
void Table::resizeArray(size_t NewCapacity) {
  if (NewCapacity > MaxCapacity)
    raiseOutOfMemory();
  uint64_t *New = nullptr;
  if (NewCapacity) {
    size_t Bytes = arrayBytes(NewCapacity);
    New = static_cast<uint64_t *>(
        TheShape->isWeak() ? std::memset(allocateBytes(Bytes), 0, Bytes)
                           : allocateElements(NewCapacity));
    size_t Kept = std::min<size_t>(Capacity, NewCapacity);
    std::copy_n(Array, Kept, New);
    std::copy_n(tags(), Kept, reinterpret_cast<Tag *>(New + NewCapacity));
  }
  for (size_t I = NewCapacity; I < Capacity; ++I) {
    [[maybe_unused]] bool IsKept =
        tags()[I] == Tag::Nil ||
        Extra->Hash.tryInsert(Value::integer(int64_t(I) + 1), element(I));
    assert(IsKept && "no room in the hash part for an element");
  }
  // Left inside the table, the old elements would stay reachable.
  if (Array == reinterpret_cast<uint64_t *>(this + 1))
    std::fill_n(Array, Capacity, 0);

  bool HasGrown = NewCapacity > Capacity;
  Array = New;
  Capacity = Border = static_cast<uint32_t>(NewCapacity);
  if (!Extra)
    return;
  if (HasGrown) {
    for (HashEntry &Entry : Extra->Hash) {
      if (!Entry.isDead() && Entry.KeyType == Tag::Integer &&
          inArray(Entry.key().asInteger())) {
        setElement(Entry.KeyBits - 1, Entry.value());
        Entry.set({});
      }
    }
  }
  markArrayEnd();
}

/// A program may ask again and again, by setting and clearing the key after the
/// array part. So the search of a large one starts near its last known hole.
bool Table::hasHoles() const {
  constexpr size_t Margin = 64, NumHints = 16;
  // Tables share these, since any start gives the same answer.
  static size_t LastHoles[NumHints];
  if (Capacity <= Margin)
    return Capacity && std::memchr(tags(), 0, Capacity);
  size_t &Hint = LastHoles[HashPart::hashBits(uintptr_t(this)) % NumHints];
  if (Hint < Capacity && tags()[Hint] == Tag::Nil)
    return true;
  size_t Start = std::clamp<size_t>(Hint, Margin, Capacity) - Margin;
  const void *Hole = std::memchr(tags() + Start, 0, Capacity - Start);
  if (!Hole)
    Hole = std::memchr(tags(), 0, Start);
  if (Hole)
    Hint = static_cast<const Tag *>(Hole) - tags();
  return Hole;
}

/// Makes room for the key Capacity + 1, if the array part is worth growing.
bool Table::tryGrowArray() {
  size_t Grown = std::bit_ceil(size_t(Capacity) + 1);
  if (Grown > MaxCapacity || hasHoles())
    return false;
  resizeArray(Grown);
  return true;
}

/// Lists pass through these sizes in turn, and mostly stay small. So this is
/// tryGrowArray for a table that has no hash part and a few elements, with the
/// store that follows.
bool Table::tryGrowShortList(Value V) {
  constexpr uint32_t MaxShort = 16;
  if (Extra || Capacity > MaxShort || V.isNil())
    return false;
  const Tag *Tags = tags();
  uint32_t Count = Capacity, Grown = std::bit_ceil(Count + 1);
  for (uint32_t I = 0; I < Count; ++I)
    if (Tags[I] == Tag::Nil)
      return false;
  auto *New = static_cast<uint64_t *>(allocate(arrayBytes(Grown)));
  auto *NewTags = reinterpret_cast<Tag *>(New + Grown);
  // Left inside the table, the old elements would stay reachable.
#pragma clang loop vectorize(disable) unroll(disable)
  for (uint32_t I = 0; I < Count; ++I) {
    NewTags[I] = Tags[I];
    New[I] = std::exchange(Array[I], 0);
  }
  Array = New;
  Capacity = Border = Grown;
  setElement(Count, V);
  return true;
}

/// A list that is appended to has no holes, so it may start larger.
void Table::append(int64_t Key, Value V) {
  if (Capacity == 0 && Key == 1 && !Extra)
    resizeArray(FirstListCapacity);
  setInteger(Key, V);
  if (inArray(Key))
    Border = static_cast<uint32_t>(Key);
}

/// The hash part is full. Chooses both parts' sizes anew, with room for NewKey.
void Table::rebalance(Value NewKey) {
  if (!Extra->Hash.Capacity && (!NewKey.isInteger() || NewKey.asInteger() <= 0))
    return reserveHash(FirstHashCapacity);
  // Band B counts the integer keys in (2^(B-1), 2^B].
  size_t Bands[MaxArrayBits + 1] = {};
  size_t Total = 0, Candidates = 0;
  auto CountKey = [&](Value Key) {
    ++Total;
    if (Key.isInteger() && Key.Bits - 1 < MaxCapacity) {
      ++Bands[std::bit_width(Key.Bits - 1)];
      ++Candidates;
    }
  };
  CountKey(NewKey);
  for (const HashEntry &Entry : Extra->Hash)
    if (!Entry.isDead())
      CountKey(Entry.key());
  bool HadDeadEntries = Total <= Extra->Hash.Used;

  size_t NewCapacity = Capacity, Hashed = Total;
  // Without integers to place, a large array part is not worth counting.
  if (Candidates ||
      (Capacity && Capacity <= 8 * size_t(Extra->Hash.Capacity) + 64)) {
    for (size_t Band = 0, Begin = 0; Begin < Capacity; ++Band) {
      size_t End = std::min<size_t>(size_t(1) << Band, Capacity);
      size_t Count = countElements(tags(), Begin, End);
      Bands[Band] += Count;
      Total += Count;
      Begin = End;
    }
    NewCapacity = 0;
    Hashed = Total;
    for (size_t Band = 0, Below = 0; Band <= MaxArrayBits; ++Band) {
      Below += Bands[Band];
      if (Below * 2 > size_t(1) << Band) {
        NewCapacity = size_t(1) << Band;
        Hashed = Total - Below;
      }
    }
  }
  // Slack keeps a table that gains and loses keys from rebuilding each time.
  if (HadDeadEntries)
    Hashed += std::max(Hashed / 2, NewCapacity / 64) + 2;

  invalidateEntries(this);
  if (NewCapacity > Capacity)
    resizeArray(NewCapacity);
  Extra->Hash.rebuild(
      static_cast<uint32_t>(std::min<size_t>(Hashed, UINT32_MAX)),
      TheShape->isWeak());
  if (NewCapacity < Capacity)
    resizeArray(NewCapacity);
}

/// A border between Present, which is zero or a key, and Absent, which is not.
template <class Predicate>
static uint64_t bisect(uint64_t Present, uint64_t Absent, Predicate Has) {
  while (Absent - Present > 1) {
    uint64_t Middle = Present + (Absent - Present) / 2;
    (Has(Middle) ? Present : Absent) = Middle;
  }
  return Present;
}

int64_t Table::findBorder() {
  assert(Border <= Capacity && "the guess lies outside the array part");
  const Tag *Tags = tags();
  auto Has = [Tags](uint64_t Key) { return Tags[Key - 1] != Tag::Nil; };
  uint32_t Guess = Border;
  if (Guess && !Has(Guess)) {
    bool LostOne = Guess == 1 || Has(Guess - 1);
    return Border = LostOne ? Guess - 1 : uint32_t(bisect(0, Guess, Has));
  }
  if (Guess < Capacity) {
    if (!Has(Guess + 1))
      return Guess;
    if (!Has(Capacity)) {
      bool GainedOne = !Has(Guess + 2);
      return Border =
                 GainedOne ? Guess + 1 : uint32_t(bisect(Guess, Capacity, Has));
    }
  }
  Border = Capacity;
  return Extra ? findHashedBorder() : Capacity;
}

int64_t Table::findHashedBorder() const {
  auto Has = [this](uint64_t Key) {
    return Extra->Hash.findInteger(static_cast<int64_t>(Key)) != nullptr;
  };
  if (!Has(Capacity + 1ULL))
    return Capacity;
  uint64_t Present = std::max(Capacity, 1U), Probe = Present * 2;
  while (Has(Probe)) {
    if (Probe == INT64_MAX)
      return INT64_MAX;
    Present = Probe;
    Probe = std::min<uint64_t>(Probe * 2, INT64_MAX);
  }
  return static_cast<int64_t>(bisect(Present, Probe, Has));
}
