#include "stdlib/Members.h"

#include "execution/Dialect.h"
#include "execution/Program.h"
#include "stdlib/Library.h"

using namespace luac;
using namespace luac::rt;

/// Null if the program has not opened it.
static Table *tableOf(Library L) {
  Value Loaded = loadedModules()->getField(libraryName(L));
  return Loaded.isTable() ? Loaded.asTable() : nullptr;
}

void rt::installRows(std::span<const MemberRow> Rows, Table *Into) {
  for (const MemberRow &Row : Rows) {
    if (!Row.Dialects.contains(Dialect))
      continue;
    if (Table *Home = Into ? Into : tableOf(Row.Home))
      Home->setField(Row.Name,
                     Row.IsFunction ? *Row.Function : Row.MakeValue());
  }
}

void rt::publishLibrary(Library L, Table *Members) {
  globals()->setField(libraryName(L), Members);
  loadedModules()->setField(libraryName(L), Members);
}
