// Modules are followed in roughly the order in which they would load, so that
// an edit of package.path affects the same `require`s as it would at run time.
// Nothing is reported until all are known: a later module may provide a missing
// one, or show that a broken one is sure to be loaded.

#include "Modules/Bundler.h"

#include "ABI/Builtins.h"
#include "Modules/BrokenModule.h"
#include "Modules/NamePattern.h"
#include "Modules/RequireScan.h"
#include "Modules/SearchPath.h"
#include "Sema/Diagnose/Diagnose.h"
#include "Support/Files.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <deque>

using llvm::ArrayRef;
using llvm::Error;
using llvm::Expected;
using llvm::StringRef;

namespace luac {
namespace {

struct Unit {
  /// Its Tree is null if it does not compile.
  ModuleSource Source;
  std::string File;
  DiagnosticsEngine Diags;
  std::vector<ModuleUse> Uses;
  /// It is named on the command line, or is sure to be loaded.
  bool IsNeeded = false;
};

class Bundler {
public:
  Bundler(ArrayRef<InputFile> Sources, const CModuleInfo &CModules,
          const ModuleOptions &Opts, const LangOptions &Language,
          const Console &Log)
      : Sources(Sources), CModules(CModules), Opts(Opts), Language(Language),
        Log(Log), Search(Sources.front().Path, Opts.IncludeDirs,
                         langStandards()[Language.Standard].Name),
        C(CModules.Linked) {
    assert(!Sources.empty() && "the script comes first");
  }

  Expected<Bundle> run();

private:
  Unit &add(StringRef Name, StringRef Path, const InputFile &File);
  void follow(Unit &Module);
  void resolve(const ModuleUse &Use);
  bool resolve(StringRef Pattern);
  bool resolveName(StringRef Name);
  const InputFile *findAmongSources(StringRef Name) const;
  void resolveRemaining();
  Error addRequested();

  void markNeeded(Unit &Module);
  bool isSatisfied(StringRef Pattern) const;
  void diagnose(const ModuleUse &Use, DiagnosticsEngine &Diags);
  void diagnoseMissing(StringRef Pattern, const ModuleUse &Use,
                       DiagnosticsEngine &Diags);
  void noteCLibrary(StringRef Name, const std::string &File,
                    const ModuleUse &Use, DiagnosticsEngine &Diags);
  bool diagnoseBroken(Unit &Module);
  Bundle finish();

  ArrayRef<InputFile> Sources;
  const CModuleInfo &CModules;
  const ModuleOptions &Opts;
  const LangOptions &Language;
  const Console &Log;
  SearchPath Search;

