#include "Analysis/Reach.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

Reach::Reach(const Program &P) : P(P) {
  if (P.Sees.Upvalues || P.Source.C.IsHost || P.Source.MayBeOverridden)
    openEverything();
}

void Reach::useMetatables() {
  raise(UsesMetatables);
  use(LibraryPart::Collector);
  // If an `__index` is a string, indexing any value may find a string method.
  noteStringIndex("");
}

void Reach::useFiles() {
  // There, a file's field `__index` is the metatable of all files.
  if (P.Source.Language.HasMethodsInMetatable)
    useMetatables();
}

void Reach::use(const LibraryMember &Member) {
  // A text that is compiled ahead of time needs no evaluator.
  if (Member.Exposes != Exposure::Chunks)
    use(Member.Part);
  switch (Member.Exposes) {
  case Exposure::Everything:
    return openEverything();
  case Exposure::Nothing:
  case Exposure::Chunks:
  case Exposure::Modules:
  case Exposure::RunningFunctions:
    return;
  case Exposure::OpenFiles:
    return useFiles();
  case Exposure::NewFiles:
    raise(OpensFiles);
    return useFiles();
  case Exposure::Metatables:
    return useMetatables();
  case Exposure::AnyMetatable:
    useMetatables();
    return open(Library::String);
  }
}

void Reach::noteMemberRead(Library From, std::string_view Name) {
  const LangOptions &Language = P.Source.Language;
  use(partOf(From));
  if (const LibraryMember *Member = findMember(From, Name, Language))
    use(*Member);
  if (From == Library::Globals)
    if (std::optional<Library> Named = findLibrary(Name, Language))
      use(partOf(*Named));
}

void Reach::noteStringIndex(std::string_view Name) {
  const LangOptions &Language = P.Source.Language;
  for (const LibraryMember &Member : libraryMembers()) {
    if (Member.Home != Library::String || !Member.isIn(Language))
      continue;
    if (Member.Part != LibraryPart::Dump &&
        (Name.empty() || Name == Member.Name)) {
      use(LibraryPart::String);
      use(Member);
    }
  }
}

void Reach::noteDump() {
  use(LibraryPart::String);
  use(LibraryPart::Dump);
}

std::optional<Library> Reach::noteRequire(std::string_view Name) {
  if (std::optional<Library> Standard = findLibrary(Name, P.Source.Language)) {
    use(partOf(*Standard));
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
  Open.set(static_cast<unsigned>(L));
  HasChanged = true;
  use(partOf(L));
  // The global table holds every library.
  if (L == Library::Globals)
    openEverything();
  for (const LibraryMember &Member : libraryMembers())
    if (Member.Home == L && Member.isIn(P.Source.Language))
      use(Member);
}

void Reach::openEverything() {
  if (Open.all())
    return;
  Open.set();
  HasChanged = UsesMetatables = OpensFiles = true;
  for (const LibraryMember &Member : libraryMembers())
    if (Member.isIn(P.Source.Language))
      use(Member.Part);
}

std::vector<std::string_view> Reach::runtimeParts() const {
  const LangOptions &Language = P.Source.Language;
  std::vector<std::string_view> Names = {LibraryPartNames[0]};
  if (!Language.HasStringHandlers)
    Names.emplace_back("numerals");
  else if (UsesCoercion || isOpen(Library::String))
    Names.emplace_back("coercion");
  for (unsigned I = 1; I < NumLibraryParts; ++I) {
    auto Part = static_cast<LibraryPart>(I);
    // Files have finalizers.
    bool IsImplied = Part == LibraryPart::Collector && isUsed(LibraryPart::IO);
    if ((isUsed(Part) || IsImplied) && !LibraryPartNames[I].empty())
      Names.push_back(LibraryPartNames[I]);
  }
  // Last, since the C API starts from the libraries.
  if (Open.all())
    Names.emplace_back(Language.HasCAPI ? "cmodules" : "no_cmodules");
  return Names;
}
