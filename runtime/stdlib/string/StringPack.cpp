// string.pack, packsize and unpack.

#include "Basic/CharInfo.h"
#include "execution/Error.h"
#include "objects/StringBuilder.h"
#include "stdlib/Arguments.h"
#include "stdlib/string/Slice.h"

using namespace luac;
using namespace luac::rt;

static constexpr size_t WordSize = sizeof(uint64_t);

namespace {

struct Field {
  enum KindType {
    Signed,
    Unsigned,
    Float,
    FixedString,
    /// Size is that of the length before it.
    CountedString,
    TerminatedString,
    /// This and Setting have no value.
    Padding,
    Setting,
  };

  bool hasValue() const { return Kind < Padding; }

  KindType Kind;
  size_t Size = 0;
  /// The bytes before it that align it.
  size_t Gap = 0;
};

/// Reads a format, which ends at its first zero byte.
class FormatReader {
public:
  explicit FormatReader(Args A) : At(checkString(A, 1)->data()) {}

  bool atEnd() const { return *At == '\0'; }
  /// The next field, which comes after Offset bytes.
  Field next(size_t Offset);

  /// Where byte number Rank, counting from the least significant, goes.
  size_t placeOf(size_t Rank, size_t Size) const {
    return IsLittleEndian ? Rank : Size - 1 - Rank;
  }

private:
  Field readOption();
  size_t readSize();
  size_t readIntegerSize(size_t Default);
  size_t gapFor(size_t Size, size_t Offset) const;

  const char *At;
  bool IsLittleEndian = std::endian::native == std::endian::little;
  size_t MaxAlignment = 1;
};

} // namespace

/// Digits that might overflow are left to be read as options.
size_t FormatReader::readSize() {
  size_t Size = 0;
  while (isDigit(*At) && Size <= (MaxResultLength - 9) / 10)
    Size = Size * 10 + (*At++ - '0');
  return Size;
}

size_t FormatReader::readIntegerSize(size_t Default) {
  size_t Size = isDigit(*At) ? readSize() : Default;
  if (Size < 1 || Size > 16)
    raiseLibraryError("integral size (%u) out of limits [1,16]",
                      static_cast<unsigned>(Size));
  return Size;
}

Field FormatReader::readOption() {
  char C = *At++;
  auto Integer = C == toLower(C) ? Field::Signed : Field::Unsigned;
  switch (C) {
  case 'b':
  case 'B':
    return {Integer, 1};
  case 'h':
  case 'H':
    return {Integer, sizeof(short)};
  case 'i':
  case 'I':
    return {Integer, readIntegerSize(sizeof(int))};
  case 'l':
  case 'L':
    return {Integer, sizeof(long)};
  case 'j':
  case 'J':
    return {Integer, WordSize};
  case 'T':
    return {Integer, sizeof(size_t)};
  case 'f':
    return {Field::Float, sizeof(float)};
  case 'd':
  case 'n':
    return {Field::Float, sizeof(double)};
  case 'c':
    if (!isDigit(*At))
      raiseLibraryError("missing size for format option 'c'");
    return {Field::FixedString, readSize()};
  case 's':
    return {Field::CountedString, readIntegerSize(sizeof(size_t))};
  case 'z':
    return {Field::TerminatedString};
  case 'x':
    return {Field::Padding, 1};
  case 'X':
    return {Field::Padding};
  case '<':
  case '>':
  case '=':
    IsLittleEndian =
        C == '=' ? std::endian::native == std::endian::little : C == '<';
    return {Field::Setting};
  case '!':
    MaxAlignment = readIntegerSize(alignof(double));
    return {Field::Setting};
  case ' ':
    return {Field::Setting};
  default:
    raiseLibraryError("invalid format option '%c'", C);
  }
}

