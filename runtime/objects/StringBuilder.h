#ifndef LUAC_OBJECTS_STRINGBUILDER_H
#define LUAC_OBJECTS_STRINGBUILDER_H

#include "objects/String.h"

#include <cassert>
#include <cstring>

namespace luac::rt {

/// Copies Text to Out and returns its end there. Most pieces of text are too
/// short to be worth a call of memcpy, and are copied from both ends instead.
inline char *copyText(char *Out, std::string_view Text) {
  const char *In = Text.data();
  size_t Size = Text.size();
  if (Size > 16) {
    std::memcpy(Out, In, Size);
  } else if (Size >= 8) {
    std::memcpy(Out, In, 8);
    std::memcpy(Out + Size - 8, In + Size - 8, 8);
  } else if (Size >= 4) {
    std::memcpy(Out, In, 4);
    std::memcpy(Out + Size - 4, In + Size - 4, 4);
  } else if (Size) {
    Out[0] = In[0];
    Out[Size / 2] = In[Size / 2];
    Out[Size - 1] = In[Size - 1];
  }
  return Out + Size;
}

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
  void advance(size_t Count) {
    assert(Count <= Capacity - Size && "more than was reserved");
    Size += Count;
  }

  void append(char C) {
    *reserve(1) = C;
    advance(1);
  }
  void append(std::string_view Text) {
    copyText(reserve(Text.size()), Text);
    advance(Text.size());
  }
  /// A string, or a number as `tostring` spells it.
  void appendValue(Value V) {
    if (V.isString())
      append(V.asString()->view());
    else
      appendNumber(V);
  }
  [[gnu::format(printf, 2, 3)]] void appendFormat(const char *Format, ...);
  void appendFormatList(const char *Format, __builtin_va_list Arguments);

  size_t size() const { return Size; }
  void truncate(size_t NewSize) {
    assert(NewSize <= Size && "cannot lengthen the text");
    Size = NewSize;
  }
  std::string_view view() const { return {Data, Size}; }
  String *finish() const { return String::create(view()); }

private:
  void grow(size_t Count);
  void appendNumber(Value V);

  char *Data = Inline;
  size_t Size = 0;
  size_t Capacity = sizeof Inline;
  char Inline[256];
};

} // namespace luac::rt

#endif // LUAC_OBJECTS_STRINGBUILDER_H
