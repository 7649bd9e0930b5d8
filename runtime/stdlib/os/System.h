// What the library needs of the C library that POSIX and Windows spell apart.

#ifndef LUAC_STDLIB_OS_SYSTEM_H
#define LUAC_STDLIB_OS_SYSTEM_H

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <string_view>

namespace luac::rt {

/// Makes every stream carry its bytes unchanged, and a console show them as
/// UTF-8.
void prepareStreams();

/// An absolute path with '/' between its parts and none at its end.
std::string_view executableFolder();

/// Has the next Ctrl-C call Handler and end any wait, and the one after it end
/// the process.
void catchOneInterrupt(void (*Handler)(int));

/// Some fine measure of time, which differs from run to run.
int64_t clockTicks();

long maxOpenFiles();

inline constexpr size_t MaxTemporaryName = 260;

/// Creates an empty file with a new name.
bool createTemporaryFile(char (&Name)[MaxTemporaryName]);

/// As std::tmpfile.
std::FILE *openTemporaryFile();

/// A read-only stream of Bytes, which must outlast it.
std::FILE *openBytes(std::string_view Bytes);

bool isMissingFile(const char *Path);

/// Whether both exist, and are one file.
bool isSameFile(const char *A, const char *B);

/// As POSIX's getline.
ptrdiff_t readThroughNewline(std::FILE *Stream, char *&Buffer,
                             size_t &Capacity);

struct CommandEnd {
  bool WasKilled;
  /// The signal, or the exit status.
  int Code;
};

/// From what `system` or `pclose` returned.
CommandEnd decodeCommandStatus(int Status);

/// As C99's strftime, for a single conversion.
size_t convertDate(char *Out, size_t Size, const char *Conversion,
                   const std::tm &Date);

/// Null if there is no Needle in Text.
const char *findBytes(std::string_view Text, std::string_view Needle);

} // namespace luac::rt

#endif // LUAC_STDLIB_OS_SYSTEM_H
