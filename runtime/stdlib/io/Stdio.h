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

#ifdef _WIN32

/// Whether reading is to leave out the CR of each CR LF. The C library's own
/// text mode would also add one to what is written.
bool dropsReturns(std::FILE *Stream);
void setDropsReturns(std::FILE *Stream, bool Drops);

/// Then only the three functions below may read it.
bool isConsoleInput(std::FILE *Stream);

int readByte(std::FILE *Stream);
/// Byte is what readByte has just returned.
void unreadByte(std::FILE *Stream, int Byte);
size_t readBytes(std::FILE *Stream, char *Into, size_t Count);
bool writeBytes(std::FILE *Stream, std::string_view Text);

#else

inline bool dropsReturns(std::FILE *) { return false; }
inline void setDropsReturns(std::FILE *, bool) {}
inline bool isConsoleInput(std::FILE *) { return false; }

inline int readByte(std::FILE *Stream) { return LUAC_UNLOCKED(getc)(Stream); }

inline void unreadByte(std::FILE *Stream, int Byte) {
  std::ungetc(Byte, Stream);
}

inline size_t readBytes(std::FILE *Stream, char *Into, size_t Count) {
  return LUAC_UNLOCKED(fread)(Into, 1, Count, Stream);
}

inline bool writeBytes(std::FILE *Stream, std::string_view Text) {
  size_t Size = Text.size();
  if (Size == 1)
    return LUAC_UNLOCKED(putc)(Text[0], Stream) != EOF;
  return LUAC_UNLOCKED(fwrite)(Text.data(), 1, Size, Stream) == Size;
}

#endif

inline bool hasError(std::FILE *Stream) {
  return LUAC_UNLOCKED(ferror)(Stream);
}

inline void clearErrors(std::FILE *Stream) { LUAC_UNLOCKED(clearerr)(Stream); }

#undef LUAC_UNLOCKED

} // namespace luac::rt

#endif // LUAC_STDLIB_IO_STDIO_H
