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
#include "Modules/SourceTree.h"
#include "Modules/Summary.h"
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

  /// As with a system header, the user cannot act on most of its warnings.
  bool isInstalled() const {
    StringRef Path = File;
    return Path.contains("share/lua/5.") || Path.contains("lib/lua/5.");
  }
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
  Unit &read(StringRef Name, const ModuleLocation &Found);
  void follow(Unit &Module);
  void resolve(const ModuleUse &Use);
  bool resolve(StringRef Pattern);
  bool resolveName(StringRef Name);
  const InputFile *findAmongSources(StringRef Name) const;
  void resolveRemaining();
  Error addRequested();
  Error addNamed(StringRef Name);
  bool mayBeOverridden() const;

  void markNeeded(Unit &Module);
  bool isSatisfied(StringRef Pattern) const;
  void diagnose(const ModuleUse &Use, Unit &Module);
  void diagnoseComputed(const ModuleUse &Use, Unit &Module);
  void diagnoseMissing(StringRef Pattern, const ModuleUse &Use, Unit &Module);
  void noteCLibrary(StringRef Name, const std::string &File,
                    const ModuleUse &Use, DiagnosticsEngine &Diags);
  void diagnoseFile(const ModuleUse &Use, Unit &Module);
  bool report();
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
  /// The heads of the templates through which modules were found.
  llvm::StringSet<> UsedHeads;
  std::vector<std::string> ReadErrors;
  std::vector<std::string> Resources;
  Summary Unbundled;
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

Unit &Bundler::read(StringRef Name, const ModuleLocation &Found) {
  InputFile File{Found.File, ""};
  if (Error E = readFile(File.Path).moveInto(File.Contents))
    ReadErrors.push_back(toString(std::move(E)));
  return add(Name, Found.Path, File);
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
      else if ((Use.Kind == UseKind::Preload ||
                Use.Kind == UseKind::MarkLoaded) &&
               isExactName(Pattern))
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
  for (StringRef Tail : {"", ".init"})
    if (auto Listed = Opts.Listed.find(replaceAll(Name, '/', ".") + Tail.str());
        Listed != Opts.Listed.end()) {
      read(Name, {Listed->second, Listed->second});
      return true;
    }
  if (std::optional<ModuleLocation> Found = Search.find(Name)) {
    UsedHeads.insert(Found->Head);
    read(Name, *Found);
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
    // "a.init" may be the same file as "a", which sorts before it.
    StringRef Package = Name;
    bool IsInit =
        Package.consume_back(".init") || Package.consume_back("/init");
    const Unit *Same = IsInit ? ByName.lookup(Package) : nullptr;
    std::optional<ModuleLocation> Found = Search.find(Name);
    if (!Same || !Found || !llvm::sys::fs::equivalent(Same->File, Found->File))
      resolveName(Name);
    Matched.insert(Pattern);
  }
  for (const auto &[Name, File] : Opts.Listed)
    if (matchesPattern(Pattern, Name))
      Matched.insert(Pattern);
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
  for (const auto &[Name, File] : Opts.Listed) {
    StringRef Package = Name;
    bool IsInit = Package.consume_back(".init");
    resolveName(IsInit && !Opts.Listed.contains(Package.str()) ? Package
                                                               : Name);
  }
  for (StringRef Name : Opts.Names)
    if (Error E = addNamed(Name))
      return E;
  for (StringRef Name : Opts.TrainedNames)
    resolveName(Name);
  return Error::success();
}

Error Bundler::addNamed(StringRef Name) {
  StringRef Package = Name;
  bool HasPackage = Package.consume_back(".*") && resolveName(Package);
  if (resolve(parsePattern(Name)) || HasPackage) {
    if (Unit *Module = ByName.lookup(Name))
      Module->IsNeeded = true;
    return Error::success();
  }
  std::optional<std::string> Library = Search.findCLibrary(Name);
  if (!Library || !CModules.LinkArchive)
    return failure("no Lua module matches '--module " + Name +
                   "'; add its folder with -I");
  C.IsPresent = true;
  if (Error E = CModules.LinkArchive(Name, *Library))
    return failure("cannot link '--module " + Name +
                   "': " + toString(std::move(E)));
  return Error::success();
}

/// Whether the program may put a folder before the bundle. One that gave the
/// compiler no module can only be meant for the run.
bool Bundler::mayBeOverridden() const {
  if (ByName.empty() && !CModules.Linked.IsPresent)
    return false;
  for (const Unit &Module : Units)
    for (const ModuleUse &Use : Module.Uses)
      if (Use.IsUnforeseen)
        return true;
  return llvm::any_of(Search.frontHeads(), [&](StringRef Head) {
    return !UsedHeads.contains(Head);
  });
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
           !Opts.TrainedNames.empty() || !Opts.Listed.empty();
  return Matched.contains(Pattern) ||
         llvm::any_of(Provided.keys(), [&](StringRef Name) {
           return matchesPattern(Pattern, Name);
         });
}

void Bundler::noteCLibrary(StringRef Name, const std::string &File,
                           const ModuleUse &Use, DiagnosticsEngine &Diags) {
  std::string Why = CModules.WhyNoShared;
  if (CModules.LinkArchive) {
    Error Missing = CModules.LinkArchive(Name, File);
    if (!Missing)
      return;
    Why += ", since " + toString(std::move(Missing));
  }
  if (Why.empty()) {
    Log.remark("at run time: " + Name + " from " + File);
    Unbundled.add("C libraries", Name, "link them in with -static",
                  /*IsExpected=*/true);
  } else {
    Diags.report(DiagID::ModuleIsCLibrary, Use.Range, {Name, File, Why});
  }
  CModules.InspectShared(File, C);
}

