// The os library, but for dates.

#include "execution/Dialect.h"
#include "operators/RawOperators.h"
#include "stdlib/Arguments.h"
#include "stdlib/Library.h"
#include "stdlib/Members.h"
#include "stdlib/io/Paths.h"
#include "stdlib/os/System.h"
#include "stdlib/os/SystemResult.h"
#include "stdlib/string/Locale.h"

#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <ctime>

using namespace luac::rt;

static const char *optionalText(Args A, size_t N) {
  return A[N].isNil() ? nullptr : checkString(A, N)->data();
}

static Value stringOrNil(const char *Text) {
  return Text ? String::create(Text) : Value();
}

LUAC_BUILTIN(os_clock) {
  return Value::number(static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
}

LUAC_BUILTIN(os_execute) {
  const char *Command = optionalText(A, 1);
  int Status = std::system(Command);
  if (!Dialect.ExecuteDecodesStatus)
    return Value::integer(Status);
  return Command ? commandResult(Status) : Value::boolean(Status != 0);
}

LUAC_BUILTIN(os_exit) {
  int Status = A[1].isTruthy() ? EXIT_SUCCESS : EXIT_FAILURE;
  if (!A[1].isBoolean() || !Dialect.ExitTakesBoolean)
    Status = static_cast<int>(optionalInteger(A, 1, EXIT_SUCCESS));
  exitProgram(Status,
              /*CloseState=*/A[2].isTruthy() && Dialect.ExitCanCloseState);
}

LUAC_BUILTIN(os_getenv) {
  return stringOrNil(std::getenv(checkString(A, 1)->data()));
}

LUAC_BUILTIN(os_remove) {
  const char *Path = checkString(A, 1)->data();
  return systemResult(RemovePath(Path) == 0, Path);
}

LUAC_BUILTIN(os_rename) {
  const char *Old = checkString(A, 1)->data();
  return systemResult(RenamePath(Old, checkString(A, 2)->data()) == 0,
                      Dialect.RenameFailureNamesFile ? Old : nullptr);
}

LUAC_BUILTIN(os_tmpname) {
  char Path[MaxTemporaryName];
  if (!createTemporaryFile(Path))
    raiseLibraryError("unable to generate a unique filename");
  return Value(String::create(Path));
}

static bool isCustom(int Category) {
  std::string_view Name = std::setlocale(Category, nullptr);
  return Name != "C" && Name != "POSIX";
}

LUAC_BUILTIN(os_setlocale) {
  static constexpr const char *Names[] = {"all",      "collate", "ctype",
                                          "monetary", "numeric", "time"};
  static constexpr int Categories[] = {LC_ALL,      LC_COLLATE, LC_CTYPE,
                                       LC_MONETARY, LC_NUMERIC, LC_TIME};
  const char *Wanted = optionalText(A, 1);
  int Category = Categories[checkOption(A, 2, Names, "all")];
  Value Result = stringOrNil(std::setlocale(Category, Wanted));
  if (Wanted) {
    ++LocaleVersion;
    HasCustomCollation = isCustom(LC_COLLATE);
    HasCustomLocale = isCustom(LC_CTYPE) || isCustom(LC_NUMERIC);
  }
  return Result;
}

LUAC_ENTRY void luac_open_os() { openLibrary<luac::Library::OS>(); }
