#include "ABI/Builtins.h"

#include <algorithm>
#include <array>

using namespace luac;
using namespace luac::types;

static constexpr int Varies = BuiltinInfo::Varies, Never = BuiltinInfo::Never;

static constexpr LibraryMember Members[] = {
#define COLUMNS(LIB, NAME, SYMBOL, PART, DIALECTS, EXPOSURE)                   \
  Library::LIB, NAME, #SYMBOL, LibraryPart::PART, LUAC_DIALECTS(DIALECTS),     \
      Exposure::EXPOSURE
#define VALUE(...) {COLUMNS(__VA_ARGS__)},
#define FUNCTION(...) {COLUMNS(__VA_ARGS__)},
#define VARIANT(ID, LIB, NAME, SYMBOL, PART, DIALECTS, EXPOSURE, COUNT,        \
                PROVED, LIKELY)                                                \
  {COLUMNS(LIB, NAME, SYMBOL, PART, DIALECTS, EXPOSURE), Builtin::ID, COUNT,   \
   PROVED, LIKELY},
#include "ABI/Builtins.def"
#undef COLUMNS
};

static_assert(
    std::ranges::all_of(Members,
                        [](const LibraryMember &M) {
                          return (M.Exposes == Exposure::Modules) ==
                                     (M.Id == Builtin::Require) &&
                                 (M.Exposes == Exposure::Chunks) ==
                                     (M.Id == Builtin::Load);
                        }),
    "type inference examines the calls of only these two for what they load");

/// The first row of each Builtin. Its variants follow directly.
static constexpr auto FirstRows = [] {
  std::array<const LibraryMember *, NumBuiltins> Rows = {};
  for (const LibraryMember &M : Members)
    if (M.Id && !Rows[static_cast<unsigned>(*M.Id)])
      Rows[static_cast<unsigned>(*M.Id)] = &M;
  return Rows;
}();

static_assert(std::ranges::all_of(
                  Members,
                  [](const LibraryMember &M) {
                    return !M.Id ||
                           FirstRows[static_cast<unsigned>(*M.Id)] == &M ||
                           (&M - 1)->Id == M.Id;
                  }),
              "a VARIANT must follow its BUILTIN");

static constexpr DialectSet LibraryDialects[NumLibraries] = {
#define LIBRARY(ID, NAME, DIALECTS) LUAC_DIALECTS(DIALECTS),
#include "ABI/Builtins.def"
};

bool luac::hasLibrary(Library L, const LangOptions &Language) {
  return LibraryDialects[static_cast<unsigned>(L)].contains(Language);
}

std::optional<Library> luac::findLibrary(std::string_view Name,
                                         const LangOptions &Language) {
  for (unsigned I = 0; I < NumLibraries; ++I)
    if (libraryName(Library(I)) == Name && hasLibrary(Library(I), Language))
      return Library(I);
  return std::nullopt;
}

bool LibraryMember::isIn(const LangOptions &Language) const {
  return !Name.empty() && Dialects.contains(Language) &&
         hasLibrary(Home, Language);
}

std::span<const LibraryMember> luac::libraryMembers() { return Members; }

const LibraryMember *luac::findMember(Library Home, std::string_view Name,
                                      const LangOptions &Language) {
  for (const LibraryMember &M : Members)
    if (M.Home == Home && M.Name == Name && M.isIn(Language))
      return &M;
  return nullptr;
}

/// The dialect's row for B, or any of its rows if the dialect has none.
static const LibraryMember &rowOf(Builtin B, const LangOptions &Language) {
  const LibraryMember *Row = FirstRows[static_cast<unsigned>(B)];
  while (!Row->isIn(Language) && Row + 1 != std::end(Members) && Row[1].Id == B)
    ++Row;
  return *Row;
}

BuiltinInfo luac::builtinInfo(Builtin B, const LangOptions &Language) {
  const LibraryMember &Row = rowOf(B, Language);
  TypeSet Proved = Row.Proved;
  // Without integers, a number's tag depends on its value. Only the results of
  // the bit library are always small whole numbers.
  if (!Language.HasIntegers && Proved.mayBe(Number) && Row.Home != Library::Bit)
    Proved |= Number;
  return {Row.Home,   Row.isIn(Language) ? Row.Name : "",
          Row.Symbol, Row.NumResults,
          Proved,     Row.Likely};
}

std::optional<Builtin> luac::findBuiltin(Library Home, std::string_view Name,
                                         const LangOptions &Language) {
  const LibraryMember *Found = findMember(Home, Name, Language);
  return Found ? Found->Id : std::nullopt;
}

bool luac::isOtherGlobal(std::string_view Name, const LangOptions &Language) {
  const LibraryMember *Found = findMember(Library::Globals, Name, Language);
  return Found && !Found->Id;
}
