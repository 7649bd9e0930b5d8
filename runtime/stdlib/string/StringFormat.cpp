// string.format. Only unusual conversions of floats go through printf.

#include "Basic/CharInfo.h"
#include "execution/Dialect.h"
#include "execution/Error.h"
#include "objects/Decimal.h"
#include "objects/Number.h"
#include "objects/StringBuilder.h"
#include "objects/Userdata.h"
#include "stdlib/Arguments.h"
#include "stdlib/string/Literal.h"
#include "stdlib/string/Locale.h"

#include <algorithm>
#include <charconv>
#include <cinttypes>
#include <cstdio>

using namespace luac;
using namespace luac::rt;

namespace {

enum Modifier : unsigned {
  AlignLeft = 1,
  ShowPlus = 2,
  SpaceForPlus = 4,
  AlternateForm = 8,
  PadWithZeros = 16,
  HasPrecision = 32,
  /// No conversion allows it.
  IsMalformed = 64,
};

/// One conversion, from its `%` to its letter.
struct Conversion {
  /// Between the two, in the reference interpreter.
  static constexpr size_t MaxModifiers = 20;
  /// Where the formats are not strict.
  static constexpr size_t MaxFlags = 5;

  explicit Conversion(const char *Percent);

  char letter() const { return Text.back(); }
  bool isBare() const { return Text.size() == 2; }
  void allowOnly(unsigned Allowed) {
    if (Modifiers & ~Allowed) [[unlikely]]
      refuseOrDropOthers(Allowed);
  }
  [[gnu::cold]] void refuseOrDropOthers(unsigned Allowed);
  [[noreturn]] void raiseUnknown() const;

  std::string_view Text;
  unsigned Modifiers = 0;
  unsigned Width = 0, Precision = 0;
};

} // namespace

static unsigned flagFor(char C) {
  switch (C) {
  case '-':
    return AlignLeft;
  case '+':
    return ShowPlus;
  case ' ':
    return SpaceForPlus;
  case '#':
    return AlternateForm;
  case '0':
    return PadWithZeros;
  default:
    return 0;
  }
}

static unsigned readTwoDigits(const char *&At) {
  unsigned Number = 0;
  for (unsigned I = 0; I < 2 && isDigit(*At); ++I)
    Number = Number * 10 + (*At++ - '0');
  return Number;
}

/// conversion: '%' flag* digit{0,2} ('.' digit{0,2})? letter
Conversion::Conversion(const char *Percent) {
  const char *At = Percent + 1;
  if (*At <= '9') {
    for (; flagFor(*At); ++At)
      Modifiers |= flagFor(*At);
    if (size_t(At - Percent - 1) > MaxFlags && !Dialect.FormatChecksModifiers)
      raiseLibraryError("invalid format (repeated flags)");
    Width = readTwoDigits(At);
    if (*At == '.') {
      Modifiers |= HasPrecision;
      Precision = readTwoDigits(++At);
    }
    if (Dialect.FormatChecksModifiers)
      for (; flagFor(*At) || isDigit(*At) || *At == '.'; ++At)
        Modifiers |= IsMalformed;
    else if (isDigit(*At))
      raiseLibraryError("invalid format (width or precision too long)");
    if (size_t(At - Percent - 1) > MaxModifiers)
      raiseLibraryError("invalid format (too long)");
  }
  Text = {Percent, At + 1};
}

/// A dialect that does not refuse them leaves C to ignore them.
void Conversion::refuseOrDropOthers(unsigned Allowed) {
  if (Dialect.FormatChecksModifiers)
    raiseLibraryError("invalid conversion specification: '%.*s'",
                      static_cast<int>(Text.size()), Text.data());
  Modifiers &= Allowed;
}

void Conversion::raiseUnknown() const {
  if (Dialect.QuotesWholeConversion)
    raiseLibraryError("invalid conversion '%.*s' to 'format'",
                      static_cast<int>(Text.size()), Text.data());
  StringBuilder Letter;
  if (isPrintable(letter()) || !Dialect.EscapesStrayBytes)
    Letter.append(letter());
  else
    Letter.appendFormat("<\\%u>", static_cast<uint8_t>(letter()));
  raiseLibraryError("invalid option '%%%s' to 'format'",
                    Letter.finish()->data());
}

//===--- Padding ----------------------------------------------------------===//

static void appendRepeated(StringBuilder &Out, char C, size_t Count) {
  while (Count--)
    Out.append(C);
}

