// Reading from files: the formats of `read`, and the iterator of `lines`. Each
// reader gives nil if the file has nothing for it.

#include "Basic/CharInfo.h"
#include "execution/Dialect.h"
#include "objects/StringBuilder.h"
#include "stdlib/Arguments.h"
#include "stdlib/io/File.h"
#include "stdlib/io/Stdio.h"
#include "stdlib/os/System.h"
#include "stdlib/os/SystemResult.h"

#include <algorithm>
#include <cstdlib>
#include <sys/stat.h>

using namespace luac;
using namespace luac::rt;

static Value readLine(std::FILE *Stream, bool KeepsNewline) {
  // The buffer outlives the call, so that an error cannot leak it.
  static char *Buffer;
  static size_t Capacity;
  constexpr size_t MaxKeptCapacity = 1 << 20;
  ptrdiff_t Length = readThroughNewline(Stream, Buffer, Capacity);
  if (Length < 0) {
    if (!std::feof(Stream) && !std::ferror(Stream) && !isConsoleInput(Stream))
      raiseOutOfMemory();
    return {};
  }
  if (dropsReturns(Stream) &&
      std::string_view(Buffer, Length).ends_with("\r\n"))
    Buffer[--Length - 1] = '\n';
  Length -= !KeepsNewline && Buffer[Length - 1] == '\n';
  String *Line = String::create({Buffer, static_cast<size_t>(Length)});
  if (Capacity > MaxKeptCapacity) {
    std::free(Buffer);
    Buffer = nullptr;
    Capacity = 0;
  }
  return Line;
}

static bool isAtEnd(std::FILE *Stream) {
  int Byte = readByte(Stream);
  unreadByte(Stream, Byte);
  return Byte == EOF;
}

static int readTextByte(std::FILE *Stream) {
  int Byte = readByte(Stream);
  if (Byte != '\r' || !dropsReturns(Stream))
    return Byte;
  int Next = readByte(Stream);
  if (Next == '\n')
    return Next;
  unreadByte(Stream, Next);
  return Byte;
}

/// How much the file claims to have left, which is only a guess.
static size_t expectedSize(std::FILE *Stream) {
  struct stat Status;
  if (fstat(fileno(Stream), &Status) != 0 || !S_ISREG(Status.st_mode))
    return 0;
  int64_t Left = Status.st_size - std::max<int64_t>(ftello(Stream), 0);
  return std::clamp<int64_t>(Left, 0, MaxStringLength);
}

/// Up to Limit bytes. A long text goes straight into its string if its size
/// was guessed right.
static String *readUpTo(std::FILE *Stream, size_t Limit) {
  constexpr size_t ChunkSize = 1 << 16;
  StringBuilder Text;
  if (dropsReturns(Stream)) {
    for (int Byte; Text.size() < Limit && (Byte = readTextByte(Stream)) != EOF;)
      Text.append(static_cast<char>(Byte));
    return Text.finish();
  }
  size_t Guess = Limit;
  if (Limit > ChunkSize)
    Guess = std::min(Limit, expectedSize(Stream));
  if (Guess > MaxInternedLength) {
    String *Whole = String::createLong(Guess);
    size_t Got = readBytes(Stream, Whole->data(), Guess);
    if (Got < Guess)
      return String::create({Whole->data(), Got});
    if (Got == Limit || isAtEnd(Stream))
      return Whole;
    Text.append(Whole->view());
  }
  while (Text.size() < Limit) {
    size_t Wanted =
        std::min(Limit - Text.size(), std::max<size_t>(Text.size(), 256));
    size_t Got = readBytes(Stream, Text.reserve(Wanted), Wanted);
    Text.advance(Got);
    if (Got < Wanted)
      break;
  }
  return Text.finish();
}

static Value readCounted(std::FILE *Stream, uint64_t Count) {
  if (Count == 0)
    return isAtEnd(Stream) ? Value() : String::create("");
  if (Count == 1) {
    int Byte = readTextByte(Stream);
    return Byte == EOF ? Value() : luac_byte_strings[Byte];
  }
  if (Count > MaxStringLength && Dialect.ReadRefusesHugeCount)
    raiseOutOfMemory();
  String *Text = readUpTo(Stream, std::min<uint64_t>(Count, MaxStringLength));
  return Text->size() ? Text : Value();
}

namespace {

/// Takes the longest run of bytes that could begin a numeral.
class NumeralReader {
public:
  explicit NumeralReader(std::FILE *Stream) : Stream(Stream) {}

