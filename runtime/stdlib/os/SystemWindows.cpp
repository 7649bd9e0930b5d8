// The linter also reads this file on other systems.
#ifdef _WIN32

#include "stdlib/os/System.h"

#include "stdlib/io/Stdio.h"

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <io.h>
#include <windows.h>

using namespace luac::rt;

/// The console outlasts the program, so it gets its own code page back.
static void showUTF8() {
  static UINT Before;
  Before = GetConsoleOutputCP();
  if (Before != CP_UTF8 && SetConsoleOutputCP(CP_UTF8))
    std::atexit([] {
      std::fflush(nullptr);
      SetConsoleOutputCP(Before);
    });
}

void luac::rt::prepareStreams() {
  _fmode = _O_BINARY;
  for (std::FILE *Stream : {stdin, stdout, stderr})
    _setmode(_fileno(Stream), _O_BINARY);
  if (_isatty(_fileno(stdout)) || _isatty(_fileno(stderr)))
    showUTF8();
}

std::string_view luac::rt::executableFolder() {
  static char Path[4 * MAX_PATH];
  std::string_view Whole(Path, GetModuleFileNameA(nullptr, Path, sizeof Path));
  std::ranges::replace(Path, '\\', '/');
  return Whole.substr(0, Whole.rfind('/'));
}

/// The C library restores the default before it calls Handler.
void luac::rt::catchOneInterrupt(void (*Handler)(int)) {
  std::signal(SIGINT, Handler);
}

int64_t luac::rt::clockTicks() {
  LARGE_INTEGER Now;
  QueryPerformanceCounter(&Now);
  return Now.QuadPart;
}

long luac::rt::maxOpenFiles() { return _getmaxstdio(); }

bool luac::rt::createTemporaryFile(char (&Name)[MaxTemporaryName]) {
  static_assert(MaxTemporaryName >= MAX_PATH);
  char Folder[MAX_PATH + 1];
  return GetTempPathA(sizeof Folder, Folder) &&
         GetTempFileNameA(Folder, "lua", 0, Name);
}

/// The system's tmpfile wants to write in the drive's root.
std::FILE *luac::rt::openTemporaryFile() {
  char Name[MaxTemporaryName];
  return createTemporaryFile(Name) ? std::fopen(Name, "w+bD") : nullptr;
}

/// This C library has no streams in memory, so the bytes go to a temporary
/// file, which the system keeps in memory if it can.
std::FILE *luac::rt::openBytes(std::string_view Bytes) {
  char Name[MaxTemporaryName];
  if (!createTemporaryFile(Name)) {
    errno = EIO;
    return nullptr;
  }
  std::FILE *Writer = std::fopen(Name, "wbTD");
  if (!Writer)
    return nullptr;
  std::FILE *Reader = nullptr;
  if (writeBytes(Writer, Bytes) && std::fflush(Writer) == 0)
    Reader = std::fopen(Name, "rbD");
  std::fclose(Writer);
  return Reader;
}

bool luac::rt::isMissingFile(const char *Path) {
  return _access(Path, 0) != 0 && errno == ENOENT;
}

bool luac::rt::isSameFile(const char *A, const char *B) {
  char First[4 * MAX_PATH], Second[4 * MAX_PATH];
  return _fullpath(First, A, sizeof First) &&
         _fullpath(Second, B, sizeof Second) && _stricmp(First, Second) == 0 &&
         !isMissingFile(A);
}

ptrdiff_t luac::rt::readThroughNewline(std::FILE *Stream, char *&Buffer,
                                       size_t &Capacity) {
  size_t Length = 0;
  for (int Byte = 0; Byte != '\n' && (Byte = readByte(Stream)) != EOF;) {
    if (Length == Capacity) {
      size_t Wanted = 2 * Capacity + 128;
      void *Larger = std::realloc(Buffer, Wanted);
      if (!Larger)
        return -1;
      Buffer = static_cast<char *>(Larger);
      Capacity = Wanted;
    }
    Buffer[Length++] = static_cast<char>(Byte);
  }
  return Length ? static_cast<ptrdiff_t>(Length) : -1;
}

CommandEnd luac::rt::decodeCommandStatus(int Status) { return {false, Status}; }

const char *luac::rt::findBytes(std::string_view Text,
                                std::string_view Needle) {
  size_t At = Text.find(Needle);
  return At == Text.npos ? nullptr : Text.data() + At;
}

//===--- Dates ------------------------------------------------------------===//

namespace {
struct IsoWeek {
  int Year, Number;
};
} // namespace

static int daysIn(int Year) {
  return Year % 4 == 0 && (Year % 100 != 0 || Year % 400 == 0) ? 366 : 365;
}

/// A week belongs to the year of its Thursday.
static IsoWeek isoWeekOf(const std::tm &Date) {
  int Year = Date.tm_year + 1900;
  int Thursday = Date.tm_yday - (Date.tm_wday + 6) % 7 + 3;
  if (Thursday < 0)
    Thursday += daysIn(--Year);
  else if (Thursday >= daysIn(Year))
    Thursday -= daysIn(Year++);
  return {Year, Thursday / 7 + 1};
}

static size_t spellAsInC(char *Out, size_t Size, const std::tm &Date) {
  size_t Length = std::strftime(Out, Size, "%a %b ", &Date);
  Length += std::snprintf(Out + Length, Size - Length, "%2d", Date.tm_mday);
  return Length +
         std::strftime(Out + Length, Size - Length, " %H:%M:%S %Y", &Date);
}

/// The system's strftime has only C89's conversions.
size_t luac::rt::convertDate(char *Out, size_t Size, const char *Conversion,
                             const std::tm &Date) {
  auto Spell = [&](const char *Format) {
    return std::strftime(Out, Size, Format, &Date);
  };
  auto Number = [&](int Digits, int N) -> size_t {
    return std::snprintf(Out, Size, "%0*d", Digits, N);
  };
  const char Plain[] = {'%', std::string_view(Conversion).back(), 0};
  switch (Plain[1]) {
  case 'c':
    if (std::string_view(std::setlocale(LC_TIME, nullptr)) != "C")
      return Spell(Plain);
    return spellAsInC(Out, Size, Date);
  case 'C':
    return Number(2, (Date.tm_year + 1900) / 100);
  case 'D':
    return Spell("%m/%d/%y");
  case 'e':
    return std::snprintf(Out, Size, "%2d", Date.tm_mday);
  case 'F':
    return Spell("%Y-%m-%d");
  case 'g':
    return Number(2, isoWeekOf(Date).Year % 100);
  case 'G':
    return Number(1, isoWeekOf(Date).Year);
  case 'h':
    return Spell("%b");
  case 'n':
    return Spell("\n");
  case 'r':
    return Spell("%I:%M:%S %p");
  case 'R':
    return Spell("%H:%M");
  case 't':
    return Spell("\t");
  case 'T':
    return Spell("%H:%M:%S");
  case 'u':
    return Number(1, (Date.tm_wday + 6) % 7 + 1);
  case 'V':
    return Number(2, isoWeekOf(Date).Number);
  default:
    return Spell(Plain);
  }
}

#endif
