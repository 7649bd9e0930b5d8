#ifndef LUAC_ABI_BUILTINS_H
#define LUAC_ABI_BUILTINS_H

#include "ABI/TypeSet.h"
#include "Basic/LangOptions.h"

#include <optional>
#include <string_view>

namespace luac {

enum class Library : uint8_t {
#define LIBRARY(ID, NAME) ID,
#include "ABI/Builtins.def"
};
inline constexpr unsigned NumLibraries = unsigned(Library::Utf8) + 1;

enum class Builtin : uint8_t {
#define BUILTIN(ID, ...) ID,
#include "ABI/Builtins.def"
};
inline constexpr unsigned NumBuiltins = unsigned(Builtin::TableUnpack) + 1;

struct BuiltinInfo {
  /// Result counts that are not numbers.
  static constexpr int Varies = -1, Never = -2;

  Library Home;
  std::string_view Name, Symbol;
  int NumResults;
  TypeSet Proved, Likely;
};

/// Its Name is empty if the dialect's programs cannot name it.
BuiltinInfo builtinInfo(Builtin B, const LangOptions &Language);
std::string_view libraryName(Library L);
bool hasLibrary(Library L, const LangOptions &Language);
std::optional<Library> findLibrary(std::string_view Name,
                                   const LangOptions &Language);
std::optional<Builtin> findBuiltin(Library Home, std::string_view Name,
                                   const LangOptions &Language);
/// Whether a global that is neither a library nor a Builtin starts with a
/// value.
bool isOtherGlobal(std::string_view Name, const LangOptions &Language);

} // namespace luac

#endif // LUAC_ABI_BUILTINS_H
