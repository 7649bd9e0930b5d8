// Warnings, as the `lua` command handles them: off until `warn("@on")`.

#include "stdlib/Warn.h"

#include "stdlib/Arguments.h"

#include <cstdio>

using namespace luac::rt;

static constexpr const char *Prefix = "Lua warning: ";

static bool WarningsAreOn;

void luac::rt::warnOfFinalizerError(Value Error) {
  if (WarningsAreOn)
    std::fprintf(stderr, "%serror in __gc (%s)\n", Prefix,
                 Error.isString() ? Error.asString()->data()
                                  : "error object is not a string");
}

static bool obeyControlMessage(std::string_view Message) {
  if (Message == "@on" || Message == "@off")
    WarningsAreOn = Message == "@on";
  return Message.starts_with('@');
}

LUAC_BUILTIN(warn) {
  for (size_t N = 1; N == 1 || N <= A.size(); ++N)
    checkString(A, N);
  // While warnings are off, the last piece of any message may turn them on.
  if ((A.size() == 1 || !WarningsAreOn) &&
      (obeyControlMessage(checkString(A, A.size())->data()) || !WarningsAreOn))
    return {};
  std::fputs(Prefix, stderr);
  for (size_t N = 1; N <= A.size(); ++N)
    std::fputs(checkString(A, N)->data(), stderr);
  std::fputc('\n', stderr);
  return {};
}
