// The intern table is invisible to the collector. It lists the strings in order
// of creation, and finds them through small slots with linear probing. So a new
// string costs one random access to memory, and sweeping a dead one costs none.

#include "objects/String.h"

#include "collector/Heap.h"
#include "execution/Error.h"
#include "objects/StringBuilder.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdlib>
#include <cstring>
#include <gc/gc.h>
#include <gc/gc_mark.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

using namespace luac::rt;

String *luac_byte_strings[256];

namespace {

class InternTable {
public:
  String *find(std::string_view Text, uint32_t Hash) const {
    for (uint32_t I = Hash; uint32_t Slot = Slots[I & Mask]; ++I)
      if ((Slot ^ Hash) <= Mask && spells(Strings[(Slot & Mask) - 1], Text))
        return Strings[(Slot & Mask) - 1];
    return nullptr;
  }

  void insert(String *S) {
    if (Count > Mask / 2) [[unlikely]]
      makeRoom();
    Strings[Count] = S;
    place(Count++);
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
    Slots = reinterpret_cast<uint32_t *>(Strings + Room);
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
    std::fill_n(Slots, NumSlots, 0);
    placeAll();
  }

  static constexpr size_t MinSlots = 1024, MaxSlots = size_t(1) << 31;

private:
  /// Most strings die young, and outgrowing the cache for their sake costs more
  /// than collecting a small heap.
  [[gnu::noinline]] void makeRoom() {
    constexpr size_t CachedSlots = 1 << 16;
    if (Mask >= CachedSlots - 1)
      collectIfCheap();
    if (Count > Mask / 4 && !resize((size_t(Mask) + 1) * 2))
      raiseOutOfMemory();
  }

  /// Compares whole words, the last of which may overlap the one before.
  static bool spells(const String *S, std::string_view Text) {
    size_t Size = Text.size();
    auto Agree = [&](size_t At, size_t Count) {
      return std::memcmp(S->data() + At, Text.data() + At, Count) == 0;
    };
    if (S->size() != Size)
      return false;
    if (Size < 4)
      return Size < 2 ? !Size || Agree(0, 1)
                      : Agree(0, 2) && Agree(Size - 2, 2);
    if (Size < 8)
      return Agree(0, 4) && Agree(Size - 4, 4);
    for (size_t At = 0; At + 8 < Size; At += 8)
      if (!Agree(At, 8))
        return false;
    return Agree(Size - 8, 8);
  }

  void place(uint32_t Position) {
    uint32_t Hash = Strings[Position]->Hash, I = Hash;
    while (Slots[I & Mask])
      ++I;
    Slots[I & Mask] = (Hash & ~Mask) | (Position + 1);
  }

  void placeAll() {
    for (uint32_t Position = 0; Position < Count; ++Position)
      place(Position);
  }

  String **Strings = nullptr;
  /// Zero, or a position + 1 under Mask and the rest of the hash above it.
  uint32_t *Slots = nullptr;
  uint32_t Mask = 0;
  uint32_t Count = 0, NumPinned = 0;
};

} // namespace

static constinit InternTable Interned;

static uint64_t fingerprintOf(std::string_view Text) {
  return XXH3_64bits(Text.data(), Text.size());
}

static uint32_t hashText(std::string_view Text) {
  return static_cast<uint32_t>(fingerprintOf(Text));
}

uint64_t String::fingerprint() const { return fingerprintOf(view()); }

void String::computeHash() {
  Hash = hashText(view());
  Flags = (Flags & ~StringHasRoom) | StringHasHash;
}

static String *allocateString(size_t Length) {
  auto *S = static_cast<String *>(allocateBytes(sizeof(String) + Length + 1));
  S->Length = Length;
  S->Flags = 0;
  S->data()[Length] = '\0';
  return S;
}

static String *intern(std::string_view Text) {
  uint32_t Hash = hashText(Text);
  if (String *Found = Interned.find(Text, Hash))
    return Found;
  String *S = allocateString(Text.size());
  copyText(S->data(), Text);
  S->Hash = Hash;
  S->Flags = StringHasHash;
  Interned.insert(S);
  return S;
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
