#include "Driver/Run.h"

#include "Support/Console.h"
#include "Support/Files.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CachePruning.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Signals.h"

#include <unistd.h>

using namespace llvm;
namespace fs = llvm::sys::fs;

namespace luac {

static constexpr uint64_t MaxCacheBytes = 512 << 20;
static constexpr std::chrono::days MaxUnusedTime{30};

void CacheKey::add(StringRef Text) {
  add(Text.size());
  Hash.update(Text);
}

void CacheKey::add(uint64_t Number) { Hash.update(utostr(Number) + ' '); }

void CacheKey::addFileStamp(StringRef Path) {
  add(Path);
  fs::file_status Status;
  if (fs::status(Path, Status))
    return;
  add(Status.getSize());
  add(Status.getLastModificationTime().time_since_epoch().count());
}

std::string CacheKey::finish() {
  return toHex(Hash.final<20>(), /*LowerCase=*/true);
}

/// Empty if there is to be no cache.
static std::string cacheFolder() {
  if (std::optional<std::string> Chosen =
          sys::Process::GetEnv("LUAC_LLVM_CACHE"))
    return *Chosen;
  SmallString<128> Folder;
  if (!sys::path::cache_directory(Folder))
    return "";
  sys::path::append(Folder, ToolName);
  return std::string(Folder);
}

std::string prepareCache() {
  std::string Folder = cacheFolder();
  if (Folder.empty() ||
      fs::create_directories(Folder, /*IgnoreExisting=*/true, fs::owner_all))
    return "";
  CachePruningPolicy Policy;
  Policy.Expiration = MaxUnusedTime;
  Policy.MaxSizeBytes = MaxCacheBytes;
  Policy.MaxSizePercentageOfAvailableSpace = 0;
  pruneCache(Folder, Policy);
  return Folder;
}

Expected<Launcher> Launcher::open(StringRef Path) {
  int Descriptor = -1;
  std::error_code Failure = fs::access(Path, fs::AccessMode::Execute);
  if (!Failure)
    Failure = fs::openFileForRead(Path, Descriptor);
  if (Failure)
    return failure("cannot run '" + Path + "': " + Failure.message());
  return Launcher(Path, Descriptor);
}

Expected<Launcher> Launcher::prepare(StringRef Key, Builder Build,
                                     const Console &Log) {
  std::string Folder = cacheFolder();
  // pruneCache considers only the files that have this prefix.
  std::string Entry = (Folder + "/llvmcache-" + Key).str();
  if (!Folder.empty())
    if (std::optional<Launcher> Cached = expectedToStdOptional(open(Entry))) {
      Log.remark("cached: " + Entry);
      return *Cached;
    }

  Expected<std::string> Executable = Build();
  if (!Executable)
    return Executable.takeError();
  if (!prepareCache().empty() &&
      !errorToBool(writeFile(Entry, *Executable, FileMode::Executable)))
    if (std::optional<Launcher> Stored = expectedToStdOptional(open(Entry)))
      return *Stored;

  ScratchFiles Scratch;
  Expected<std::string> Path = Scratch.create("out", *Executable);
  if (!Path)
    return Path.takeError();
  std::ignore = fs::setPermissions(*Path, fs::owner_all);
  Expected<Launcher> Result = open(*Path);
  if (Result)
    Result->Path.clear();
  return Result;
}

Error Launcher::launch(ArrayRef<std::string> Arguments) const {
  std::vector<const char *> Argv{ToolName.data()};
  for (const std::string &Argument : Arguments)
    Argv.push_back(Argument.c_str());
  Argv.push_back(nullptr);
  // Signals that were ignored, as under nohup, must be ignored again.
  sys::unregisterHandlers();
  // Tools such as ps and perf do better with a path than with a descriptor.
  if (!Path.empty())
    execv(Path.c_str(), const_cast<char **>(Argv.data()));
  fexecve(Descriptor, const_cast<char **>(Argv.data()), environ);
  return failure("cannot start the program: " + errnoAsErrorCode().message());
}

} // namespace luac
