#include "Modules/SearchPath.h"

#include "Modules/NamePattern.h"
#include "Support/Files.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

#include <set>

using namespace llvm;
namespace fs = llvm::sys::fs;

namespace luac {

static constexpr StringRef Versions[] = {"5.4", "5.3", "5.2", "5.1"};

static std::string templatesFor(const Twine &Folder) {
  return (Folder + "/?.lua;" + Folder + "/?/init.lua;").str();
}

/// The project's own LuaRocks tree, and the user's.
static std::vector<std::string> rockTrees() {
  std::vector<std::string> Trees{"./lua_modules"};
  if (std::optional<std::string> Home = sys::Process::GetEnv("HOME"))
    Trees.push_back(*Home + "/.luarocks");
  return Trees;
}

static std::string defaultLuaPath(StringRef Version) {
  std::string List;
  for (StringRef Tree : {"/usr/local/share", "/usr/local/lib", "/usr/share"})
    List += templatesFor(Tree + "/lua/" + Version);
  List += templatesFor(".");
  for (const std::string &Tree : rockTrees())
    List += templatesFor(Tree + "/share/lua/" + Version);
  return List;
}

static std::string defaultCPath(StringRef Version) {
  std::vector<std::string> Folders{"/usr/local/lib", "/usr/lib/" LUAC_MULTIARCH,
                                   "/usr/lib64", "/usr/lib"};
  for (const std::string &Tree : rockTrees())
    Folders.push_back(Tree + "/lib");
  std::string List = "./?.so;";
  for (const std::string &Folder : Folders)
    List += (Folder + "/lua/" + Version + "/?.so;").str();
  return List;
}

/// As the interpreter does it: the variable with the version in its name wins,
/// and ";;" stands for the default.
static std::string pathFromEnvironment(StringRef Variable, StringRef Version,
                                       const std::string &Default) {
  std::optional<std::string> List = sys::Process::GetEnv(
      (Variable + "_" + replaceAll(Version, '.', "_")).str());
  if (!List)
    List = sys::Process::GetEnv(Variable);
  if (!List)
    return Default;
  if (size_t Mark = List->find(";;"); Mark != std::string::npos)
    List->insert(Mark + 1, Default);
  return *List;
}

SearchPath::SearchPath(StringRef Script, ArrayRef<std::string> IncludeDirs,
                       StringRef Standard)
    : Version(Standard.consume_front("lua") ? Standard : Versions[0]) {
  if (StringRef Folder = sys::path::parent_path(Script);
      !Folder.empty() && Folder != ".")
    ScriptBase = (Folder.rtrim('/') + "/").str();

  auto AddFolder = [&](StringRef Folder, const std::string &Base) {
    for (StringRef Tail : {"/?.lua", "/?/init.lua"})
      Templates.push_back({(Folder.rtrim('/') + Tail).str(), Base});
  };
  AddFolder(".", ScriptBase);
  for (const std::string &Folder : IncludeDirs)
    AddFolder(Folder, "");
  append_range(Templates, expand(pathFromEnvironment("LUA_PATH", Version,
                                                     defaultLuaPath(Version))));
}

/// A script may be meant to run from its own folder or from the one that it is
/// compiled in, so a relative template is tried from both.
std::vector<SearchPath::Template> SearchPath::expand(StringRef List) const {
  std::vector<Template> Result;
  for (StringRef Shown : split(List, ';')) {
    if (!Shown.contains('?') || !isExactName(Shown))
      continue;
    if (!ScriptBase.empty() && sys::path::is_relative(Shown))
      Result.push_back({Shown.str(), ScriptBase});
    Result.push_back({Shown.str(), ""});
  }
  return Result;
}

/// A computed start of a template is nearly always the folder of the file that
/// computes it, taken from arg[0] or debug.getinfo.
static std::string guessFolders(StringRef List, StringRef EditorPath) {
  StringRef Folder = sys::path::parent_path(EditorPath);
  std::string Result;
  for (StringRef Shown : split(List, ';')) {
    if (Shown.consume_front({&AnyText, 1}))
      Result += ((Folder.empty() ? "." : Folder) + "/" +
                 Shown.ltrim(AnyText).ltrim('/'))
                    .str();
    else
      Result += Shown;
    Result += ';';
  }
  return Result;
}

void SearchPath::applyEdit(StringRef Pattern, StringRef EditorPath) {
  auto [Before, After] = Pattern.split(OldSearchPath);
  std::vector<Template> Edited = expand(guessFolders(Before, EditorPath));
  for (const Template &Front : Edited)
    FrontHeads.emplace_back(StringRef(Front.Shown).split('?').first);
  append_range(Edited, Templates);
  append_range(Edited, expand(guessFolders(After, EditorPath)));
  Templates.clear();
  for (Template &Next : Edited)
    if (!is_contained(Templates, Next))
      Templates.push_back(std::move(Next));
}

static std::string joinBase(StringRef Base, StringRef Path) {
  return (Base + sys::path::remove_leading_dotslash(Path)).str();
}

std::optional<ModuleLocation> SearchPath::findIn(ArrayRef<Template> List,
                                                 StringRef Name) {
  std::string Relative = replaceAll(Name, '.', "/");
  for (const Template &Candidate : List) {
    std::string Path = replaceAll(Candidate.Shown, '?', Relative);
    std::string File = joinBase(Candidate.Base, Path);
    if (fs::is_regular_file(File))
      return ModuleLocation{Candidate.Base.empty() ? Path : File, File,
                            StringRef(Candidate.Shown).split('?').first.str()};
  }
  return std::nullopt;
}

std::optional<ModuleLocation> SearchPath::find(StringRef Name) const {
  return findIn(Templates, Name);
}

/// Calls Found with the paths, from Root, of the files that start with Prefix.
/// Open holds the folders being read, so that a loop of links ends.
static void listFiles(const std::string &Root, StringRef Prefix,
                      std::set<fs::UniqueID> &Open,
                      function_ref<void(StringRef)> Found) {
  StringRef Folder = Prefix.take_front(Prefix.rfind('/') + 1);
  std::string Path = (Root + Folder + ".").str();
  fs::UniqueID ID;
  if (fs::getUniqueID(Path, ID) || !Open.insert(ID).second)
    return;
  std::error_code Failure;
  for (fs::directory_iterator Entry(Path, Failure), End;
       !Failure && Entry != End; Entry.increment(Failure)) {
    StringRef Name = sys::path::filename(Entry->path());
    std::string Relative = (Folder + Name).str();
    if (!StringRef(Relative).starts_with(Prefix))
      continue;
    if (!fs::is_directory(Entry->path()))
      Found(Relative);
    else if (!Name.contains('.'))
      listFiles(Root, Relative + '/', Open, Found);
  }
  Open.erase(ID);
}

std::vector<std::string> SearchPath::list(StringRef Pattern) const {
  StringRef Prefix = knownPrefix(Pattern);
  std::string PrefixPath = replaceAll(Prefix, '.', "/");
  StringRef Separator = Pattern.contains('/') ? "/" : ".";
  std::set<std::string> Names;
  for (const Template &Candidate : Templates) {
    StringRef Head, Tail;
    std::tie(Head, Tail) = StringRef(Candidate.Shown).split('?');
    StringRef Folder = Head.take_front(Head.rfind('/') + 1);
    std::string Start = (Head.drop_front(Folder.size()) + PrefixPath).str();
    std::set<fs::UniqueID> Open;
    listFiles(
        joinBase(Candidate.Base, Folder), Start, Open, [&](StringRef Rest) {
          Rest = Rest.drop_front(Start.size());
          if (!Rest.consume_back(Tail))
            return;
          std::string Name = (Prefix + replaceAll(Rest, '/', Separator)).str();
          if (matchesPattern(Pattern, Name) && find(Name))
            Names.insert(std::move(Name));
        });
  }
  return {Names.begin(), Names.end()};
}

std::pair<std::string, ModuleLocation>
SearchPath::nameOf(StringRef File) const {
  SmallString<128> Path(absolutePath(File));
  sys::path::replace_extension(Path, "");
  StringRef Stem = Path;
  // Beside a.lua, a/init.lua can only be required as "a.init".
  if (StringRef Package = Stem;
      Package.consume_back("/init") && !fs::exists(Package + ".lua"))
    Stem = Package;

  for (size_t Slash = Stem.size();
       (Slash = Stem.take_front(Slash).rfind('/')) != StringRef::npos;) {
    std::string Name = replaceAll(Stem.drop_front(Slash + 1), '/', ".");
    for (const Template &Candidate : Templates)
      if (auto Found = findIn(Candidate, Name);
          Found && fs::equivalent(Found->File, File))
        return {Name, *Found};
  }
  return {sys::path::filename(Stem).str(), {File.str(), File.str()}};
}

std::optional<std::string> SearchPath::findFile(StringRef Path) const {
  if (fs::is_regular_file(Path))
    return Path.str();
  std::string File = joinBase(ScriptBase, Path);
  if (sys::path::is_relative(Path) && fs::is_regular_file(File))
    return File;
  return std::nullopt;
}

std::optional<std::string> SearchPath::findCLibrary(StringRef Name) const {
  std::vector<Template> List =
      expand(pathFromEnvironment("LUA_CPATH", Version, defaultCPath(Version)));
  // One library may hold a whole package.
  for (StringRef Library : {Name, Name.split('.').first})
    if (std::optional<ModuleLocation> Found = findIn(List, Library))
      return Found->File;
  return std::nullopt;
}

std::optional<std::string> SearchPath::findOtherVersion(StringRef Name) const {
  for (StringRef Other : Versions)
    for (StringRef Tree : {"/usr/local/share/lua/", "/usr/share/lua/"})
      if (Other != Version && findIn(expand(templatesFor(Tree + Other)), Name))
        return (Tree + Other).str();
  return std::nullopt;
}

} // namespace luac