size_t FormatReader::gapFor(size_t Size, size_t Offset) const {
  size_t Alignment = std::min(Size, MaxAlignment);
  if (Alignment <= 1)
    return 0;
  checkArgument(std::has_single_bit(Alignment), 1,
                "format asks for alignment not power of 2");
  return (0 - Offset) & (Alignment - 1);
}

Field FormatReader::next(size_t Offset) {
  bool OnlyAligns = *At == 'X';
  Field Result = readOption(), Model = Result;
  if (OnlyAligns) {
    if (!atEnd())
      Model = readOption();
    checkArgument(Model.Size && Model.Kind != Field::FixedString, 1,
                  "invalid next option for option 'X'");
  }
  if (Model.Kind != Field::FixedString)
    Result.Gap = gapFor(Model.Size, Offset);
  return Result;
}

LUAC_BUILTIN(string_packsize) {
  size_t Total = 0;
  for (FormatReader Format(A); !Format.atEnd();) {
    Field F = Format.next(Total);
    checkArgument(F.Kind != Field::CountedString &&
                      F.Kind != Field::TerminatedString,
                  1, "variable-length format");
    checkArgument(F.Gap + F.Size <= MaxResultLength - Total, 1,
                  "format result too large");
    Total += F.Gap + F.Size;
  }
  return Value(Tag::Integer, Total);
}

//===--- Packing ----------------------------------------------------------===//

static void appendZeros(StringBuilder &Out, size_t Count) {
  std::fill_n(Out.reserve(Count), Count, '\0');
  Out.advance(Count);
}

/// Bytes beyond the word's own are copies of Extension.
static void appendWord(StringBuilder &Out, const FormatReader &Format,
                       size_t Size, uint64_t Word, char Extension = 0) {
  char *Bytes = Out.reserve(Size);
  for (size_t Rank = 0; Rank < Size; ++Rank, Word >>= 8)
    Bytes[Format.placeOf(Rank, Size)] =
        Rank < WordSize ? static_cast<char>(Word) : Extension;
  Out.advance(Size);
}

static bool fitsUnsigned(uint64_t Word, size_t Size) {
  return Size >= WordSize || Word >> 8 * Size == 0;
}

static int64_t signExtend(uint64_t Word, size_t Size) {
  size_t Spare = 8 * (WordSize - std::min(Size, WordSize));
  return static_cast<int64_t>(Word << Spare) >> Spare;
}

static void packNumber(StringBuilder &Out, const FormatReader &Format, Field F,
                       Args A, size_t N) {
  if (F.Kind == Field::Float) {
    double D = checkNumber(A, N);
    return appendWord(Out, Format, F.Size,
                      F.Size == sizeof D
                          ? std::bit_cast<uint64_t>(D)
                          : std::bit_cast<uint32_t>(static_cast<float>(D)));
  }
  int64_t I = checkInteger(A, N);
  if (F.Kind == Field::Signed)
    checkArgument(signExtend(I, F.Size) == I, N, "integer overflow");
  else
    checkArgument(fitsUnsigned(I, F.Size), N, "unsigned overflow");
  appendWord(Out, Format, F.Size, I,
             F.Kind == Field::Signed && I < 0 ? '\xFF' : '\0');
}

static void packString(StringBuilder &Out, const FormatReader &Format, Field F,
                       Args A, size_t N) {
  std::string_view Text = checkString(A, N)->view();
  size_t Zeros = 0;
  if (F.Kind == Field::FixedString) {
    checkArgument(Text.size() <= F.Size, N, "string longer than given size");
    Zeros = F.Size - Text.size();
  } else if (F.Kind == Field::CountedString) {
    checkArgument(fitsUnsigned(Text.size(), F.Size), N,
                  "string length does not fit in given size");
    appendWord(Out, Format, F.Size, Text.size());
  } else {
    checkArgument(Text.find('\0') == Text.npos, N, "string contains zeros");
    Zeros = 1;
  }
  Out.append(Text);
  appendZeros(Out, Zeros);
}

