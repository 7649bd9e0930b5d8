// The basic and table functions that later versions of Lua dropped or moved.

#include "execution/Program.h"
#include "meta/Metatable.h"
#include "stdlib/Arguments.h"
#include "stdlib/Members.h"
#include "stdlib/base/Collector.h"

#include <algorithm>

using namespace luac::rt;

LUAC_BUILTIN(gcinfo) {
  return Value::integer(static_cast<int64_t>(kilobytesInUse()));
}

/// The metatable that `newproxy` shares or makes for its argument.
static Table *proxyMetatable(Value Model) {
  if (Model.isBoolean())
    return Table::create();
  checkArgument(Model.isUserdata() && Model.asUserdata()->Size == 0 &&
                    metatableOf(Model),
                1, "boolean or proxy expected");
  return metatableOf(Model);
}

LUAC_BUILTIN(newproxy) {
  Value Proxy = Userdata::create(0, 1);
  if (A[1].isTruthy())
    setMetatable(Proxy, proxyMetatable(A[1]));
  return Proxy;
}

LUAC_BUILTIN(table_getn) { return Value::integer(checkTable(A, 1)->length()); }

LUAC_BUILTIN(table_setn) {
  checkTable(A, 1);
  raiseLibraryError("'setn' is obsolete");
}

LUAC_BUILTIN(table_maxn) {
  const Table *T = checkTable(A, 1);
  double Greatest = 0;
  Value Key, Field;
  for (uint64_t Cursor = 0; T->next(Cursor, Key, Field);)
    if (Key.isNumber())
      Greatest = std::max(Greatest, Key.asNumber());
  return wholeOrFloat(Greatest);
}

// These two stop at the first answer that is not nil.

LUAC_BUILTIN(table_foreach) {
  const Table *T = checkTable(A, 1);
  Value Visit = checkType(A, 2, Tag::Function), Key, Field;
  for (uint64_t Cursor = 0; T->next(Cursor, Key, Field);)
    if (Value Answer = call(Visit, Key, Field).first(); !Answer.isNil())
      return Answer;
  return {};
}

LUAC_BUILTIN(table_foreachi) {
  Table *T = checkTable(A, 1);
  Value Visit = checkType(A, 2, Tag::Function);
  for (int64_t Key = 1, Length = T->length(); Key <= Length; ++Key)
    if (Value Answer =
            call(Visit, Value::integer(Key), T->getInteger(Key)).first();
        !Answer.isNil())
      return Answer;
  return {};
}

/// After the table library, if the program has that.
LUAC_ENTRY void luac_open_legacy() {
  installMembers<luac::LibraryPart::Legacy>();
}
