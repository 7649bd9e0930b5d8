// The utf8 library. The zero after a string ends any sequence that is cut off.

#include "Basic/CharInfo.h"
#include "execution/Messages.h"
#include "objects/StringBuilder.h"
#include "stdlib/Arguments.h"
#include "stdlib/Members.h"

#include <algorithm>

using namespace luac;
using namespace luac::rt;

/// The least code that takes one byte, two bytes, and so on; then a limit.
static constexpr uint32_t LeastCode[] = {
    0, 0x80, 0x800, 0x10000, 0x200000, 0x4000000, 0x80000000};
static constexpr unsigned MaxWidth = 6;
static constexpr uint32_t MaxUnicode = 0x10FFFF;

namespace {

struct Character {
  uint32_t Code;
  /// Zero if the bytes are not a character.
  unsigned Width;
};

} // namespace

static bool isLax(Value Argument) {
  return Argument.isTruthy() || !Dialect.UTF8HasStrictMode;
}

/// Only a lax reading accepts surrogates and codes beyond Unicode's.
static Character decode(const char *Bytes, bool IsLax) {
  auto Lead = static_cast<uint8_t>(Bytes[0]);
  if (Lead < 0x80)
    return {Lead, 1};
  unsigned Width = std::countl_one(Lead);
  if (Width < 2 || Width > MaxWidth)
    return {};
  uint32_t Code = Lead & (0x7F >> Width);
  for (unsigned I = 1; I < Width; ++I) {
    if (!isUTF8Continuation(Bytes[I]))
      return {};
    Code = Code << 6 | (Bytes[I] & 0x3F);
  }
  bool IsUnicode = Code <= MaxUnicode && (Code < 0xD800 || Code > 0xDFFF);
  if (Code < LeastCode[Width - 1] ||
      !(IsUnicode || (IsLax && Code <= Dialect.MaxUTF8Code)))
    return {};
  return {Code, Width};
}

static Character decodeOrFail(const char *Bytes, bool IsLax) {
  Character C = decode(Bytes, IsLax);
  if (!C.Width)
    raiseLibraryError("invalid UTF-8 code");
  return C;
}

static void appendEncoded(StringBuilder &Out, uint32_t Code) {
  unsigned Width = 1;
  while (Code >= LeastCode[Width])
    ++Width;
  char *Bytes = Out.reserve(Width);
  for (unsigned I = Width - 1; I > 0; --I, Code >>= 6)
    Bytes[I] = static_cast<char>(0x80 | (Code & 0x3F));
  Bytes[0] = static_cast<char>(Width == 1 ? Code : 0xFF00 >> Width | Code);
  Out.advance(Width);
}

static int64_t lengthOf(const String *S) {
  return static_cast<int64_t>(S->size());
}

/// A byte's position, from 1. A negative argument counts from the end.
static int64_t optionalPosition(Args A, size_t N, const String *S,
                                int64_t Default) {
  int64_t Position = optionalInteger(A, N, Default);
  return Position >= 0 ? Position
                       : std::max<int64_t>(Position + lengthOf(S) + 1, 0);
}

static void checkPosition(bool IsValid, size_t N, const Message &Complaint,
                          const char *Which) {
  if (!IsValid)
    raiseArgumentError(N, Complaint.text(), Which);
}

LUAC_BUILTIN(utf8_char) {
  StringBuilder Out;
  for (size_t N = 1; N <= A.size(); ++N) {
    auto Code = static_cast<uint64_t>(checkInteger(A, N));
    checkArgument(Code <= Dialect.MaxUTF8Code, N, "value out of range");
    appendEncoded(Out, static_cast<uint32_t>(Code));
  }
  return Value(Out.finish());
}

LUAC_BUILTIN(utf8_codepoint) {
  const String *S = checkString(A, 1);
  int64_t First = optionalPosition(A, 2, S, 1);
  int64_t Last = optionalPosition(A, 3, S, First);
  checkPosition(First >= 1, 2, msg::PastRange, "");
  checkPosition(Last <= lengthOf(S), 3, msg::PastRange, "");
  if (First > Last)
    return {};
  checkResultCount(Last - First + 1, "string slice too long");
  size_t Count = 0;
  for (int64_t Offset = First - 1; Offset < Last;) {
    Character C = decodeOrFail(S->data() + Offset, isLax(A[4]));
    luac_transfer[Count++] = Value::integer(C.Code);
    Offset += C.Width;
  }
  return Results::fromTransfer(Count);
}

