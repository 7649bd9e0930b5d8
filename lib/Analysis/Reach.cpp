#include "Analysis/Reach.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

static bool isOneOf(std::string_view Name,
                    std::initializer_list<std::string_view> Names) {
  return llvm::is_contained(Names, Name);
}

Reach::Reach(const Program &P) : P(P) {
  if (P.Sees.Upvalues || P.Sees.RunningFunctions || P.Source.C.IsHost)
    openEverything();
}

void Reach::useMetatables() {
  HasChanged |= !UsesMetatables;
  UsesMetatables = UsesCollector = true;
}

/// What only some dialects have, and leads to the globals or to new code.
static bool isDialectDoor(Library From, std::string_view Name,
                          const LangOptions &Language) {
  if (From == Library::Package)
    return Language.HasModuleFunction && isOneOf(Name, {"loaders", "seeall"});
  if (isOneOf(Name, {"getfenv", "setfenv"}))
    return !Language.HasEnvVariable &&
           (From == Library::Globals || From == Library::Debug);
  // Beside `loadstring`, `load` is not the function that the optimizer follows.
  return From == Library::Globals &&
         ((Language.HasModuleFunction && Name == "module") ||
          (Language.HasLegacyFunctions && Name == "load"));
}

void Reach::noteMemberRead(Library From, std::string_view Name) {
  const LangOptions &Language = P.Source.Language;
  use(From);
  if (isDialectDoor(From, Name, Language))
    openEverything();
  if (From == Library::Globals || From == Library::Debug) {
    if (Name == "setmetatable" || Name == "getmetatable")
      useMetatables();
    // The metatable of strings leads to their library.
    if (Name == "getmetatable")
      open(Library::String);
  }
  if (From == Library::Globals) {
    if (std::optional<Library> Named = findLibrary(Name, Language))
      use(*Named);
    if (Name == "newproxy" && Language.HasLegacyFunctions)
      useMetatables();
    UsesCollector |= isOneOf(Name, {"collectgarbage", "warn"});
    UsesRequire |= Name == "require";
    if (isOneOf(Name, {"loadfile", "dofile"}))
      openEverything();
  } else if (From == Library::Debug) {
    if (isOneOf(Name, {"getregistry", "debug", "setmetatable"}))
      openEverything();
  } else if (From == Library::Package) {
    if (isOneOf(Name, {"loaded", "searchers", "loadlib"}))
      openEverything();
  }
}

void Reach::noteStringIndex(std::string_view Name) {
  if (Name.empty() || Name == "dump" ||
      (Name == "gfind" && P.Source.Language.HasLegacyFunctions) ||
      findBuiltin(Library::String, Name, P.Source.Language))
    use(Library::String);
}

std::optional<Library> Reach::noteRequire(std::string_view Name) {
  if (std::optional<Library> Standard = findLibrary(Name, P.Source.Language)) {
    use(*Standard);
    return Standard;
  }
  auto HasName = [&](const ModuleSource &M) { return M.Name == Name; };
  if (llvm::none_of(llvm::drop_begin(P.Source.Modules), HasName))
    openEverything();
  return std::nullopt;
}

void Reach::open(Library L) {
  if (isOpen(L))
    return;
  if (L == Library::Globals || L == Library::Debug || L == Library::Package)
    return openEverything();
  use(L);
  Open.set(static_cast<unsigned>(L));
  HasChanged = true;
}

void Reach::openEverything() {
  HasChanged |= !Open.all();
  Used.set();
  Open.set();
  UsesMetatables = UsesCollector = UsesRequire = true;
}

std::vector<std::string_view> Reach::openers() const {
  const LangOptions &Language = P.Source.Language;
  std::vector<std::string_view> Names = {"base"};
  if (!Language.HasStringHandlers)
    Names.emplace_back("numerals");
  else if (UsesCoercion || isOpen(Library::String))
    Names.emplace_back("coercion");
  if (UsesCollector || isUsed(Library::IO))
    Names.emplace_back("collector");
  if (UsesRequire || isUsed(Library::Package))
    Names.emplace_back("require");
  for (unsigned I = 1; I < NumLibraries; ++I)
    if (Used[I] && hasLibrary(static_cast<Library>(I), Language))
      Names.push_back(libraryName(static_cast<Library>(I)));
  if (Language.HasLegacyFunctions)
    Names.emplace_back("legacy");
  if (Open.all() && !Language.HasEnvVariable)
    Names.emplace_back("environments");
  if (Open.all())
    Names.emplace_back("load");
  if (isOpen(Library::String) || (isUsed(Library::String) && P.Sees.Source))
    Names.emplace_back("dump");
  // Last, since the C API starts from the libraries.
  if (Open.all())
    Names.emplace_back(P.Source.Language.HasCAPI ? "cmodules" : "no_cmodules");
  return Names;
}