  std::deque<Unit> Units;
  llvm::StringMap<Unit *> ByName;
  /// How long the search path was when each pattern was last looked for.
  llvm::StringMap<size_t> Searched;
  /// The patterns with AnyText in them that matched a module.
  llvm::StringSet<> Matched;
  /// The names that the program puts in package.preload or package.loaded.
  llvm::StringSet<> Provided;
  /// Those that the script is sure to preload, which need no file.
  llvm::StringSet<> Preloaded;
  llvm::StringSet<> Reported;
  std::vector<std::string> ReadErrors;
  CCode C;
};

} // namespace

//===--- Finding ----------------------------------------------------------===//

Unit &Bundler::add(StringRef Name, StringRef Path, const InputFile &File) {
  Unit &Module = Units.emplace_back();
  ModuleSource &Source = Module.Source;
  Module.File = File.Path;
  Source.Name = Name;
  Source.Path = Path;
  Source.ChunkName = Path == StandardStream ? "=stdin" : ("@" + Path).str();
  Source.Buffer = makeSource(File);
  Source.Tree = diagnoseSource(*Source.Buffer, Language, Module.Diags);
  if (Source.Tree)
    Module.Uses = scanModuleUses(*Source.Tree, Name);
  if (!Name.empty())
    ByName[Name] = &Module;
  follow(Module);
  return Module;
}

void Bundler::follow(Unit &Module) {
  bool IsScript = Module.Source.Name.empty();
  // The script's path is from the working folder, not from its own.
  StringRef Path = IsScript ? StringRef() : Module.Source.Path;
  for (const ModuleUse &Use : Module.Uses) {
    if (Use.Kind == UseKind::Require && !Use.IsInFunction)
      resolve(Use);
    if (Use.Kind == UseKind::Preload && Use.IsCertain && IsScript)
      Preloaded.insert(Use.Text.Patterns.front());
    for (const std::string &Pattern : Use.Text.Patterns) {
      if (Use.Kind == UseKind::EditPath)
        Search.applyEdit(Pattern, Path);
      else if (Use.Kind != UseKind::Require && isExactName(Pattern))
        Provided.insert(Pattern);
    }
  }
}

/// A source on the command line answers to any name that its path ends in.
const InputFile *Bundler::findAmongSources(StringRef Name) const {
  std::string Tail = "/" + replaceAll(Name, '.', "/");
  for (const InputFile &File : Sources.drop_front()) {
    std::string Path = "/" + File.Path;
    if (Path.ends_with(Tail + ".lua") || Path.ends_with(Tail + "/init.lua"))
      return &File;
  }
  return nullptr;
}

bool Bundler::resolveName(StringRef Name) {
  if (findLibrary(Name, Language) || ByName.contains(Name))
    return true;
  if (Name.empty())
    return false;
  if (std::optional<ModuleLocation> Found = Search.find(Name)) {
    InputFile File{Found->File, ""};
    if (Error E = readFile(File.Path).moveInto(File.Contents))
      ReadErrors.push_back(toString(std::move(E)));
    add(Name, Found->Path, File);
    return true;
  }
  const InputFile *File = findAmongSources(Name);
  if (File)
    add(Name, File->Path, *File);
  return File != nullptr;
}

bool Bundler::resolve(StringRef Pattern) {
  if (isExactName(Pattern))
    return resolveName(Pattern);
  for (const std::string &Name : Search.list(Pattern)) {
    // "a.init" is the same file as "a", which sorts before it.
    StringRef Package = Name;
    if (!(Package.consume_back(".init") || Package.consume_back("/init")) ||
        !ByName.contains(Package))
      resolveName(Name);
    Matched.insert(Pattern);
  }
  return Matched.contains(Pattern);
}

void Bundler::resolve(const ModuleUse &Use) {
  for (const std::string &Pattern : Use.Text.Patterns)
    if (!knownPrefix(Pattern).empty() && !Preloaded.contains(Pattern) &&
        std::exchange(Searched[Pattern], Search.size()) != Search.size())
      resolve(Pattern);
}

/// Takes up the `require`s inside functions, and tries the others again until
/// the search path stops growing.
void Bundler::resolveRemaining() {
  for (size_t Templates = 0; Templates != Search.size();) {
    Templates = Search.size();
    // Units grows meanwhile.
    for (size_t I = 0; I < Units.size(); ++I)
      for (const ModuleUse &Use : Units[I].Uses)
        if (Use.Kind == UseKind::Require)
          resolve(Use);
  }
}

Error Bundler::addRequested() {
  for (const InputFile &File : Sources.drop_front()) {
    if (File.Path == StandardStream)
      return failure("only the script can come from standard input");
    auto [Name, Location] = Search.nameOf(File.Path);
    Unit *Module = ByName.lookup(Name);
    if (Module && !llvm::sys::fs::equivalent(Module->File, File.Path))
      return failure("both '" + Module->File + "' and '" + File.Path +
                     "' would be module '" + Name + "'");
    (Module ? *Module : add(Name, Location.Path, File)).IsNeeded = true;
  }
  for (StringRef Name : Opts.Names) {
    StringRef Package = Name;
    bool HasPackage = Package.consume_back(".*") && resolveName(Package);
    if (!resolve(parsePattern(Name)) && !HasPackage)
      return failure("no Lua module matches '--module " + Name +
                     "'; add its folder with -I");
    if (Unit *Module = ByName.lookup(Name))
      Module->IsNeeded = true;
  }
  for (StringRef Name : Opts.TrainedNames)
    resolveName(Name);
  return Error::success();
}

//===--- Reporting --------------------------------------------------------===//

void Bundler::markNeeded(Unit &Module) {
  Module.IsNeeded = true;
  for (const ModuleUse &Use : Module.Uses) {
    if (Use.Kind != UseKind::Require || !Use.IsCertain ||
        Provided.contains(Use.Text.Patterns.front()))
      continue;
    Unit *Required = ByName.lookup(Use.Text.Patterns.front());
    if (Required && !Required->IsNeeded)
      markNeeded(*Required);
  }
}

bool Bundler::isSatisfied(StringRef Pattern) const {
  if (isExactName(Pattern))
    return findLibrary(Pattern, Language) || ByName.contains(Pattern) ||
           Provided.contains(Pattern) || CModules.IsLinked(Pattern);
  // Any module could match a pattern with no known prefix. If the user has
  // named some modules, assume that those are the ones meant.
  if (knownPrefix(Pattern).empty())
    return Sources.size() > 1 || !Opts.Names.empty() ||
           !Opts.TrainedNames.empty();
  return Matched.contains(Pattern) ||
         llvm::any_of(Provided.keys(), [&](StringRef Name) {
           return matchesPattern(Pattern, Name);
         });
}

void Bundler::noteCLibrary(StringRef Name, const std::string &File,
                           const ModuleUse &Use, DiagnosticsEngine &Diags) {
  if (!CModules.WhyNoShared.empty())
    Diags.report(DiagID::ModuleIsCLibrary, Use.Range,
                 {Name, File, CModules.WhyNoShared});
  else
    Log.remark("at run time: " + Name + " from " + File);
  CModules.InspectShared(File, C);
}

void Bundler::diagnoseMissing(StringRef Pattern, const ModuleUse &Use,
                              DiagnosticsEngine &Diags) {
  if (Pattern.starts_with({&AnyText, 1})) {
    Diags.report(DiagID::ComputedModuleName, Use.Range);
    C.IsPresent = true;
    return;
  }
  std::optional<std::string> Library = Search.findCLibrary(Pattern);
  if ((Use.IsOptional && !Library) || !Reported.insert(Pattern).second)
    return;
  // What is missing here may be a C module where the program runs.
  C.IsPresent = true;
  std::string Name = showPattern(Pattern);
  if (Library)
    noteCLibrary(Name, *Library, Use, Diags);
  else if (std::optional<std::string> Folder = Search.findOtherVersion(Pattern))
    Diags.report(DiagID::ModuleOfOtherVersion, Use.Range, {Name, *Folder});
  else
    Diags.report(DiagID::ModuleNotFound, Use.Range, {Name});
}

void Bundler::diagnose(const ModuleUse &Use, DiagnosticsEngine &Diags) {
  ArrayRef<std::string> Patterns = Use.Text.Patterns;
  auto IsSatisfied = [&](StringRef Pattern) { return isSatisfied(Pattern); };
  if (Use.Text.IsLoose) {
    if (llvm::none_of(Patterns, IsSatisfied) && !Use.IsOptional &&
        !isSatisfied({&AnyText, 1}))
      Diags.report(DiagID::ComputedModuleName, Use.Range);
    return;
  }
  for (const std::string &Pattern : Patterns) {
    if (isSatisfied(Pattern))
      continue;
    diagnoseMissing(Pattern, Use, Diags);
    if (knownPrefix(Pattern).empty())
      return;
  }
}

/// Returns whether -Werror makes that a failure.
bool Bundler::diagnoseBroken(Unit &Module) {
  const Diagnostic &Fault = *Module.Diags.firstError();
  DiagnosticsEngine Warning;
  if (!Provided.contains(Module.Source.Name))
    Warning.report(DiagID::ModuleDoesNotCompile, Fault.Range,
                   {Module.Source.Name, Fault.message()});
  bool Failed = Log.print(Warning, *Module.Source.Buffer);
  replaceWithLoadError(Module.Source, Fault, Language);
  return Failed;
}

/// A host may run the script any number of times, so it becomes a module. An
/// empty chunk takes its place.
static ModuleSource embed(ModuleSource &Script, const LangOptions &Language) {
  Script.Name = llvm::sys::path::stem(Script.Buffer->name());
  ModuleSource Empty = {"",
                        Script.Path,
                        Script.ChunkName,
                        std::make_unique<SourceBuffer>(Script.Path, ""),
                        {}};
  DiagnosticsEngine Diags;
  Empty.Tree = analyzeSource(*Empty.Buffer, Language, Diags);
  return Empty;
}

Bundle Bundler::finish() {
  Bundle Result;
  Result.Source.Language = Language;
  if (Opts.IsEmbedded) {
    C.IsPresent = C.IsHost = true;
    Result.Source.Modules.push_back(embed(Units.front().Source, Language));
  }
  if (Language.HasCAPI)
    Result.Source.C = C;
  for (Unit &Module : Units) {
    if (!Module.Source.Name.empty())
      Log.remark("bundled: " + Module.Source.Name + " from " + Module.File);
    Result.Files.push_back(std::move(Module.File));
    Result.Source.Modules.push_back(std::move(Module.Source));
  }
  return Result;
}

Expected<Bundle> Bundler::run() {
  Unit &Script = add("", Sources.front().Path, Sources.front());
  resolveRemaining();
  markNeeded(Script);
  if (Script.Source.Tree)
    if (Error E = addRequested())
      return E;
  resolveRemaining();
  if (!ReadErrors.empty())
    return failure(ReadErrors.front());

  bool Failed = false;
  for (Unit &Module : Units) {
    if (!Module.Source.Tree && !Module.IsNeeded) {
      Failed |= diagnoseBroken(Module);
      continue;
    }
    for (const ModuleUse &Use : Module.Uses)
      if (Use.Kind == UseKind::Require)
        diagnose(Use, Module.Diags);
    Failed |= Log.print(Module.Diags, *Module.Source.Buffer);
  }
  if (Failed)
    return reportedFailure();
  return finish();
}

Expected<Bundle> bundleProgram(ArrayRef<InputFile> Sources,
                               const CModuleInfo &CModules,
                               const ModuleOptions &Opts,
                               const LangOptions &Language,
                               const Console &Log) {
  return Bundler(Sources, CModules, Opts, Language, Log).run();
}

} // namespace luac