/// Appends Prefix, Zeros zeros and Body, padded to the conversion's width.
static void appendField(StringBuilder &Out, const Conversion &C,
                        std::string_view Body, std::string_view Prefix = {},
                        size_t Zeros = 0) {
  size_t Length = Prefix.size() + Zeros + Body.size();
  size_t Padding = C.Width > Length ? C.Width - Length : 0;
  size_t After = C.Modifiers & AlignLeft ? Padding : 0;
  if (C.Modifiers & PadWithZeros)
    Zeros += Padding - After;
  else
    appendRepeated(Out, ' ', Padding - After);
  Out.append(Prefix);
  appendRepeated(Out, '0', Zeros);
  Out.append(Body);
  appendRepeated(Out, ' ', After);
}

static std::string_view signFor(const Conversion &C, bool IsNegative) {
  if (IsNegative)
    return "-";
  if (C.Modifiers & ShowPlus)
    return "+";
  return C.Modifiers & SpaceForPlus ? " " : "";
}

//===--- Numbers ----------------------------------------------------------===//

static void appendDigits(StringBuilder &Out, Conversion C,
                         std::string_view Digits, std::string_view Prefix) {
  size_t Zeros = 0;
  if (C.Modifiers & HasPrecision) {
    C.Modifiers &= ~PadWithZeros;
    if (Digits == "0")
      Digits = {};
    Zeros = C.Precision - std::min<size_t>(C.Precision, Digits.size());
  }
  if (C.letter() == 'o' && (C.Modifiers & AlternateForm) && Digits != "0")
    Zeros = std::max<size_t>(Zeros, 1);
  appendField(Out, C, Digits, Prefix, Zeros);
}

static void appendDecimal(StringBuilder &Out, Conversion &C, int64_t I) {
  if (C.isBare() && C.letter() != 'u' && Dialect.HasIntegers)
    return Out.appendValue(Value::integer(I));
  unsigned Signs = C.letter() == 'u' ? 0 : ShowPlus | SpaceForPlus;
  C.allowOnly(AlignLeft | PadWithZeros | HasPrecision | Signs);
  bool IsNegative = Signs && I < 0;
  auto Magnitude = static_cast<uint64_t>(IsNegative ? wrappingNegate(I) : I);
  char Buffer[MaxNumberLength];
  char *End = std::to_chars(Buffer, std::end(Buffer), Magnitude).ptr;
  appendDigits(Out, C, {Buffer, End}, signFor(C, IsNegative));
}

/// In octal or hexadecimal.
static void appendBits(StringBuilder &Out, Conversion &C, uint64_t Bits) {
  C.allowOnly(AlignLeft | AlternateForm | PadWithZeros | HasPrecision);
  bool IsUpper = C.letter() == 'X';
  unsigned Shift = C.letter() == 'o' ? 3 : 4;
  std::string_view Prefix;
  if (Shift == 4 && Bits && (C.Modifiers & AlternateForm))
    Prefix = IsUpper ? "0X" : "0x";
  const char *Digits = IsUpper ? "0123456789ABCDEF" : "0123456789abcdef";
  char Buffer[MaxNumberLength];
  char *Begin = std::end(Buffer);
  do
    *--Begin = Digits[Bits & ((1U << Shift) - 1)];
  while (Bits >>= Shift);
  appendDigits(Out, C, {Begin, std::end(Buffer)}, Prefix);
}

/// Without integers, the argument may be as large as C's unsigned type.
static uint64_t checkBits(Args A, size_t N) {
  if (A[N].isInteger() || Dialect.HasIntegers)
    return checkInteger(A, N);
  double D = checkNumber(A, N);
  return D >= TwoToThe63 ? truncateToInteger(D - TwoToThe63) ^ INT64_MIN
                         : truncateToInteger(D);
}

static bool tryAppendFloat(StringBuilder &Out, const Conversion &C, double D) {
  if (HasCustomLocale || (C.Modifiers & AlternateForm))
    return false;
  unsigned Precision = C.Modifiers & HasPrecision ? C.Precision : 6;
  char Buffer[MaxDecimalLength];
  size_t Length = 0;
  if (C.letter() == 'f')
    Length = tryFormatFixed(std::fabs(D), Precision, Buffer);
  else if (toLower(C.letter()) == 'g')
    Length = tryFormatGeneral(std::fabs(D), Precision, Buffer);
  if (Length)
    appendField(Out, C, {Buffer, Length}, signFor(C, std::signbit(D)));
  return Length;
}

