// Finds the archives that stand in for a shared C module under -static. Debian
// installs lfs.so as a link to liblua5.4-filesystem.so.0.0.0, and has
// liblua5.4-filesystem.a in a -dev package. The same goes for the libraries
// that the module needs.

#include "Link/Linker.h"
#include "Link/Runtimes.h"

#include "llvm/Object/ELFObjectFile.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace luac {

template <class Format>
static std::vector<std::string> neededBy(const object::ELFFile<Format> &File) {
  std::vector<std::string> Names;
  auto Sections = expectedToOptional(File.sections());
  auto Entries = expectedToOptional(File.dynamicEntries());
  if (!Sections || !Entries)
    return Names;
  StringRef Texts;
  for (const auto &Section : *Sections)
    if (Section.sh_type == ELF::SHT_DYNAMIC)
      Texts = expectedToOptional(File.getLinkAsStrtab(Section)).value_or("");
  for (const auto &Entry : *Entries)
    if (Entry.getTag() == ELF::DT_NEEDED)
      Names.emplace_back(Texts.substr(Entry.getVal()).split('\0').first);
  return Names;
}

/// The file names of the shared libraries that one depends on.
static std::vector<std::string> neededBy(StringRef Path) {
  auto File = expectedToOptional(object::ObjectFile::createObjectFile(Path));
  object::ObjectFile *Object = File ? File->getBinary() : nullptr;
  if (auto *Wide = llvm::dyn_cast_or_null<object::ELF64LEObjectFile>(Object))
    return neededBy(Wide->getELFFile());
  if (auto *Narrow = llvm::dyn_cast_or_null<object::ELF32LEObjectFile>(Object))
    return neededBy(Narrow->getELFFile());
  return {};
}

/// "libz" for "/lib/libz.so.1".
static StringRef stemOf(StringRef Path) {
  StringRef Name = sys::path::filename(Path);
  return Name.take_front(Name.rfind(".so"));
}

/// Every executable has these, or the runtime in their place.
static bool isImplied(StringRef Stem) {
  return Stem.starts_with("ld-") ||
         is_contained({"libc", "libm", "libdl", "libpthread", "librt",
                       "libutil", "libgcc_s", "liblua5.4", "liblua"},
                      Stem);
}

static std::string describeMissing(StringRef Stem) {
  std::string Text = (Stem + ".a is missing (install its -dev package").str();
  if (Stem.consume_front("liblua5.4-"))
    Text += (", such as lua-" + Stem + "-dev").str();
  return Text + ")";
}

Expected<std::string> Linker::findArchiveFor(StringRef Shared) const {
  StringRef Stem = stemOf(Shared);
  // libyaml-0.so.2 goes with libyaml.a.
  StringRef Bare = Stem.rtrim("0123456789.");
  for (const std::string &Name :
       {Stem.str(), ("lib" + Stem).str(),
        (Bare.ends_with("-") ? Bare.drop_back() : Stem).str()}) {
    SmallString<128> Beside(sys::path::parent_path(Shared));
    sys::path::append(Beside, Name + ".a");
    if (sys::path::has_parent_path(Shared) && sys::fs::exists(Beside) &&
        isHost(Target))
      return std::string(Beside);
    if (Expected<std::string> Path = findLibrary(":" + Name + ".a");
        !Path || !Path->empty())
      return Path;
  }
  return failure(describeMissing(Stem));
}

Error Linker::findArchivesFor(StringRef Shared,
                              std::vector<std::string> &Found) const {
  Expected<std::string> Archive = findArchiveFor(Shared);
  if (!Archive)
    return Archive.takeError();
  if (is_contained(Found, *Archive))
    return Error::success();
  Found.push_back(*Archive);
  for (const std::string &Name : neededBy(Shared)) {
    if (isImplied(stemOf(Name)))
      continue;
    Expected<std::string> Path = findLibrary(":" + Name);
    if (!Path)
      return Path.takeError();
    if (Error E = findArchivesFor(Path->empty() ? Name : *Path, Found))
      return E;
  }
  return Error::success();
}

Error Linker::addArchivesFor(StringRef Module, StringRef Shared,
                             const Console &Log) {
  SmallString<128> Real;
  if (!sys::fs::is_symlink_file(Shared) || sys::fs::real_path(Shared, Real))
    Real = Shared;
  std::vector<std::string> Paths;
  if (Error E = findArchivesFor(Real, Paths))
    return E;

  // Another library may only share the name, as Lua's zlib.so and libz do.
  Symbols Names = Symbols::skim(Paths.front(), Target);
  if (Names.moduleEntryPoints().empty() ||
      (!Names.opens(Module) && Symbols::skim(Real, Target).opens(Module)))
    return failure("'" + Paths.front() + "' does not have the module");
  for (const std::string &Path : Paths) {
    // An archive must follow each of those that need it.
    NativeArguments.push_back(asFileArgument(Path));
    if (any_of(Native, [&](const NativeInput &In) { return In.Path == Path; }))
      continue;
    Log.remark("linked: " + Path + " for " + Module);
    Native.push_back({Path, Symbols::skim(Path, Target)});
  }
  return Error::success();
}

} // namespace luac