LUAC_BUILTIN(utf8_len) {
  const String *S = checkString(A, 1);
  int64_t First = optionalPosition(A, 2, S, 1);
  int64_t Last = optionalPosition(A, 3, S, -1);
  checkPosition(First >= 1 && First - 1 <= lengthOf(S), 2, msg::PastString,
                "initial");
  checkPosition(Last <= lengthOf(S), 3, msg::PastString, "final");
  int64_t Count = 0;
  for (int64_t Offset = First - 1; Offset < Last; ++Count) {
    unsigned Width = decode(S->data() + Offset, isLax(A[4])).Width;
    if (!Width)
      return Results::of({Value(), Value::integer(Offset + 1)});
    Offset += Width;
  }
  return Value::integer(Count);
}

static int64_t startAtOrBefore(const String *S, int64_t Offset) {
  while (Offset > 0 && isUTF8Continuation(S->data()[Offset]))
    --Offset;
  return Offset;
}

static int64_t startAtOrAfter(const String *S, int64_t Offset) {
  while (isUTF8Continuation(S->data()[Offset]))
    ++Offset;
  return Offset;
}

LUAC_BUILTIN(utf8_offset) {
  const String *S = checkString(A, 1);
  int64_t Count = checkInteger(A, 2), Length = lengthOf(S);
  int64_t Offset = optionalPosition(A, 3, S, Count < 0 ? Length + 1 : 1) - 1;
  checkPosition(Offset >= 0 && Offset <= Length, 3, msg::PastRange,
                "position ");
  if (Count == 0)
    return Value::integer(startAtOrBefore(S, Offset) + 1);
  if (isUTF8Continuation(S->data()[Offset]))
    raiseLibraryError("initial position is a continuation byte");
  int64_t Steps = Count > 0 ? Count - 1 : Count;
  for (; Steps > 0 && Offset < Length; --Steps)
    Offset = startAtOrAfter(S, Offset + 1);
  for (; Steps < 0 && Offset > 0; ++Steps)
    Offset = startAtOrBefore(S, Offset - 1);
  return Steps == 0 ? Value::integer(Offset + 1) : Value();
}

static Results nextCode(Args A, bool IsLax) {
  const String *S = checkString(A, 1);
  int64_t Offset = A[2].isInteger()
                       ? A[2].asInteger()
                       : toExactInteger(toNumber(A[2])).value_or(0);
  if (Offset < 0 || Offset >= lengthOf(S))
    return {};
  if (Offset || !Dialect.CodesRefusesStrayBytes)
    Offset = startAtOrAfter(S, Offset);
  if (Offset == lengthOf(S))
    return {};
  auto [Code, Width] = decodeOrFail(S->data() + Offset, IsLax);
  if (Dialect.CodesRefusesStrayBytes &&
      isUTF8Continuation(S->data()[Offset + Width]))
    raiseLibraryError("invalid UTF-8 code");
  return Results::of({Value::integer(Offset + 1), Value::integer(Code)});
}

LUAC_BUILTIN(utf8_strict_step) { return nextCode(A, /*IsLax=*/false); }

LUAC_BUILTIN(utf8_lax_step) { return nextCode(A, /*IsLax=*/true); }

LUAC_BUILTIN(utf8_codes) {
  const Builtin &Step =
      isLax(A[2]) ? luac_builtin_utf8_lax_step : luac_builtin_utf8_strict_step;
  return Results::of({Step, checkString(A, 1), Value::integer(0)});
}

LUAC_VALUE(utf8_charpattern) {
  using namespace std::string_view_literals;
  return String::create(Dialect.MaxUTF8Code == MaxUnicode
                            ? "[\0-\x7F\xC2-\xF4][\x80-\xBF]*"sv
                            : "[\0-\x7F\xC2-\xFD][\x80-\xBF]*"sv);
}

LUAC_ENTRY void luac_open_utf8() { openLibrary<luac::Library::Utf8>(); }