LUAC_BUILTIN(string_pack) {
  StringBuilder Out;
  size_t N = 1;
  for (FormatReader Format(A); !Format.atEnd();) {
    Field F = Format.next(Out.size());
    appendZeros(Out, F.hasValue() ? F.Gap : F.Gap + F.Size);
    if (!F.hasValue())
      continue;
    bool IsNumber = F.Kind <= Field::Float;
    // Other functions would say "no value".
    if (++N > A.size())
      raiseArgumentError(N, "%s expected, got nil",
                         IsNumber ? "number" : "string");
    if (IsNumber)
      packNumber(Out, Format, F, A, N);
    else
      packString(Out, Format, F, A, N);
  }
  return Value(Out.finish());
}

//===--- Unpacking --------------------------------------------------------===//

static std::string_view take(std::string_view &Data, uint64_t Count) {
  checkArgument(Count <= Data.size(), 2, "data string too short");
  std::string_view Taken(Data.data(), Count);
  Data.remove_prefix(Count);
  return Taken;
}

static uint64_t readWord(const FormatReader &Format, std::string_view Bytes,
                         bool IsSigned = false) {
  size_t Size = Bytes.size();
  auto ByteAt = [&](size_t Rank) -> uint8_t {
    return Bytes[Format.placeOf(Rank, Size)];
  };
  uint64_t Word = 0;
  for (size_t Rank = std::min(Size, WordSize); Rank-- > 0;)
    Word = Word << 8 | ByteAt(Rank);
  uint8_t Extension = IsSigned && static_cast<int64_t>(Word) < 0 ? 0xFF : 0;
  for (size_t Rank = WordSize; Rank < Size; ++Rank)
    if (ByteAt(Rank) != Extension)
      raiseLibraryError("%u-byte integer does not fit into Lua Integer",
                        static_cast<unsigned>(Size));
  return IsSigned ? signExtend(Word, Size) : Word;
}

/// Bytes are the field's own, and Rest is the data after them.
static Value unpackValue(const FormatReader &Format, Field F,
                         std::string_view Bytes, std::string_view &Rest) {
  switch (F.Kind) {
  case Field::Float: {
    uint64_t Word = readWord(Format, Bytes);
    if (F.Size == sizeof(double))
      return {Tag::Float, Word};
    return Value::number(std::bit_cast<float>(static_cast<uint32_t>(Word)));
  }
  case Field::FixedString:
    return String::create(Bytes);
  case Field::CountedString:
    return String::create(take(Rest, readWord(Format, Bytes)));
  case Field::TerminatedString: {
    size_t Length = Rest.find('\0');
    checkArgument(Length != Rest.npos, 2, "unfinished string for format 'z'");
    return String::create({take(Rest, Length + 1).data(), Length});
  }
  default:
    return {Tag::Integer, readWord(Format, Bytes, F.Kind == Field::Signed)};
  }
}

LUAC_BUILTIN(string_unpack) {
  FormatReader Format(A);
  std::string_view Rest = checkString(A, 2)->view();
  size_t Length = Rest.size();
  int64_t Position = optionalInteger(A, 3, 1);
  uint64_t Start = startOffset(Position, Length);
  bool IsClamped = Position == 0 || Position < -static_cast<int64_t>(Length);
  checkArgument(Start <= Length && (!IsClamped || Dialect.UnpackClampsPosition),
                3, "initial position out of string");
  Rest.remove_prefix(Start);
  ResultList List;
  while (!Format.atEnd()) {
    Field F = Format.next(Length - Rest.size());
    take(Rest, F.Gap);
    std::string_view Bytes = take(Rest, F.Size);
    checkResultCount(List.size() + 2, "too many results");
    if (F.hasValue())
      List.push(unpackValue(Format, F, Bytes, Rest));
  }
  List.push(Value(Tag::Integer, Length - Rest.size() + 1));
  return List.finish();
}
