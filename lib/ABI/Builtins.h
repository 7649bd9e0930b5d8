// The optimizer's view of the standard library. Builtins.def has the facts.

#ifndef LUAC_ABI_BUILTINS_H
#define LUAC_ABI_BUILTINS_H

#include "ABI/Libraries.h"
#include "ABI/TypeSet.h"

#include <optional>
#include <span>
#include <string_view>

namespace luac {

/// The library functions whose calls the optimizer follows.
enum class Builtin : uint8_t {
#define BUILTIN(ID, ...) ID,
#include "ABI/Builtins.def"
};
inline constexpr unsigned NumBuiltins =
    std::initializer_list<Builtin>{
#define BUILTIN(ID, ...) Builtin::ID,
#include "ABI/Builtins.def"
    }
        .size();

/// What a program can get at through a member of a library, beyond the values
/// that it passes in.
enum class Exposure : uint8_t {
  /// Any library, metatable or function, and code that was never compiled. It
  /// is the right answer whenever no other is certain.
  Everything,
  /// Only new strings, tables and functions, which lead to nothing else.
  Nothing,
  /// A file that is open already, such as a standard one.
  OpenFiles,
  /// A new file, which its finalizer closes.
  NewFiles,
  /// It gives an object a metatable that the program can fill.
  Metatables,
  /// The metatable of any value, and through that of strings their library.
  AnyMetatable,
  /// Everything, unless no call's result shows a function or its active lines.
  RunningFunctions,
  /// Everything, unless each call names a library or a bundled module.
  Modules,
  /// Everything, unless each call has a text that is compiled ahead of time.
  Chunks,
};

/// A row of Builtins.def.
struct LibraryMember {
  Library Home;
  std::string_view Name, Symbol;
  LibraryPart Part;
  DialectSet Dialects;
  Exposure Exposes = Exposure::Everything;
  std::optional<Builtin> Id = std::nullopt;
  /// These are as in BuiltinInfo, and only for a Builtin.
  int NumResults = 0;
  TypeSet Proved = types::Any, Likely = types::Any;

  /// Whether the dialect's programs can name it.
  bool isIn(const LangOptions &Language) const;
};

/// The members of all libraries in all dialects.
std::span<const LibraryMember> libraryMembers();
/// Null if the library starts out without that key.
const LibraryMember *findMember(Library Home, std::string_view Name,
                                const LangOptions &Language);

struct BuiltinInfo {
  /// Result counts that are not numbers.
  static constexpr int Varies = -1, Never = -2;

  Library Home;
  std::string_view Name, Symbol;
  int NumResults;
  /// The types that the first result can have, and those that it usually has.
  TypeSet Proved, Likely;
};

/// Its Name is empty if the dialect's programs cannot name it.
BuiltinInfo builtinInfo(Builtin B, const LangOptions &Language);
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
