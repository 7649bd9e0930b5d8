// Installs the members of the standard library from their rows in
// ABI/Builtins.def. The rows of a part are picked out at compile time, so a
// part refers to no other's functions, and the linker can drop those.

#ifndef LUAC_STDLIB_MEMBERS_H
#define LUAC_STDLIB_MEMBERS_H

#include "ABI/Libraries.h"
#include "execution/Native.h"
#include "objects/Table.h"

#include <algorithm>
#include <array>
#include <span>

extern "C" {
#define FUNCTION(LIB, NAME, SYMBOL, ...)                                       \
  extern const luac::rt::Builtin luac_builtin_##SYMBOL;
#define VALUE(LIB, NAME, SYMBOL, ...) luac::rt::Value luac_value_##SYMBOL();
#include "ABI/Builtins.def"
}

/// Defines the function that makes the value of a VALUE row. The body follows.
#define LUAC_VALUE(SYMBOL) ::luac::rt::Value luac_value_##SYMBOL()

namespace luac::rt {

/// What the runtime needs of a row.
struct MemberRow {
  const char *Name;
  union {
    const Builtin *Function;
    Value (*MakeValue)();
  };
  [[no_unique_address]] DialectSet Dialects;
  bool IsFunction;
  Library Home;
  LibraryPart Part;
};

/// Only for use at compile time, since it refers to every library function.
inline constexpr MemberRow AllMemberRows[] = {
#define FUNCTION(LIB, NAME, SYMBOL, PART, DIALECTS, EXPOSURE)                  \
  {NAME,                                                                       \
   {.Function = &luac_builtin_##SYMBOL},                                       \
   LUAC_DIALECTS(DIALECTS),                                                    \
   true,                                                                       \
   Library::LIB,                                                               \
   LibraryPart::PART},
#define VALUE(LIB, NAME, SYMBOL, PART, DIALECTS, EXPOSURE)                     \
  {NAME,                                                                       \
   {.MakeValue = luac_value_##SYMBOL},                                         \
   LUAC_DIALECTS(DIALECTS),                                                    \
   false,                                                                      \
   Library::LIB,                                                               \
   LibraryPart::PART},
#include "ABI/Builtins.def"
};

template <LibraryPart Part>
inline constexpr auto RowsOfPart = [] {
  constexpr auto Belongs = [](const MemberRow &Row) {
    return Row.Part == Part && *Row.Name;
  };
  std::array<MemberRow, std::ranges::count_if(AllMemberRows, Belongs)> Rows{};
  std::ranges::copy_if(AllMemberRows, Rows.begin(), Belongs);
  return Rows;
}();

/// Stores the members that the dialect has. Without Into, each goes to its own
/// library, provided that the program has opened that.
void installRows(std::span<const MemberRow> Rows, Table *Into);

template <LibraryPart Part> void installMembers(Table *Into = nullptr) {
  installRows(RowsOfPart<Part>, Into);
}

/// Makes Members the global and the loaded module of L's name.
void publishLibrary(Library L, Table *Members);

/// Fills in a library's table, which is new unless given, and publishes it.
template <Library L> void openLibrary(Table *Members = nullptr) {
  if (!Members)
    Members = Table::create(0, RowsOfPart<partOf(L)>.size());
  publishLibrary(L, Members);
  installMembers<partOf(L)>(Members);
}

} // namespace luac::rt

#endif // LUAC_STDLIB_MEMBERS_H
