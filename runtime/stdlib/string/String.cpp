// The string library's simple functions, and its table.

#include "execution/Messages.h"
#include "meta/Metatable.h"
#include "objects/StringBuilder.h"
#include "stdlib/Arguments.h"
#include "stdlib/Members.h"
#include "stdlib/string/Locale.h"
#include "stdlib/string/Slice.h"

#include <cctype>
#include <cstring>

using namespace luac::rt;

static std::string_view slice(const String *S, int64_t First, int64_t Last) {
  size_t End = endOffset(Last, S->size());
  size_t Begin = std::min<uint64_t>(startOffset(First, S->size()), End);
  return {S->data() + Begin, End - Begin};
}

LUAC_BUILTIN(string_len) {
  return Value(Tag::Integer, checkString(A, 1)->size());
}

LUAC_BUILTIN(string_sub) {
  String *S = checkString(A, 1);
  int64_t First = checkInteger(A, 2);
  return Value(substring(S, slice(S, First, optionalInteger(A, 3, -1))));
}

LUAC_BUILTIN(string_byte) {
  String *S = checkString(A, 1);
  int64_t First = optionalInteger(A, 2, 1);
  std::string_view Bytes = slice(S, First, optionalInteger(A, 3, First));
  auto At = [&](size_t I) { return Value::integer(uint8_t(Bytes[I])); };
  if (Bytes.empty())
    return {};
  checkResultCount(Bytes.size(), "string slice too long");
  for (size_t I = 1; I < Bytes.size(); ++I)
    luac_transfer[I] = At(I);
  return {At(0), Bytes.size()};
}

static uint8_t checkByte(Args A, size_t N) {
  auto Code = static_cast<uint64_t>(checkCount(A, N));
  if (Code > UINT8_MAX) [[unlikely]]
    raiseArgumentError(N, "%s", msg::BadByte.text());
  return static_cast<uint8_t>(Code);
}

LUAC_BUILTIN(string_char) {
  if (A.size() == 1)
    return Value(luac_byte_strings[checkByte(A, 1)]);
  return Value(buildString(A.size(), [&](char *Out) {
    for (size_t N = 1; N <= A.size(); ++N)
      *Out++ = static_cast<char>(checkByte(A, N));
  }));
}

/// Changes the case of the 26 letters from First on, or asks the locale.
static Value changeCase(const String *S, char First, int (*InLocale)(int)) {
  std::string_view Text = S->view();
  return buildString(Text.size(), [=](char *Out) {
    if (HasCustomLocale)
      std::transform(Text.begin(), Text.end(), Out,
                     [=](uint8_t C) { return char(InLocale(C)); });
    else
      std::transform(Text.begin(), Text.end(), Out, [=](char C) {
        return char(uint8_t(C - First) < 26 ? C ^ ('a' ^ 'A') : C);
      });
  });
}

LUAC_BUILTIN(string_lower) {
  return changeCase(checkString(A, 1), 'A', std::tolower);
}

LUAC_BUILTIN(string_upper) {
  return changeCase(checkString(A, 1), 'a', std::toupper);
}

LUAC_BUILTIN(string_reverse) {
  std::string_view Text = checkString(A, 1)->view();
  return Value(buildString(Text.size(), [=](char *Out) {
    std::reverse_copy(Text.begin(), Text.end(), Out);
  }));
}

/// Repeats the first Period bytes of Out until there are Length.
static void repeatPrefix(char *Out, size_t Period, size_t Length) {
  if (Period == 1)
    std::memset(Out, Out[0], Length);
  else
    for (size_t Done = Period; Done < Length; Done *= 2)
      copyText(Out + Done, {Out, std::min(Done, Length - Done)});
}

LUAC_BUILTIN(string_rep) {
  String *S = checkString(A, 1);
  int64_t Count = checkCount(A, 2);
  std::string_view Separator =
      Dialect.RepTakesSeparator ? optionalString(A, 3, "") : "";
  uint64_t Period = S->size() + Separator.size(), Total;
  if (Count <= 0 || Period == 0)
    return Value(String::create(""));
  if (__builtin_mul_overflow(Period, uint64_t(Count), &Total) ||
      Total > MaxResultLength)
    raiseLibraryError("resulting string too large");
  if (Count == 1)
    return Value(S);
  size_t Length = Total - Separator.size();
  return Value(buildString(Length, [&](char *Out) {
    copyText(copyText(Out, S->view()), Separator);
    repeatPrefix(Out, Period, Length);
  }));
}

/// In place of `dump`, for a program that finds it only by indexing a value
/// that happens to be a string.
LUAC_BUILTIN(string_dump_without_text) {
  if (!checkType(A, 1, Tag::Function).asFunction()->Info)
    raiseLibraryError("unable to dump given function");
  raiseLibraryError(
      "unable to dump a compiled function: the executable carries "
      "its source text only if the program reads string.dump");
}

LUAC_ENTRY void luac_open_string() {
  openLibrary<luac::Library::String>(stringMethods());
  stringMethods()->setField("dump", luac_builtin_string_dump_without_text);
}
