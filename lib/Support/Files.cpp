#include "Support/Files.h"

#include "Support/Console.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Signals.h"

using namespace llvm;
namespace fs = llvm::sys::fs;

namespace luac {

static Error cannotWrite(StringRef Path, const Twine &Reason) {
  if (Path == StandardStream)
    return failure("cannot write to standard output: " + Reason);
  return failure("cannot write '" + Path + "': " + Reason);
}

Expected<std::string> readFile(StringRef Path) {
  auto Buffer = MemoryBuffer::getFileOrSTDIN(Path);
  if (!Buffer)
    return failure("cannot read '" + Path +
                   "': " + Buffer.getError().message());
  return (*Buffer)->getBuffer().str();
}

std::string absolutePath(StringRef Path) {
  SmallString<128> Whole(Path);
  std::ignore = fs::make_absolute(Whole);
  sys::path::remove_dots(Whole, /*remove_dot_dot=*/true);
  return std::string(Whole);
}

Error checkOutput(StringRef Output, ArrayRef<std::string> Inputs) {
  if (Output == StandardStream)
    return Error::success();
  if (fs::is_directory(Output))
    return cannotWrite(Output, "it is a folder; name another output with -o");
  if (StringRef Folder = sys::path::parent_path(Output);
      !Folder.empty() && !fs::is_directory(Folder))
    return cannotWrite(Output, "there is no folder '" + Folder + "'");
  if (!fs::is_regular_file(Output))
    return Error::success();
  for (const std::string &Input : Inputs)
    if (fs::equivalent(Output, Input == StandardStream ? "/dev/stdin" : Input))
      return cannotWrite(Output, "it is an input; name another output with -o");
  return Error::success();
}

static std::error_code writeAll(raw_fd_ostream &Out, StringRef Contents) {
  Out << Contents;
  Out.flush();
  std::error_code Failure = Out.error();
  Out.clear_error();
  return Failure;
}

static std::error_code writeInPlace(StringRef Path, StringRef Contents) {
  std::error_code Failure;
  raw_fd_ostream Out(Path, Failure, fs::OF_Append);
  return Failure ? Failure : writeAll(Out, Contents);
}

static Error replaceFile(StringRef Path, StringRef Contents, FileMode Mode) {
  unsigned Permissions =
      Mode == FileMode::Executable ? fs::all_all : fs::all_read | fs::all_write;
  // The folder's name may hold the '%' that createUniqueFile would replace.
  SmallString<128> Temporary(sys::path::parent_path(Path)), Name;
  fs::createUniquePath(".luac-llvm-%%%%%%%%%%%%", Name, /*MakeAbsolute=*/false);
  sys::path::append(Temporary, Name);

  sys::RemoveFileOnSignal(Temporary);
  int Descriptor = -1;
  std::error_code Failure = fs::openFileForWrite(
      Temporary, Descriptor, fs::CD_CreateNew, fs::OF_None, Permissions);
  if (!Failure) {
    {
      raw_fd_ostream Out(Descriptor, /*shouldClose=*/true);
      Failure = writeAll(Out, Contents);
    }
    if (!Failure)
      Failure = fs::rename(Temporary, Path);
    if (Failure)
      std::ignore = fs::remove(Temporary);
  }
  sys::DontRemoveFileOnSignal(Temporary);
  return errorCodeToError(Failure);
}

/// /dev/stdout and its like may lead to a regular file that is open already.
static bool isStream(StringRef Path) {
  return Path == StandardStream ||
         (fs::exists(Path) && !fs::is_regular_file(Path)) ||
         (fs::is_symlink_file(Path) &&
          (Path.starts_with("/dev/") || Path.starts_with("/proc/")));
}

Error writeFile(StringRef Path, StringRef Contents, FileMode Mode) {
  SmallString<128> Target;
  if (fs::real_path(Path, Target))
    Target = Path;
  Error Failure = isStream(Path)
                      ? errorCodeToError(writeInPlace(Path, Contents))
                      : replaceFile(Target, Contents, Mode);
  if (Failure)
    return cannotWrite(Path, toString(std::move(Failure)));
  return Error::success();
}

Expected<std::string> ScratchFiles::create(StringRef Extension,
                                           StringRef Contents) {
  SmallString<128> Path;
  int Descriptor = -1;
  if (std::error_code Failure =
          fs::createTemporaryFile(ToolName, Extension, Descriptor, Path))
    return failure("cannot create a temporary file (see TMPDIR): " +
                   Failure.message());
  sys::RemoveFileOnSignal(Path);
  Paths.emplace_back(Path);
  raw_fd_ostream Out(Descriptor, /*shouldClose=*/true);
  if (std::error_code Failure = writeAll(Out, Contents))
    return cannotWrite(Path, Failure.message());
  // A linker that runs out of room says so in many lines, or crashes.
  constexpr uint64_t LinkerRoom = 4 << 20;
  if (ErrorOr<fs::space_info> Disk = fs::disk_space(Path);
      Disk && Disk->capacity != 0 && Disk->free < Contents.size() + LinkerRoom)
    return failure("no space left for temporary files in '" +
                   sys::path::parent_path(Path) + "' (see TMPDIR)");
  return Paths.back();
}

Expected<std::string> ScratchFiles::createNamed(StringRef Name) {
  SmallString<128> Path;
  if (std::error_code Failure = fs::createUniqueDirectory(ToolName, Path))
    return failure("cannot create a temporary folder (see TMPDIR): " +
                   Failure.message());
  Paths.emplace_back(Path);
  sys::path::append(Path, Name);
  sys::RemoveFileOnSignal(Path);
  return Paths.emplace_back(Path);
}

void ScratchFiles::removeAll() {
  for (const std::string &Path : reverse(Paths)) {
    std::ignore = fs::remove(Path);
    sys::DontRemoveFileOnSignal(Path);
  }
  Paths.clear();
}

} // namespace luac
