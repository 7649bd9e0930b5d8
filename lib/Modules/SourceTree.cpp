#include "Modules/SourceTree.h"

#include "ABI/SourceTree.h"
#include "Support/Files.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <map>
#include <set>

using namespace llvm;
namespace fs = llvm::sys::fs;

namespace luac {

//===--- Resources --------------------------------------------------------===//

/// Open holds the folders being read, so that a loop of links ends.
static Error listFolder(const std::string &Folder, std::set<fs::UniqueID> &Open,
                        std::set<std::string> &Files) {
  fs::UniqueID ID;
  std::error_code Failure = fs::getUniqueID(Folder, ID);
  if (!Failure && !Open.insert(ID).second)
    return Error::success();
  for (fs::directory_iterator Entry(Folder, Failure), End;
       !Failure && Entry != End; Entry.increment(Failure)) {
    const std::string &Path = Entry->path();
    if (fs::is_regular_file(Path))
      Files.insert(Path);
    else if (fs::is_directory(Path) && sys::path::filename(Path) != ".git")
      if (Error E = listFolder(Path, Open, Files))
        return E;
  }
  Open.erase(ID);
  if (Failure)
    return failure("cannot read '" + Folder + "': " + Failure.message());
  return Error::success();
}

Expected<std::vector<std::string>> listResources(ArrayRef<std::string> Paths) {
  std::set<std::string> Files;
  for (const std::string &Path : Paths) {
    std::set<fs::UniqueID> Open;
    if (fs::is_regular_file(Path))
      Files.insert(Path == StandardStream ? "./-" : Path);
    else if (!fs::is_directory(Path))
      return failure("the resource '" + Path + "' " +
                     (fs::exists(Path) ? "is neither a file nor a folder"
                                       : "does not exist"));
    else if (Error E = listFolder(Path, Open, Files))
      return E;
  }
  return std::vector(Files.begin(), Files.end());
}

//===--- The root ---------------------------------------------------------===//

static bool isWithin(StringRef Path, StringRef Folder) {
  return Path.consume_front(Folder.rtrim('/')) && Path.starts_with("/");
}

static std::string pathFrom(StringRef Folder, StringRef Path) {
  std::string Whole = absolutePath(Path), Way;
  for (; !isWithin(Whole, Folder); Folder = sys::path::parent_path(Folder))
    Way += "../";
  return Way + Whole.substr(Folder.rtrim('/').size() + 1);
}

/// A file elsewhere on the system does not draw the root up to "/".
static bool isInProject(StringRef Path) {
  return sys::path::is_relative(Path) || isWithin(Path, absolutePath("."));
}

/// The innermost folder that holds the script and the project's other files.
static std::string findRoot(const ProgramSource &Source,
                            ArrayRef<std::string> Resources) {
  StringRef Script = Source.Modules.front().Path;
  std::string Root = sys::path::parent_path(absolutePath(Script)).str();
  auto Include = [&](StringRef Path) {
    if (isInProject(Script) && isInProject(Path))
      while (!isWithin(absolutePath(Path), Root))
        Root.resize(sys::path::parent_path(Root).size());
  };
  for (const ModuleSource &Module : Source.Modules)
    Include(Module.Path);
  for (const std::string &Path : Resources)
    Include(Path);
  return Root;
}

//===--- The image --------------------------------------------------------===//

/// Names maps each entry's name to its place in Contents.
static std::string writeImage(StringRef Root,
                              const std::map<std::string, size_t> &Names,
                              ArrayRef<std::string> Contents) {
  std::string Image(
      sizeof(rt::TreeHeader) + Names.size() * sizeof(rt::TreeEntry), '\0');
  auto Add = [&](StringRef Text) -> uint64_t {
    size_t Offset = Image.size();
    Image.append(Text).push_back('\0');
    return Offset;
  };
  rt::TreeHeader Header = {Add(Root), Names.size()};
  std::vector<rt::TreeEntry> Entries;
  Entries.reserve(Names.size());
  // The names lie together, so that a search touches few pages.
  for (const auto &[Name, Place] : Names)
    Entries.push_back({Add(Name), Place, Contents[Place].size()});
  std::vector<uint64_t> Offsets;
  for (const std::string &Text : Contents)
    Offsets.push_back(Add(Text));

  std::memcpy(Image.data(), &Header, sizeof Header);
  char *Next = Image.data() + sizeof Header;
  for (rt::TreeEntry &Entry : Entries) {
    Entry.Contents = Offsets[Entry.Contents];
    std::memcpy(Next, &Entry, sizeof Entry);
    Next += sizeof Entry;
  }
  return Image;
}

Error attachSourceTree(Bundle &Program, ArrayRef<std::string> Resources,
                       const ModuleOptions &Opts, const Console &Log) {
  std::string Root = Opts.Root.empty() ? findRoot(Program.Source, Resources)
                                       : absolutePath(Opts.Root);
  std::vector<ModuleSource> &Modules = Program.Source.Modules;
  for (ModuleSource &Module : Modules)
    if (sys::path::is_relative(Module.Path) ||
        isWithin(absolutePath(Module.Path), Root))
      Module.ChunkName = "@" + pathFrom(Root, Module.Path);

  std::map<std::string, size_t> Names;
  std::vector<std::string> Contents;
  for (const std::string &File : Resources) {
    std::string Name = pathFrom(Root, File);
    auto [Entry, IsNew] = Names.try_emplace(Name, Contents.size());
    if (IsNew) {
      if (Error E = readFile(File).moveInto(Contents.emplace_back()))
        return E;
      Log.remark("resource: " + Name + " from " + File);
      Program.Files.push_back(File);
    }
    SmallString<128> Spelled(File);
    sys::path::remove_dots(Spelled, /*remove_dot_dot=*/true);
    if (Spelled != Name && Opts.Root.empty())
      Names.try_emplace(
          ((sys::path::is_relative(File) ? "./" : "") + Spelled).str(),
          Entry->second);
  }
  Program.Source.Tree =
      writeImage(Opts.RunsInPlace ? Root : "", Names, Contents);
  // Code and data must be within reach of a 32-bit offset.
  if (Program.Source.Tree.size() > 1U << 30)
    return failure("the resources take more than 1 GiB");
  return Error::success();
}

} // namespace luac
