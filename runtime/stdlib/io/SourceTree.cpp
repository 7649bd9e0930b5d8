// Shows a relocatable program its source tree, as if that were unpacked beside
// the executable. Only such a program links this file.

#include "ABI/SourceTree.h"

#include "ABI/ProfileFormat.h"
#include "execution/Error.h"
#include "execution/Native.h"
#include "execution/Program.h"
#include "execution/StackLevel.h"
#include "stdlib/io/Paths.h"
#include "stdlib/os/System.h"

#include <algorithm>
#include <cerrno>
#include <cstdlib>

using namespace luac::rt;

/// Defined by the program.
extern "C" const TreeHeader luac_source_tree;

/// It has no slash at its end.
static std::string_view Root;

//===--- The image --------------------------------------------------------===//

static const char *bytesAt(uint64_t Offset) {
  return reinterpret_cast<const char *>(&luac_source_tree) + Offset;
}

static std::string_view nameOf(const TreeEntry &Entry) {
  return bytesAt(Entry.Name);
}

/// The first entry whose name starts with Prefix, or null.
static const TreeEntry *findPrefix(std::string_view Prefix) {
  std::span Entries(
      reinterpret_cast<const TreeEntry *>(bytesAt(sizeof(TreeHeader))),
      static_cast<size_t>(luac_source_tree.NumEntries));
  auto Found = std::ranges::lower_bound(Entries, Prefix, {}, nameOf);
  return Found != Entries.end() && nameOf(*Found).starts_with(Prefix) ? &*Found
                                                                      : nullptr;
}

namespace {
/// What the image has at some path.
struct Resource {
  const TreeEntry *File = nullptr;
  bool IsFolder = false;

  explicit operator bool() const { return File || IsFolder; }
};
} // namespace

static Resource findResource(std::string_view Prefix, std::string_view Name) {
  StringBuilder Key;
  Key.append(Prefix);
  Key.append(Name);
  if (const TreeEntry *Entry = findPrefix(Key.view());
      Entry && nameOf(*Entry) == Key.view())
    return {.File = Entry};
  Key.append('/');
  return {.IsFolder = !Name.empty() && findPrefix(Key.view())};
}

//===--- Paths ------------------------------------------------------------===//

static bool isWithin(std::string_view Path, std::string_view Folder) {
  return Path.starts_with(Folder) && Path.size() > Folder.size() &&
         Path[Folder.size()] == '/';
}

/// The way from the root to a normalized absolute path.
static void pathFromRoot(std::string_view Normal, StringBuilder &Out) {
  std::string_view Folder = Root;
  for (; !isWithin(Normal, Folder); Out.append("../")) {
    size_t Slash = Folder.rfind('/');
    if (Slash == Folder.npos)
      return Out.append(Normal);
    Folder = {Folder.data(), Slash};
  }
  Normal.remove_prefix(Folder.size() + 1);
  Out.append(Normal);
}

namespace {

/// What a path stands for: a resource, or else a real file.
class Target {
public:
  explicit Target(const char *Path);

  Resource resource() const { return Found; }
  const char *realPath() const { return Real; }

private:
  Resource Found;
  const char *Real;
  StringBuilder Normal;
};

} // namespace

Target::Target(const char *Path) : Real(Path) {
  StringBuilder Name;
  normalizePath(Path, Normal);
  if (!isAbsolutePath(Path)) {
    if (!(Found = findResource("./", Normal.view())))
      Found = findResource("", Normal.view());
    if (Found && !isMissingFile(Path))
      Found = {};
    return;
  }
  pathFromRoot(Normal.view(), Name);
  if ((Found = findResource("", Name.view())) ||
      (Found = findResource("", Normal.view())))
    return;
  if (!isWithin(Path, Root) || !std::strstr(Path, ".."))
    return;
  // The tree may go up further than the real folders do.
  const char *Rest = Path + Root.size();
  Name.truncate(0);
  normalizePath(Rest + std::strspn(Rest, "/"), Name);
  Found = findResource("", Name.view());
  // The way to a real file may lead through a folder that only the tree has.
  if (!Found && isMissingFile(Path)) {
    Normal.append('\0');
    Real = Normal.view().data();
  }
}

//===--- Files ------------------------------------------------------------===//

static std::FILE *failWith(int Code) {
  errno = Code;
  return nullptr;
}

static std::FILE *openInTree(const char *Path, const char *Mode) {
  // This makes a file of the user's own, which then hides any resource.
  if (*Mode != 'r' && !isAbsolutePath(Path))
    return std::fopen(Path, Mode);
  Target Named(Path);
  Resource Found = Named.resource();
  if (!Found)
    return std::fopen(Named.realPath(), Mode);
  if (*Mode != 'r' || std::strchr(Mode, '+'))
    return failWith(EROFS);
  // Any real folder behaves as this one would.
  if (Found.IsFolder)
    return std::fopen("/", Mode);
  if (std::string_view Spelled = Path;
      Spelled.ends_with('/') || Spelled.ends_with("/."))
    return failWith(ENOTDIR);
  return openBytes(
      {bytesAt(Found.File->Contents), static_cast<size_t>(Found.File->Size)});
}

static int refuseChange() {
  errno = EROFS;
  return -1;
}

static int removeInTree(const char *Path) {
  Target Named(Path);
  return Named.resource() ? refuseChange() : std::remove(Named.realPath());
}

static int renameInTree(const char *Old, const char *New) {
  Target From(Old), To(New);
  if (From.resource() || (To.resource() && isAbsolutePath(New)))
    return refuseChange();
  return std::rename(From.realPath(), To.realPath());
}

//===--- Chunk names ------------------------------------------------------===//

namespace {
struct ChunkName {
  std::string_view Compiled, Located;
};
} // namespace

/// In the order of their compiled names.
static std::span<ChunkName> ChunkNames;

static std::string_view locateChunk(std::string_view Name) {
  auto Found =
      std::ranges::lower_bound(ChunkNames, Name, {}, &ChunkName::Compiled);
  return Found != ChunkNames.end() && Found->Compiled == Name ? Found->Located
                                                              : Name;
}

static void *allocateForever(size_t Size) {
  void *Memory = std::malloc(Size);
  if (!Memory)
    raiseOutOfMemory();
  return Memory;
}

/// The compiler has named the tree's modules by their paths from the root.
static void locateModules() {
  auto *Names = static_cast<ChunkName *>(
      allocateForever(bundledModules().size() * sizeof(ChunkName)));
  size_t Count = 0;
  for (const Module &Bundled : bundledModules()) {
    std::string_view Name = sourceOf(*Bundled.Info);
    if (Bundled.Name->view().starts_with(RecordedChunkMark) ||
        isAbsolutePath(Name.data() + 1))
      continue;
    size_t Size = Name.size() + Root.size() + 1;
    auto *Text = static_cast<char *>(allocateForever(Size + 1));
    std::snprintf(Text, Size + 1, "@%.*s/%s", static_cast<int>(Root.size()),
                  Root.data(), Name.data() + 1);
    Names[Count++] = {Name, {Text, Size}};
  }
  ChunkNames = {Names, Count};
  std::ranges::sort(ChunkNames, {}, &ChunkName::Compiled);
  LocateChunk = locateChunk;
}

LUAC_ENTRY void luac_open_source_tree() {
  if (LocateChunk)
    return;
  Root = bytesAt(luac_source_tree.Root);
  if (Root.empty())
    Root = executableFolder();
  Root.remove_suffix(Root.ends_with('/'));
  locateModules();
  OpenPath = openInTree;
  RemovePath = removeInTree;
  RenamePath = renameInTree;
}
