// The standard libraries, and the parts in which they are linked.

#ifndef LUAC_ABI_LIBRARIES_H
#define LUAC_ABI_LIBRARIES_H

#include "Basic/LangOptions.h"

#include <iterator>
#include <string_view>

namespace luac {

enum class Library : uint8_t {
#define LIBRARY(ID, ...) ID,
#include "ABI/Builtins.def"
};

inline constexpr const char *LibraryNames[] = {
#define LIBRARY(ID, NAME, DIALECTS) NAME,
#include "ABI/Builtins.def"
};
inline constexpr unsigned NumLibraries = std::size(LibraryNames);

constexpr std::string_view libraryName(Library L) {
  return LibraryNames[static_cast<unsigned>(L)];
}

/// Members that are linked and installed together.
enum class LibraryPart : uint8_t {
#define LIBRARY(ID, ...) ID,
#define PART(ID, NAME) ID,
#include "ABI/Builtins.def"
};

/// What follows "luac_open_" in the name of the function that installs each
/// part, or nothing if the program does not have to ask for it.
inline constexpr std::string_view LibraryPartNames[] = {
#define LIBRARY(ID, NAME, DIALECTS)                                            \
  Library::ID == Library::Globals ? "base" : (NAME),
#define PART(ID, NAME) NAME,
#include "ABI/Builtins.def"
};
inline constexpr unsigned NumLibraryParts = std::size(LibraryPartNames);

/// The part that creates a library's table.
constexpr LibraryPart partOf(Library L) {
  constexpr LibraryPart Parts[] = {
#define LIBRARY(ID, ...) LibraryPart::ID,
#include "ABI/Builtins.def"
  };
  return Parts[static_cast<unsigned>(L)];
}

/// The dialects in which a row of Builtins.def applies.
struct DialectSet {
  /// Null for all dialects.
  bool LangOptions::*Flag = nullptr;
  bool IsSet = true;

  constexpr bool contains(const LangOptions &Language) const {
    return !Flag || Language.*Flag == IsSet;
  }
};

/// Turns the dialects column into a DialectSet.
#define LUAC_DIALECTS(COLUMN) LUAC_DIALECTS_##COLUMN
// NOLINTBEGIN(readability-identifier-naming)
#define LUAC_DIALECTS_All ::luac::DialectSet()
#define LUAC_DIALECTS_Has(FLAG)                                                \
  ::luac::DialectSet(&::luac::LangOptions::FLAG, true)
#define LUAC_DIALECTS_Lacks(FLAG)                                              \
  ::luac::DialectSet(&::luac::LangOptions::FLAG, false)
// NOLINTEND(readability-identifier-naming)

} // namespace luac

#endif // LUAC_ABI_LIBRARIES_H
