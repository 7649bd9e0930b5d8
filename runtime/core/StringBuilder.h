#ifndef LUAC_CORE_STRINGBUILDER_H
#define LUAC_CORE_STRINGBUILDER_H

#include "core/String.h"

#include <cstring>

namespace luac::rt {

/// Text under construction. It outgrows the stack into collected memory, so an
/// error may skip past it.
class StringBuilder {
public:
  StringBuilder() = default;
  StringBuilder(const StringBuilder &) = delete;
  StringBuilder &operator=(const StringBuilder &) = delete;

  /// Room for Count more bytes, to be followed by advance.
  char *reserve(size_t Count) {
    if (Count > Capacity - Size) [[unlikely]]
      grow(Count);
    return Data + Size;
  }
  void advance(size_t Count) { Size += Count; }

  void append(char C) {
    *reserve(1) = C;
    advance(1);
  }
  void append(std::string_view Text) {
    if (Text.empty())
      return;
    std::memcpy(reserve(Text.size()), Text.data(), Text.size());
    advance(Text.size());
  }
  /// A string, or a number as `tostring` spells it.
  void appendValue(Value V);
  [[gnu::format(printf, 2, 3)]] void appendFormat(const char *Format, ...);
  void appendFormatList(const char *Format, __builtin_va_list Arguments);

  size_t size() const { return Size; }
  void truncate(size_t NewSize) { Size = NewSize; }
  std::string_view view() const { return {Data, Size}; }
  String *finish() const { return String::create(view()); }

private:
  void grow(size_t Count);

  char *Data = Inline;
  size_t Size = 0;
  size_t Capacity = sizeof Inline;
  char Inline[256];
};

} // namespace luac::rt

#endif // LUAC_CORE_STRINGBUILDER_H
