#ifndef LUAC_ANALYSIS_BUILTINS_H
#define LUAC_ANALYSIS_BUILTINS_H

#include "Analysis/TypeSet.h"

#include <optional>
#include <string_view>

namespace luac {

enum class Library : uint8_t {
#define LIBRARY(ID, NAME) ID,
#include "Analysis/Builtins.def"
};
inline constexpr unsigned NumLibraries = unsigned(Library::Utf8) + 1;

enum class Builtin : uint8_t {
#define BUILTIN(ID, ...) ID,
#include "Analysis/Builtins.def"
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

const BuiltinInfo &builtinInfo(Builtin B);
std::string_view libraryName(Library L);
std::optional<Library> findLibrary(std::string_view Name);
std::optional<Builtin> findBuiltin(Library Home, std::string_view Name);

} // namespace luac

#endif // LUAC_ANALYSIS_BUILTINS_H