static void appendFloat(StringBuilder &Out, Conversion &C, double D) {
  C.allowOnly(~IsMalformed);
  if (tryAppendFloat(Out, C, D))
    return;
  char Format[Conversion::MaxModifiers + 3];
  *std::ranges::copy(C.Text, Format).out = '\0';
  Out.appendFormat(Format, D);
}

//===--- Other values -----------------------------------------------------===//

/// C's `%s` ends at a zero byte, but is spared a long string that needs no
/// cutting.
static std::string_view textForConversion(const Conversion &C,
                                          const String *S) {
  constexpr size_t MinSpared = 100;
  bool IsSpared = S->size() >= MinSpared && !(C.Modifiers & HasPrecision);
  return IsSpared ? S->view() : textForC(S);
}

static void appendText(StringBuilder &Out, Conversion &C, Args A, size_t N) {
  char Buffer[MaxNumberLength];
  std::string_view Text = Dialect.FormatConvertsAnyValue
                              ? toDisplayText(A[N], Buffer)
                              : textForConversion(C, checkString(A, N));
  if (C.isBare())
    return Out.append(Text);
  checkArgument(Text.find('\0') == Text.npos || Dialect.StopsAtZeroBytes, N,
                "string contains zeros");
  C.allowOnly(AlignLeft | HasPrecision);
  if ((C.Modifiers & HasPrecision) && C.Precision < Text.size())
    Text = {Text.data(), C.Precision};
  appendField(Out, C, Text);
}

static void appendByte(StringBuilder &Out, Conversion &C, Args A, size_t N) {
  C.allowOnly(AlignLeft);
  auto Byte = static_cast<char>(checkInteger(A, N));
  if (Byte || !Dialect.StopsAtZeroBytes)
    appendField(Out, C, {&Byte, 1});
  else if (C.Width && !(C.Modifiers & AlignLeft))
    appendRepeated(Out, ' ', C.Width - 1);
}

static void appendAddress(StringBuilder &Out, Conversion &C, Value V) {
  C.allowOnly(AlignLeft);
  char Buffer[MaxNumberLength] = "(null)";
  if (V.Bits && !V.isNumber())
    std::snprintf(Buffer, sizeof Buffer, "0x%" PRIxPTR,
                  reinterpret_cast<uintptr_t>(addressOf(V)));
  appendField(Out, C, Buffer);
}

static void appendArgument(StringBuilder &Out, Conversion &C, Args A,
                           size_t N) {
  switch (C.letter()) {
  case 's':
    return appendText(Out, C, A, N);
  case 'd':
  case 'i':
    return appendDecimal(Out, C, checkInteger(A, N));
  case 'u':
    return appendDecimal(Out, C, checkBits(A, N));
  case 'o':
  case 'x':
  case 'X':
    return appendBits(Out, C, checkBits(A, N));
  case 'a':
  case 'A':
    if (!Dialect.FormatHasHexFloats)
      C.raiseUnknown();
    // For these alone, a bad conversion is reported before a bad argument.
    C.allowOnly(~IsMalformed);
    [[fallthrough]];
  case 'e':
  case 'E':
  case 'f':
  case 'g':
  case 'G':
    return appendFloat(Out, C, checkNumber(A, N));
  case 'c':
    return appendByte(Out, C, A, N);
  case 'p':
    if (!Dialect.FormatHasPointers)
      C.raiseUnknown();
    return appendAddress(Out, C, A[N]);
  case 'q':
    if (!C.isBare() && Dialect.FormatChecksModifiers)
      raiseLibraryError("specifier '%%q' cannot have modifiers");
    return appendLiteral(
        Out, Dialect.FormatQuotesAnyLiteral ? A[N] : checkString(A, N), N);
  default:
    C.raiseUnknown();
  }
}

LUAC_BUILTIN(string_format) {
  const String *Format = checkString(A, 1);
  const char *At = Format->data(), *End = At + Format->size();
  StringBuilder Out;
  for (size_t N = 1; At != End;) {
    char *Room = Out.reserve(End - At), *Next = Room;
    while (At != End && *At != '%')
      *Next++ = *At++;
    Out.advance(Next - Room);
    if (At == End)
      break;
    if (At[1] == '%') {
      Out.append('%');
      At += 2;
      continue;
    }
    ++N;
    checkArgument(N <= A.size(), N, "no value");
    Conversion C(At);
    appendArgument(Out, C, A, N);
    At += C.Text.size();
  }
  return Value(Out.finish());
}
