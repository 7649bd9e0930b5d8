#ifndef LUAC_OBJECTS_STRING_H
#define LUAC_OBJECTS_STRING_H

#include "objects/Value.h"

#include <cstring>
#include <string_view>

extern "C" {
/// The 256 strings of one byte each.
extern luac::rt::String *luac_byte_strings[256];
}

namespace luac::rt {

/// The short slices that were made lately, which lexers make again and again.
/// Each collection empties it.
struct SliceCache {
  static constexpr size_t MaxLength = 7;
  static constexpr unsigned IndexBits = 10;

  struct Entry {
    /// The bytes, and in the lowest one their number.
    uint64_t Key;
    String *Slice;
  };

  static Entry Entries[1 << IndexBits];
};

struct String : StringLayout<uintptr_t> {
  static String *create(std::string_view Text);
  /// As create, for a key that is worth a slot in shapes.
  static String *createFieldName(std::string_view Text);
  /// A string for the caller to fill in. Length is above MaxInternedLength.
  static String *createLong(size_t Length);

  char *data() { return reinterpret_cast<char *>(this + 1); }
  const char *data() const { return reinterpret_cast<const char *>(this + 1); }
  size_t size() const { return Length; }
  std::string_view view() const { return {data(), Length}; }

  /// As create, for a part of this string's text.
  inline String *slice(std::string_view Part) const;

  bool isInterned() const { return Length <= MaxInternedLength; }
  bool isFieldName() const { return Flags & StringIsFieldName; }

  /// It is getting a second owner, and so must no longer grow in place.
  void seal() { Flags &= ~StringHasRoom; }

  uint32_t hash() {
    if (!(Flags & StringHasHash)) [[unlikely]]
      computeHash();
    return Hash;
  }

  /// A 64-bit hash of the text, whose low half is hash(). It identifies a text
  /// after its string has been collected.
  uint64_t fingerprint() const;

  bool equals(const String *Other) const {
    return this == Other || (!isInterned() && view() == Other->view());
  }

private:
  void computeHash();
  String *fillSlice(SliceCache::Entry &Place, uint64_t Key,
                    std::string_view Part) const;
  String *sliceSlowly(std::string_view Part) const;
};

String *String::slice(std::string_view Part) const {
  static_assert(std::endian::native == std::endian::little &&
                sizeof(String) >= sizeof(uint64_t));
  size_t Size = Part.size();
  if (Size - 1 >= SliceCache::MaxLength)
    return sliceSlowly(Part);
  // The word that ends with the slice begins within the string or its header.
  uint64_t Word;
  std::memcpy(&Word, Part.data() + Size - sizeof Word, sizeof Word);
  uint64_t Key = (Word & ~(UINT64_MAX >> 8 * Size)) | Size;
  SliceCache::Entry &Place =
      SliceCache::Entries[(Key ^ Key >> 32) * 0x9E3779B97F4A7C15 >>
                          (64 - SliceCache::IndexBits)];
  return Place.Key == Key ? Place.Slice : fillSlice(Place, Key, Part);
}

/// Half the address space, so that the sum of two lengths cannot wrap.
inline constexpr size_t MaxStringLength = SIZE_MAX / 2;

/// Interns the program's own strings, which must precede all others.
void initializeStrings(String *const *Static, size_t Count);

/// Before a collection marks anything.
void forgetSlices();

/// Drops the strings that the collector has just found dead.
void sweepInternedStrings();

} // namespace luac::rt

#endif // LUAC_OBJECTS_STRING_H
