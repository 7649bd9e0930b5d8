// Warnings, as the `lua` command handles them: off until `warn("@on")`.

#include "stdlib/base/Warn.h"

#include "stdlib/Arguments.h"

#include <cstdio>

using namespace luac::rt;

static void printWarning(void *, const char *Piece, int Continues) {
  static bool IsOn, IsUnderWay;
  std::string_view Text = Piece;
  // While warnings are off, the last piece of any message may turn them on.
  if (!IsUnderWay && !Continues && Text.starts_with('@')) {
    if (Text == "@on" || Text == "@off")
      IsOn = Text == "@on";
  } else if (IsOn) {
    std::fprintf(stderr, "%s%s%s", IsUnderWay ? "" : "Lua warning: ", Piece,
                 Continues ? "" : "\n");
    IsUnderWay = Continues;
  }
}

WarningSink luac::rt::Warnings = {printWarning, nullptr};

void luac::rt::warnOfFinalizerError(Value Error) {
  for (const char *Piece : {"error in ", "__gc", " (",
                            Error.isString() ? Error.asString()->data()
                                             : "error object is not a string"})
    Warnings.emit(Piece, /*Continues=*/true);
  Warnings.emit(")", /*Continues=*/false);
}

LUAC_BUILTIN(warn) {
  for (size_t N = 1; N == 1 || N <= A.size(); ++N)
    checkString(A, N);
  for (size_t N = 1; N <= A.size(); ++N)
    Warnings.emit(checkString(A, N)->data(), N < A.size());
  return {};
}
