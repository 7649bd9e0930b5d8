// Positions in strings, and making new strings without a second copy.

#ifndef LUAC_STDLIB_STRING_SLICE_H
#define LUAC_STDLIB_STRING_SLICE_H

#include "objects/String.h"

#include <algorithm>

namespace luac::rt {

/// The longest result of string.rep or string.packsize in the reference
/// interpreter.
inline constexpr size_t MaxResultLength = INT32_MAX;

/// How many bytes precede Position, which counts from the end if negative. The
/// answer may exceed Length.
inline uint64_t startOffset(int64_t Position, size_t Length) {
  if (Position > 0)
    return Position - 1;
  return Position == 0 ? 0 : std::max<int64_t>(Position + int64_t(Length), 0);
}

/// How many bytes there are up to and including Position.
inline size_t endOffset(int64_t Position, size_t Length) {
  if (Position >= 0)
    return std::min<uint64_t>(Position, Length);
  return std::max<int64_t>(Position + int64_t(Length) + 1, 0);
}

/// The string whose text is Part, which lies within Whole.
inline String *substring(String *Whole, std::string_view Part) {
  if (Part.size() == 1)
    return luac_byte_strings[static_cast<unsigned char>(Part[0])];
  return Part.size() == Whole->size() ? Whole : Whole->slice(Part);
}

/// A string of Length bytes, which Fill writes through a char pointer.
template <class Filler> String *buildString(size_t Length, Filler Fill) {
  char Short[MaxInternedLength];
  String *Long = Length > sizeof Short ? String::createLong(Length) : nullptr;
  Fill(Long ? Long->data() : Short);
  return Long ? Long : String::create({Short, Length});
}

} // namespace luac::rt

#endif // LUAC_STDLIB_STRING_SLICE_H
