#include "Modules/Rock.h"

#include "Modules/NamePattern.h"
#include "Modules/RockspecReader.h"
#include "Modules/SourceTree.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;
namespace fs = llvm::sys::fs;

namespace luac {
namespace {

/// A value of the rockspec. A table has more than one layer if `platforms`
/// overrides some of its fields, and the last layer wins.
struct Field {
  /// Such as "build.modules", for messages.
  std::string Path;
  /// Empty if its key is a number.
  std::string Name;
  std::vector<SpecValue> Layers;

  bool exists() const { return !Layers.empty(); }
  bool isTable() const {
    return exists() && std::holds_alternative<SpecTable *>(Layers.back());
  }
  Field operator[](const SpecTable::Key &Key) const;
  Field operator[](const char *Key) const { return (*this)[std::string(Key)]; }
};

/// After a fault it carries on with empty values, and only the first counts.
class RockReader {
public:
  explicit RockReader(StringRef Rockspec) : Rockspec(Rockspec) {}

  Expected<Rock> read(SpecTable &Globals, bool IsForWindows);

private:
  void refuse(const Field &At, const Twine &Why);
  std::string text(const Field &Value);
  std::vector<Field> elements(const Field &Table);
  std::vector<Field> list(const Field &Value);
  std::string path(const Field &Value);
  std::vector<std::string> folders(const Field &Value);
  std::vector<std::string> words(const Field &Value, StringRef Punctuation);

  void chooseRoot(const Field &Commands);
  void addCommands(const Field &Commands);
  void addCModule(const Field &Module);
  void addInstalled(const Field &File);
  Error addUnlistedModules();

