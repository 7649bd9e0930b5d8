// The intern table is invisible to the collector. It lists the strings in order
// of creation, and finds them through slots with linear probing. So a new
// string costs one random access to memory, an old one two, and sweeping a dead
// one costs none.

#include "objects/String.h"

#include "collector/Heap.h"
#include "collector/Pages.h"
#include "execution/Error.h"
#include "objects/StringBuilder.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdlib>
#include <cstring>
#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <utility>

#define XXH_INLINE_ALL
#include <xxhash.h>

using namespace luac::rt;

String *luac_byte_strings[256];

namespace {

/// A string's address, and in the bits that no address needs, some of its hash.
/// Zero is an empty slot.
class Slot {
public:
  Slot(const String *S, uint32_t Hash)
      : Bits(reinterpret_cast<uintptr_t>(S) | checkBits(Hash)) {
    assert(string() == S && "the address is too large");
  }

  bool isEmpty() const { return !Bits; }
  bool mayHave(uint32_t Hash) const {
    return (Bits ^ checkBits(Hash)) >> AddressBits == 0;
  }
  String *string() const {
    return reinterpret_cast<String *>(
        static_cast<uintptr_t>(Bits & ((uint64_t(1) << AddressBits) - 1)));
  }

private:
  static constexpr unsigned AddressBits = sizeof(void *) == 8 ? 52 : 32;

  static uint64_t checkBits(uint32_t Hash) {
    return uint64_t(Hash) >> (AddressBits - 32) << AddressBits;
  }

  uint64_t Bits;
};

class InternTable {
public:
  [[gnu::always_inline]] String *find(std::string_view Text,
                                      uint32_t Hash) const {
    for (uint32_t I = Hash; !Slots[I & Mask].isEmpty(); ++I)
      if (Slot Each = Slots[I & Mask];
          Each.mayHave(Hash) && spells(Each.string(), Text))
        return Each.string();
    return nullptr;
  }

  bool isLarge() const { return Mask >= CachedSlots; }
  void prefetchSlot(uint32_t Hash) const {
    __builtin_prefetch(&Slots[Hash & Mask]);
  }
  void prefetchString(uint32_t Hash) const {
    uint32_t I = Hash + !Slots[Hash & Mask].mayHave(Hash);
    __builtin_prefetch(Slots[I & Mask].string());
  }

  void insert(String *S) {
    if (Count > Mask / 2) [[unlikely]]
      makeRoom();
    Strings[Count++] = S;
    place(S);
  }

  /// The strings so far are never swept.
  void pin() { NumPinned = Count; }

  bool resize(size_t NumSlots) {
    size_t Room = NumSlots / 2;
    void *New = NumSlots <= MaxSlots
                    ? std::calloc(Room, sizeof *Strings + 2 * sizeof *Slots)
                    : nullptr;
    if (!New)
      return false;
    std::copy_n(Strings, Count, static_cast<String **>(New));
    std::free(static_cast<void *>(Strings));
    Strings = static_cast<String **>(New);
    Slots = reinterpret_cast<Slot *>(Strings + Room);
    preferHugePages(Slots, NumSlots * sizeof *Slots);
    Mask = static_cast<uint32_t>(NumSlots - 1);
    placeAll();
    return true;
  }

  void sweep() {
    size_t Before = Count, NumSlots = size_t(Mask) + 1;
    Count = static_cast<uint32_t>(
        std::remove_if(Strings + NumPinned, Strings + Count,
                       [](String *S) { return !GC_is_marked(S); }) -
        Strings);
    bool IsSparse = Before * 16 < NumSlots && NumSlots > MinSlots;
    if ((IsSparse && resize(std::max(MinSlots, std::bit_ceil(Before * 8)))) ||
        Count == Before)
      return;
    std::memset(static_cast<void *>(Slots), 0, NumSlots * sizeof *Slots);
    placeAll();
  }

