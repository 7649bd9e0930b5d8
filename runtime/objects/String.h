#ifndef LUAC_OBJECTS_STRING_H
#define LUAC_OBJECTS_STRING_H

#include "objects/Value.h"

#include <string_view>

extern "C" {
/// The 256 strings of one byte each.
extern luac::rt::String *luac_byte_strings[256];
}

namespace luac::rt {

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
};

/// Half the address space, so that the sum of two lengths cannot wrap.
inline constexpr size_t MaxStringLength = SIZE_MAX / 2;

/// Interns the program's own strings, which must precede all others.
void initializeStrings(String *const *Static, size_t Count);

/// Drops the strings that the collector has just found dead.
void sweepInternedStrings();

} // namespace luac::rt

#endif // LUAC_OBJECTS_STRING_H
