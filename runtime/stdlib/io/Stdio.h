// The C library's streams, without their locks: Lua code has one thread.

#ifndef LUAC_STDLIB_IO_STDIO_H
#define LUAC_STDLIB_IO_STDIO_H

#include <cstdio>
#include <string_view>

namespace luac::rt {

#ifdef __GLIBC__
#define LUAC_UNLOCKED(NAME) NAME##_unlocked
#else
#define LUAC_UNLOCKED(NAME) NAME
#endif

inline int readByte(std::FILE *Stream) { return LUAC_UNLOCKED(getc)(Stream); }

inline size_t readBytes(std::FILE *Stream, char *Into, size_t Count) {
  return LUAC_UNLOCKED(fread)(Into, 1, Count, Stream);
}

inline bool writeBytes(std::FILE *Stream, std::string_view Text) {
  size_t Size = Text.size();
  if (Size == 1)
    return LUAC_UNLOCKED(putc)(Text[0], Stream) != EOF;
  return LUAC_UNLOCKED(fwrite)(Text.data(), 1, Size, Stream) == Size;
}

inline bool hasError(std::FILE *Stream) {
  return LUAC_UNLOCKED(ferror)(Stream);
}

inline void clearErrors(std::FILE *Stream) { LUAC_UNLOCKED(clearerr)(Stream); }

#undef LUAC_UNLOCKED

} // namespace luac::rt

#endif // LUAC_STDLIB_IO_STDIO_H
