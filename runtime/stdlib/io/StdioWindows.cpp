// The linter also reads this file on other systems.
#ifdef _WIN32

#include "stdlib/io/Stdio.h"

#include <algorithm>
#include <bitset>
#include <climits>
#include <io.h>
#include <windows.h>

using namespace luac::rt;

//===--- Text streams -----------------------------------------------------===//

/// By descriptor, of which the C library has no more than this.
static std::bitset<8192> IsText = 1;

void luac::rt::setDropsReturns(std::FILE *Stream, bool Drops) {
  if (size_t Descriptor = _fileno(Stream); Descriptor < IsText.size())
    IsText[Descriptor] = Drops;
}

bool luac::rt::dropsReturns(std::FILE *Stream) {
  size_t Descriptor = _fileno(Stream);
  return Descriptor < IsText.size() && IsText[Descriptor];
}

//===--- The console ------------------------------------------------------===//

// Whatever its code page, a console may lose what is not ASCII unless it is
// read as UTF-16.

static constexpr DWORD MaxUnits = 1024;
/// What was typed, in UTF-8. The part from Next to End is unread.
static char Typed[3 * (MaxUnits + 1)];
static size_t Next, End;

bool luac::rt::isConsoleInput(std::FILE *Stream) {
  static const bool IsConsole = [] {
    DWORD Mode;
    return GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), &Mode) != 0;
  }();
  return Stream == stdin && IsConsole;
}

static bool readConsole() {
  constexpr wchar_t ControlZ = 26;
  HANDLE Console = GetStdHandle(STD_INPUT_HANDLE);
  wchar_t Units[MaxUnits + 1];
  DWORD Count = 0, More = 0;
  if (!ReadConsoleW(Console, Units, MaxUnits, &Count, nullptr) || !Count ||
      Units[0] == ControlZ)
    return false;
  if (IS_HIGH_SURROGATE(Units[Count - 1]))
    ReadConsoleW(Console, Units + Count, 1, &More, nullptr);
  Next = 0;
  End = WideCharToMultiByte(CP_UTF8, 0, Units, static_cast<int>(Count + More),
                            Typed, sizeof Typed, nullptr, nullptr);
  return End != 0;
}

int luac::rt::readByte(std::FILE *Stream) {
  if (!isConsoleInput(Stream))
    return std::getc(Stream);
  return Next < End || readConsole() ? static_cast<unsigned char>(Typed[Next++])
                                     : EOF;
}

void luac::rt::unreadByte(std::FILE *Stream, int Byte) {
  if (!isConsoleInput(Stream))
    std::ungetc(Byte, Stream);
  else if (Byte != EOF)
    --Next;
}

size_t luac::rt::readBytes(std::FILE *Stream, char *Into, size_t Count) {
  if (!isConsoleInput(Stream))
    return std::fread(Into, 1, Count, Stream);
  size_t Done = 0;
  for (int Byte; Done < Count && (Byte = readByte(Stream)) != EOF;)
    Into[Done++] = static_cast<char>(Byte);
  return Done;
}

/// The C library may give a console one byte at a time, which some cannot join
/// into a character.
bool luac::rt::writeBytes(std::FILE *Stream, std::string_view Text) {
  if (!_isatty(_fileno(Stream)))
    return std::fwrite(Text.data(), 1, Text.size(), Stream) == Text.size();
  std::fflush(Stream);
  while (!Text.empty()) {
    auto Size = static_cast<unsigned>(std::min<size_t>(Text.size(), INT_MAX));
    int Done = _write(_fileno(Stream), Text.data(), Size);
    if (Done <= 0)
      return false;
    Text.remove_prefix(Done);
  }
  return true;
}

#endif