  static constexpr size_t MinSlots = 1024, MaxSlots = size_t(1) << 31;

private:
  /// This many stay in the processor's cache.
  static constexpr size_t CachedSlots = 1 << 15;

  /// Most strings die young, and outgrowing the cache for their sake costs more
  /// than collecting a small heap.
  [[gnu::noinline]] void makeRoom() {
    if (Mask >= CachedSlots - 1)
      collectIfCheap();
    if (Count > Mask / 4 && !resize((size_t(Mask) + 1) * 2))
      raiseOutOfMemory();
  }

  /// Compares whole words, the last of which may overlap the one before.
  [[gnu::always_inline]] static bool spells(const String *S,
                                            std::string_view Text) {
    size_t Size = Text.size();
    auto Agree = [&](size_t At, size_t Count) {
      return std::memcmp(S->data() + At, Text.data() + At, Count) == 0;
    };
    if (S->size() != Size)
      return false;
    if (Size < 4)
      return Size < 2 ? !Size || Agree(0, 1)
                      : Agree(0, 2) && Agree(Size - 2, 2);
    if (Size <= 8)
      return Agree(0, 4) && Agree(Size - 4, 4);
    for (size_t At = 0; At + 8 < Size; At += 8)
      if (!Agree(At, 8))
        return false;
    return Agree(Size - 8, 8);
  }

  void place(String *S) {
    uint32_t I = S->Hash;
    while (!Slots[I & Mask].isEmpty())
      ++I;
    Slots[I & Mask] = {S, S->Hash};
  }

  void placeAll() {
    constexpr uint32_t Ahead = 16;
    for (uint32_t Position = 0; Position < Count; ++Position) {
      if (Position + Ahead < Count)
        prefetchSlot(Strings[Position + Ahead]->Hash);
      place(Strings[Position]);
    }
  }

  String **Strings = nullptr;
  Slot *Slots = nullptr;
  uint32_t Mask = 0;
  uint32_t Count = 0, NumPinned = 0;
};

} // namespace

static constinit InternTable Interned;

template <class Word> static uint64_t load(const char *At) {
  Word Result;
  std::memcpy(&Result, At, sizeof Result);
  return Result;
}

[[gnu::noinline]] static uint64_t fingerprintOfLong(std::string_view Text) {
  return XXH3_64bits(Text.data(), Text.size());
}

/// Most texts are short enough to be read from both ends, as two words. A call
/// of XXH3 would take as long as all the rest of a look-up.
[[gnu::always_inline]] static inline uint64_t
fingerprintOf(std::string_view Text) {
  const char *At = Text.data();
  size_t Size = Text.size();
  uint64_t Front = 0, Back = 0;
  if (Size < 4) {
    if (Size)
      Front = load<uint8_t>(At) | load<uint8_t>(At + Size / 2) << 8 |
              load<uint8_t>(At + Size - 1) << 16;
  } else if (Size <= 8) {
    Front = load<uint32_t>(At) | load<uint32_t>(At + Size - 4) << 32;
  } else if (Size <= 16) {
    Front = load<uint64_t>(At);
    Back = load<uint64_t>(At + Size - 8);
  } else {
    return fingerprintOfLong(Text);
  }
  auto Mix = [](uint64_t Word, uint64_t Odd) {
    Word *= Odd;
    return Word ^ Word >> 32;
  };
  uint64_t Both = Mix(Front, 0x9E3779B97F4A7C15) +
                  Mix(Back, 0xC2B2AE3D27D4EB4F) + Size * 0x165667B19E3779F9;
  return Mix(Both, 0xD6E8FEB86659FD93);
}

uint64_t String::fingerprint() const { return fingerprintOf(view()); }

void String::computeHash() {
  Hash = static_cast<uint32_t>(fingerprint());
  Flags = (Flags & ~StringHasRoom) | StringHasHash;
}

static String *allocateString(size_t Length) {
  auto *S = static_cast<String *>(allocateBytes(sizeof(String) + Length + 1));
  S->Length = Length;
  S->Hash = 0;
  S->Flags = 0;
  S->data()[Length] = '\0';
  return S;
}

