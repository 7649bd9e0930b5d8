// The intern table uses linear probing and is invisible to the collector. Each
// entry repeats its string's hash, so that probing and resizing touch no
// strings.

#include "core/String.h"

#include "core/Error.h"
#include "core/Heap.h"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <cstring>
#include <gc/gc.h>
#include <gc/gc_mark.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

using namespace luac::rt;

String *luac_byte_strings[256];

namespace {

struct InternEntry {
  String *Text;
  uint32_t Hash;
  bool IsStatic;
};

class InternTable {
public:
  String *find(std::string_view Text, uint32_t Hash) const {
    for (size_t I = Hash & Mask; Entries[I].Text; I = (I + 1) & Mask)
      if (Entries[I].Hash == Hash && Entries[I].Text->view() == Text)
        return Entries[I].Text;
    return nullptr;
  }

  void insert(String *S) {
    if (Count * 4 >= Mask * 3 && !resize((Mask + 1) * 2))
      raiseOutOfMemory();
    place({S, S->Hash, (S->Flags & StringIsStatic) != 0});
    ++Count;
  }

  bool resize(size_t Size) {
    auto *New = static_cast<InternEntry *>(std::calloc(Size, sizeof *Entries));
    if (!New)
      return false;
    InternEntry *Old = Entries;
    size_t OldSize = Old ? Mask + 1 : 0;
    Entries = New;
    Mask = Size - 1;
    for (size_t I = 0; I < OldSize; ++I)
      if (Old[I].Text)
        place(Old[I]);
    std::free(Old);
    return true;
  }

  /// Takes each entry out and puts the live ones back. Starting after a gap
  /// means that every run is handled from its beginning, so none is broken.
  void sweep() {
    if (!Entries)
      return;
    size_t Before = Count, Gap = 0;
    while (Entries[Gap].Text)
      ++Gap;
    for (size_t Step = 1; Step <= Mask; ++Step) {
      InternEntry &Slot = Entries[(Gap + Step) & Mask];
      if (!Slot.Text)
        continue;
      InternEntry Entry = Slot;
      Slot.Text = nullptr;
      if (Entry.IsStatic || GC_is_marked(Entry.Text))
        place(Entry);
      else
        --Count;
    }
    if (Before * 8 < Mask && Mask + 1 > MinSize)
      resize((Mask + 1) / 2);
  }

  static constexpr size_t MinSize = 1024;

private:
  void place(InternEntry Entry) {
    size_t I = Entry.Hash & Mask;
    while (Entries[I].Text)
      I = (I + 1) & Mask;
    Entries[I] = Entry;
  }

  InternEntry *Entries = nullptr;
  size_t Mask = 0;
  size_t Count = 0;
};

} // namespace

static constinit InternTable Interned;

static uint32_t hashText(std::string_view Text) {
  return static_cast<uint32_t>(XXH3_64bits(Text.data(), Text.size()));
}

void String::computeHash() {
  Hash = hashText(view());
  Flags |= StringHasHash;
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
  std::copy(Text.begin(), Text.end(), S->data());
  S->Hash = Hash;
  S->Flags = StringHasHash;
  Interned.insert(S);
  return S;
}

String *String::createLong(size_t Length) {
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
  if (!Interned.resize(std::bit_ceil(InternTable::MinSize + Count * 3 / 2)))
    std::abort();
  for (size_t I = 0; I < Count; ++I) {
    if (Static[I]->isInterned()) {
      Static[I]->hash();
      Interned.insert(Static[I]);
    }
  }
  for (unsigned Byte = 0; Byte < 256; ++Byte) {
    char Text = static_cast<char>(Byte);
    luac_byte_strings[Byte] = intern({&Text, 1});
  }
}

void luac::rt::sweepInternedStrings() { Interned.sweep(); }