/// Otherwise the summary is enough.
static bool deservesWarning(const ModuleUse &Use, const Unit &Module) {
  return !Use.IsOptional &&
         (!Module.isInstalled() || (Module.IsNeeded && Use.IsCertain));
}

void Bundler::diagnoseComputed(const ModuleUse &Use, Unit &Module) {
  if (deservesWarning(Use, Module))
    Module.Diags.report(DiagID::ComputedModuleName, Use.Range);
  const ModuleSource &Source = Module.Source;
  Unbundled.add("computed names in",
                Source.Name.empty() ? Source.Buffer->name() : Source.Name,
                "name them with --module NAME, or train with "
                "-fprofile-generate");
}

void Bundler::diagnoseMissing(StringRef Pattern, const ModuleUse &Use,
                              Unit &Module) {
  if (Pattern.starts_with({&AnyText, 1})) {
    C.IsPresent = true;
    return diagnoseComputed(Use, Module);
  }
  std::string Name = showPattern(Pattern);
  std::optional<std::string> Library = Search.findCLibrary(Pattern);
  // What is missing here may be a C module where the program runs.
  C.IsPresent |= Library || !Use.IsOptional;
  if (Library) {
    if (Reported.insert(Pattern).second)
      noteCLibrary(Name, *Library, Use, Module.Diags);
    return;
  }
  std::optional<std::string> Folder = Search.findOtherVersion(Pattern);
  if (Folder)
    Unbundled.add("modules of another version of Lua", Name,
                  "add -I " + *Folder, Use.IsOptional);
  else
    Unbundled.add("modules not found", Name, "add their folder with -I DIR",
                  Use.IsOptional);
  if (!deservesWarning(Use, Module) || !Reported.insert(Pattern).second)
    return;
  if (Folder)
    Module.Diags.report(DiagID::ModuleOfOtherVersion, Use.Range,
                        {Name, *Folder});
  else
    Module.Diags.report(DiagID::ModuleNotFound, Use.Range, {Name});
}

void Bundler::diagnose(const ModuleUse &Use, Unit &Module) {
  ArrayRef<std::string> Patterns = Use.Text.Patterns;
  auto IsSatisfied = [&](StringRef Pattern) { return isSatisfied(Pattern); };
  if (Use.Text.IsLoose) {
    if (llvm::none_of(Patterns, IsSatisfied) && !Use.IsOptional &&
        !isSatisfied({&AnyText, 1}))
      diagnoseComputed(Use, Module);
    return;
  }
  for (const std::string &Pattern : Patterns) {
    if (isSatisfied(Pattern))
      continue;
    diagnoseMissing(Pattern, Use, Module);
    if (knownPrefix(Pattern).empty())
      return;
  }
}

void Bundler::diagnoseFile(const ModuleUse &Use, Unit &Module) {
  for (const std::string &Path : Use.Text.Patterns) {
    std::optional<std::string> File = Search.findFile(Path);
    if (!File || llvm::any_of(Resources, [&](StringRef Resource) {
          return llvm::sys::fs::equivalent(Resource, *File);
        }))
      continue;
    if (deservesWarning(Use, Module))
      Module.Diags.report(DiagID::FileNotBundled, Use.Range, {Path, *File});
    Unbundled.add("files", *File, "embed them with --resource PATH");
  }
}

/// Returns whether -Werror makes that a failure.
bool Bundler::diagnoseBroken(Unit &Module) {
  const Diagnostic &Fault = *Module.Diags.firstError();
  DiagnosticsEngine Warning;
  if (Module.isInstalled())
    Log.remark("does not compile: " + Module.File + ": " + Fault.message());
  else if (!Provided.contains(Module.Source.Name))
    Warning.report(DiagID::ModuleDoesNotCompile, Fault.Range,
                   {Module.Source.Name, Fault.message()});
  bool Failed = Log.print(Warning, *Module.Source.Buffer);
  replaceWithLoadError(Module.Source, Fault, Language);
  return Failed;
}

/// Returns whether there was an error.
bool Bundler::report() {
  bool Failed = false;
  for (Unit &Module : Units) {
    if (!Module.Source.Tree && !Module.IsNeeded) {
      Failed |= diagnoseBroken(Module);
      continue;
    }
    if (Module.Source.Tree && Module.isInstalled())
      Module.Diags = {};
    for (const ModuleUse &Use : Module.Uses) {
      if (Use.Kind == UseKind::Require)
        diagnose(Use, Module);
      else if (Use.Kind == UseKind::LoadFile && !Opts.RunsInPlace)
        diagnoseFile(Use, Module);
    }
    Failed |= Log.print(Module.Diags, *Module.Source.Buffer);
  }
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
  Result.Source.MayBeOverridden = mayBeOverridden();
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
  if (Error E = listResources(Opts.Resources).moveInto(Resources))
    return E;
  Unit &Script = add("", Sources.front().Path, Sources.front());
  resolveRemaining();
  markNeeded(Script);
  if (Script.Source.Tree)
    if (Error E = addRequested())
      return E;
  resolveRemaining();
  if (!ReadErrors.empty())
    return failure(ReadErrors.front());

  if (report())
    return reportedFailure();

  Bundle Result = finish();
  if (Opts.IsRelocatable)
    if (Error E = attachSourceTree(Result, Resources, Opts, Log))
      return E;
  if (std::string Text = Unbundled.format(Log.isVerbose());
      !Text.empty() && !Opts.RunsInPlace)
    Log.note(Text);
  return Result;
}

Expected<Bundle> bundleProgram(ArrayRef<InputFile> Sources,
                               const CModuleInfo &CModules,
                               const ModuleOptions &Opts,
                               const LangOptions &Language,
                               const Console &Log) {
  return Bundler(Sources, CModules, Opts, Language, Log).run();
}

} // namespace luac