  StringRef Rockspec;
  Rock Result;
  std::string Fault;
};

} // namespace

Field Field::operator[](const SpecTable::Key &Key) const {
  const auto *Text = std::get_if<std::string>(&Key);
  Field Inner = {Text ? Path + (Path.empty() ? "" : ".") + *Text
                      : Path + "[" + itostr(std::get<int64_t>(Key)) + "]",
                 Text ? *Text : "",
                 {}};
  for (const SpecValue &Layer : Layers)
    if (SpecTable *const *Table = std::get_if<SpecTable *>(&Layer))
      if (auto Found = (*Table)->Fields.find(Key);
          Found != (*Table)->Fields.end())
        Inner.Layers.push_back(Found->second);
  return Inner;
}

//===--- Values -----------------------------------------------------------===//

void RockReader::refuse(const Field &At, const Twine &Why) {
  if (Fault.empty())
    Fault = (Rockspec + ": " + At.Path + " " + Why).str();
}

std::string RockReader::text(const Field &Value) {
  const auto *Text = std::get_if<std::string>(&Value.Layers.back());
  if (Text && !Text->empty() && !StringRef(*Text).contains('\0'))
    return *Text;
  refuse(Value, std::holds_alternative<SpecUnknown>(Value.Layers.back())
                    ? "cannot be computed without running code"
                    : "must be a string, and not an empty one");
  return "?";
}

std::vector<Field> RockReader::elements(const Field &Table) {
  if (Table.exists() && !Table.isTable())
    refuse(Table, "must be a table");
  std::map<SpecTable::Key, SpecValue> All;
  for (const SpecValue &Layer : Table.Layers)
    if (SpecTable *const *Each = std::get_if<SpecTable *>(&Layer))
      All.insert((*Each)->Fields.begin(), (*Each)->Fields.end());
  std::vector<Field> Elements;
  Elements.reserve(All.size());
  for (const auto &[Key, Value] : All)
    Elements.push_back(Table[Key]);
  return Elements;
}

/// A string may stand for a list of one.
std::vector<Field> RockReader::list(const Field &Value) {
  return Value.exists() && !Value.isTable() ? std::vector{Value}
                                            : elements(Value);
}

/// GCC reads options from the file that a name with '@' goes on to name.
std::string RockReader::path(const Field &Value) {
  SmallString<128> Path(text(Value));
  sys::path::remove_dots(Path, /*remove_dot_dot=*/true);
  if (sys::path::is_absolute(Path) || *sys::path::begin(Path) == "..")
    refuse(Value, "is outside the rock: '" + Path + "'");
  if (sys::path::filename(Path).starts_with("@") || Path == "-")
    refuse(Value, "has a name that tools take for an option: '" + Path + "'");
  if (Result.Root == ".")
    return Path.empty() ? "." : std::string(Path);
  return (Result.Root + "/" + Path).str();
}

/// $(NAME_INCDIR) and its like are where LuaRocks finds a library of the
/// system's, and the C compiler looks there by itself.
std::vector<std::string> RockReader::folders(const Field &Value) {
  std::vector<std::string> Folders;
  for (const Field &Each : list(Value)) {
    std::string Folder = text(Each);
    if (Folder.starts_with("/"))
      Folders.push_back(Folder);
    else if (!Folder.starts_with("$("))
      Folders.push_back(path(Each));
  }
  return Folders;
}

/// Each is a name of letters, digits and Punctuation, up to any '='.
std::vector<std::string> RockReader::words(const Field &Value,
                                           StringRef Punctuation) {
  std::vector<std::string> Words;
  for (const Field &Each : list(Value)) {
    StringRef Name = StringRef(Words.emplace_back(text(Each))).split('=').first;
    if (Name.empty() || Name.starts_with("-") || any_of(Name, [&](char C) {
          return !isAlnum(C) && !Punctuation.contains(C);
        }))
      refuse(Each, "is not a name: '" + Words.back() + "'");
  }
  return Words;
}

//===--- The build table --------------------------------------------------===//

/// Projects often keep their rockspecs in a folder of their own.
void RockReader::chooseRoot(const Field &Commands) {
  std::vector<Field> All = elements(Commands);
  StringRef Own = sys::path::parent_path(Rockspec);
  Result.Root = Own.empty() ? "." : Own;
  if (All.empty())
    return refuse(Commands, "names no command, so there is nothing to build");
  for (const std::string &Folder :
       {Result.Root, Result.Root + "/..", std::string(".")})
    if (fs::exists(Folder + "/" + text(All.front()))) {
      SmallString<128> Plain(Folder);
      sys::path::remove_dots(Plain, /*remove_dot_dot=*/true);
      Result.Root = Plain.empty() ? "." : Plain.str();
      return;
    }
}

void RockReader::addCommands(const Field &Commands) {
  for (const Field &Command : elements(Commands)) {
    std::string File = path(Command);
    StringRef Name = Command.Name;
    if (Name.empty()) {
      Name = sys::path::filename(File);
      Name.consume_back(".lua");
    }
    // It names an output.
    if (Name.empty() || Name.find_first_of(".-") == 0 ||
        Name.find_first_of(StringRef("/\0", 2)) != StringRef::npos)
      refuse(Command, "is not a plain name for a command");
    if (!Result.Commands.try_emplace(Name.str(), File).second)
      refuse(Command, "is a second command named '" + Name + "'");
  }
}

void RockReader::addCModule(const Field &Module) {
  Rock::CModule &New = Result.CModules.emplace_back();
  Field Sources = Module["sources"];
  for (const Field &Source : list(Sources.exists() ? Sources : Module)) {
    if (!Sources.exists() && Module.isTable() && !Source.Name.empty())
      continue;
    if (!New.Sources.emplace_back(path(Source)).ends_with(".c"))
      refuse(Source, "is neither Lua nor C: '" + New.Sources.back() + "'");
  }
  if (New.Sources.empty())
    refuse(Module, "has no sources");
  New.Defines = words(Module["defines"], "_(),");
  New.Libraries = words(Module["libraries"], "_+-.");
  New.IncludeDirs = folders(Module["incdirs"]);
  New.LibraryDirs = folders(Module["libdirs"]);
}

void RockReader::addInstalled(const Field &File) {
  std::string Path = path(File);
  if (!Path.ends_with(".lua"))
    return Result.Resources.push_back(Path);
  Result.Modules[File.Name.empty() ? sys::path::stem(Path).str() : File.Name] =
      Path;
}

/// A rockspec that lists no modules means the Lua files of these folders.
Error RockReader::addUnlistedModules() {
  for (StringRef Name : {"src", "lua", "lib"}) {
    std::string Folder = (Result.Root + "/" + Name).str();
    if (!fs::is_directory(Folder))
      continue;
    Expected<std::vector<std::string>> Files = listResources({Folder});
    if (!Files)
      return Files.takeError();
    for (const std::string &File : *Files) {
      StringRef Module = StringRef(File).drop_front(Folder.size() + 1);
      if (Module.ends_with(".c"))
        return failure(Rockspec + ": list '" + File + "' in build.modules");
      if (Module.consume_back(".lua") && !Module.starts_with("bin/"))
        Result.Modules.try_emplace(replaceAll(Module, '/', "."), File);
    }
    break;
  }
  return Error::success();
}

Expected<Rock> RockReader::read(SpecTable &Globals, bool IsForWindows) {
  Field Build = Field{"", "", {&Globals}}["build"],
        Platforms = Build["platforms"];
  for (const char *Name : IsForWindows
                              ? std::vector{"windows", "win32", "mingw32"}
                              : std::vector{"unix", "linux"})
    append_range(Build.Layers, Platforms[Name].Layers);

  if (Field Type = Build["type"];
      Type.exists() && text(Type) != "builtin" && text(Type) != "module")
    refuse(Type, "is '" + text(Type) + "', and only 'builtin' can be built");
  if (!elements(Build["patches"]).empty())
    refuse(Build["patches"], "is not supported; apply them, and remove it");
  Field Install = Build["install"];
  if (!elements(Install["lib"]).empty())
    refuse(Install["lib"], "has shared libraries, which cannot be linked in");

  chooseRoot(Install["bin"]);
  addCommands(Install["bin"]);
  for (const Field &Module : elements(Build["modules"])) {
    if (Module.Name.empty())
      refuse(Module, "needs the module's name as its key");
    else if (!Module.isTable() && text(Module).ends_with(".lua"))
      Result.Modules[Module.Name] = path(Module);
    else
      addCModule(Module);
  }
  for (const Field &File : elements(Install["lua"]))
    addInstalled(File);
  for (const Field &Copied : {Install["conf"], Build["copy_directories"]})
    for (const Field &Each : elements(Copied))
      Result.Resources.push_back(path(Each));
  if (!Fault.empty())
    return failure(Fault);
  if (!Build["modules"].exists())
    if (Error E = addUnlistedModules())
      return E;
  return std::move(Result);
}

Expected<Rock> readRock(const InputFile &Rockspec, bool IsForWindows,
                        const Console &Log) {
  Expected<SpecTables> Tables = readRockspec(Rockspec, Log);
  if (!Tables)
    return Tables.takeError();
  return RockReader(Rockspec.Path).read(Tables->front(), IsForWindows);
}

} // namespace luac