  /// numeral: sign? '0x'? digit* ('.' digit*)? (exponent sign? digit*)?
  Value read() {
    do
      Next = readByte(Stream);
    while (isSpace(Next));
    takeSign();
    bool HasDigits = takeIf(Next == '0');
    bool IsHex = HasDigits && takeIf(toLower(Next) == 'x');
    HasDigits = takeDigits(IsHex) || (HasDigits && !IsHex);
    if (takeIf(Next == '.'))
      HasDigits |= takeDigits(IsHex);
    if (HasDigits && takeIf(toLower(Next) == (IsHex ? 'p' : 'e'))) {
      takeSign();
      takeDigits(/*IsHex=*/false);
    }
    unreadByte(Stream, Next);
    return IsTooLong ? Value() : parseNumber({Text, Length});
  }

private:
  bool takeIf(bool Fits) {
    IsTooLong |= Fits && Length == sizeof Text;
    if (!Fits || IsTooLong)
      return false;
    Text[Length++] = static_cast<char>(Next);
    Next = readByte(Stream);
    return true;
  }
  void takeSign() { takeIf(Next == '-' || Next == '+'); }
  bool takeDigits(bool IsHex) {
    size_t Before = Length;
    while (takeIf(IsHex ? isHexDigit(Next) : isDigit(Next))) {
    }
    return Length != Before;
  }

  std::FILE *Stream;
  int Next = EOF;
  size_t Length = 0;
  bool IsTooLong = false;
  /// The reference interpreter's limit.
  char Text[200];
};

} // namespace

/// Where all numbers are doubles, C decides what a numeral is.
static Value scanDouble(std::FILE *Stream) {
  double Number;
  // NOLINTNEXTLINE(bugprone-unchecked-string-to-number-conversion)
  return std::fscanf(Stream, "%lf", &Number) == 1 ? Value::number(Number)
                                                  : Value();
}

static Value readFormat(std::FILE *Stream, Args A, size_t N) {
  if (A[N].isNumber())
    return readCounted(Stream, checkInteger(A, N));
  if (Dialect.ReadNeedsStar)
    checkArgument(A[N].isString() && A[N].asString()->data()[0] == '*', N,
                  "invalid option");
  const char *Format = checkString(A, N)->data();
  switch (Format[*Format == '*']) {
  case 'a':
    return readUpTo(Stream, MaxStringLength);
  case 'l':
    return readLine(Stream, /*KeepsNewline=*/false);
  case 'n':
    return !Dialect.ReadUsesScanf || isConsoleInput(Stream)
               ? NumeralReader(Stream).read()
               : scanDouble(Stream);
  case 'L':
    if (Dialect.ReadCanKeepNewline)
      return readLine(Stream, /*KeepsNewline=*/true);
    [[fallthrough]];
  default:
    raiseArgumentError(N, "invalid format");
  }
}

Results luac::rt::readValues(std::FILE *Stream, Args A, size_t First) {
  clearErrors(Stream);
  ResultList List;
  if (First > A.size())
    List.push(readLine(Stream, /*KeepsNewline=*/false));
  for (size_t N = First; N <= A.size(); ++N) {
    Value Read = readFormat(Stream, A, N);
    List.push(Read);
    if (Read.isNil())
      break;
  }
  Results All = List.finish();
  return hasError(Stream) ? systemFailure() : All;
}

//===--- lines ------------------------------------------------------------===//

namespace {

/// Followed by the rest of the arguments of `lines`.
struct LineIterator {
  Value ClosesAtEnd;
  Value NumArguments;
  Value File;
};

} // namespace

static Results nextLine(Args) {
  auto &State = *reinterpret_cast<LineIterator *>(nativeUpvalues());
  FileHandle &Handle = FileHandle::of(State.File);
  if (!Handle.isOpen())
    raiseLibraryError("file is already closed");
  Args Formats(&State.File, State.NumArguments.Bits);
  Results Read = readValues(Handle.Stream, Formats, 2);
  if (Read.first().isTruthy())
    return Read;
  if (Read.size() > 1)
    raiseLibraryError("%s", Read[1].asString()->data());
  if (State.ClosesAtEnd.isTruthy())
    Handle.close();
  return {};
}

Value luac::rt::createLineIterator(Value File, Args A, bool ClosesAtEnd) {
  constexpr size_t MaxFormats = 250;
  std::span<const Value> Formats;
  if (Dialect.LinesTakesFormats)
    Formats = A.from(2);
  checkArgument(Formats.size() <= MaxFormats, MaxFormats + 2,
                "too many arguments");
  size_t Places = std::max<size_t>(Formats.size(), RegisterArguments - 1);
  Closure *Iterator =
      Closure::create(nativeCode<nextLine>, nullptr,
                      sizeof(LineIterator) / sizeof(Value) + Places);
  auto *State = new (Iterator->upvalues()) LineIterator{
      Value::boolean(ClosesAtEnd), {Tag::Integer, Formats.size() + 1}, File};
  std::ranges::copy(Formats, reinterpret_cast<Value *>(State + 1));
  return Iterator;
}