[[gnu::noinline]] static String *internNew(std::string_view Text,
                                           uint32_t Hash) {
  String *S = allocateString(Text.size());
  copyText(S->data(), Text);
  S->Hash = Hash;
  S->Flags = StringHasHash;
  Interned.insert(S);
  return S;
}

static String *intern(std::string_view Text) {
  uint32_t Hash = static_cast<uint32_t>(fingerprintOf(Text));
  String *Found = Interned.find(Text, Hash);
  if (!Found)
    return internNew(Text, Hash);
  // This changes nothing, but a table look-up that follows gets the hash from
  // the store, without waiting for the string to come from memory.
  static_cast<volatile uint32_t &>(Found->Hash) = Hash;
  return Found;
}

String *String::createLong(size_t Length) {
  assert(Length > MaxInternedLength && "a short string must be interned");
  if (Length > MaxStringLength)
    raiseOutOfMemory();
  return allocateString(Length);
}

String *String::create(std::string_view Text) {
  if (Text.size() == 1)
    return luac_byte_strings[static_cast<unsigned char>(Text[0])];
  if (Text.size() <= MaxInternedLength)
    return intern(Text);
  String *S = createLong(Text.size());
  std::memcpy(S->data(), Text.data(), Text.size());
  return S;
}

SliceCache::Entry SliceCache::Entries[];

/// A window that moves along a text in equal steps, to count its n-grams, would
/// wait for memory twice at each one. So the slots and the strings that lie
/// ahead are fetched early.
static void prefetchAlong(std::string_view Whole, std::string_view Part) {
  constexpr size_t MaxStep = MaxInternedLength, SlotsAhead = 8,
                   StringsAhead = 4;
  static size_t LastOffset, LastStep, LastSize;
  size_t Offset = Part.data() - Whole.data();
  size_t Step = Offset - std::exchange(LastOffset, Offset);
  bool KeepsStep = std::exchange(LastStep, Step) == Step;
  if (std::exchange(LastSize, Part.size()) != Part.size() || !KeepsStep ||
      Step > MaxStep || Offset + SlotsAhead * Step + Part.size() > Whole.size())
    return;
  auto HashAt = [&](size_t Steps) {
    return static_cast<uint32_t>(
        fingerprintOf({Part.data() + Steps * Step, Part.size()}));
  };
  Interned.prefetchSlot(HashAt(SlotsAhead));
  Interned.prefetchString(HashAt(StringsAhead));
}

String *String::sliceSlowly(std::string_view Part) const {
  if (Part.size() > MaxInternedLength)
    return create(Part);
  if (Interned.isLarge())
    prefetchAlong(view(), Part);
  return intern(Part);
}

String *String::fillSlice(SliceCache::Entry &Place, uint64_t Key,
                          std::string_view Part) const {
  String *Slice = sliceSlowly(Part);
  Place = {Key, Slice};
  return Slice;
}

void luac::rt::forgetSlices() {
  std::ranges::fill(SliceCache::Entries, SliceCache::Entry{});
}

String *String::createFieldName(std::string_view Text) {
  String *S = create(Text);
  if (S->isInterned())
    S->Flags |= StringIsFieldName;
  return S;
}

void luac::rt::initializeStrings(String *const *Static, size_t Count) {
  if (!Interned.resize(std::bit_ceil(InternTable::MinSlots + Count * 2)))
    std::abort();
  for (size_t I = 0; I < Count; ++I) {
    if (Static[I]->isInterned()) {
      Static[I]->hash();
      Interned.insert(Static[I]);
    }
  }
  Interned.pin();
  for (unsigned Byte = 0; Byte < 256; ++Byte) {
    char Text = static_cast<char>(Byte);
    luac_byte_strings[Byte] = intern({&Text, 1});
  }
}

void luac::rt::sweepInternedStrings() { Interned.sweep(); }
