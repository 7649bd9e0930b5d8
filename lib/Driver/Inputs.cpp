#include "Driver/Inputs.h"

#include "CodeGen/Target.h"
#include "Driver/Console.h"
#include "Driver/Files.h"

#include "llvm/BinaryFormat/Magic.h"
#include "llvm/Object/ObjectFile.h"

using namespace llvm;

namespace luac {

/// What a file is, if it is plainly neither Lua source nor an object.
static StringRef describeUnusable(StringRef Contents) {
  switch (identify_magic(Contents)) {
  case file_magic::bitcode:
    return "LLVM bitcode";
  case file_magic::archive:
    return "an archive";
  case file_magic::elf_executable:
  case file_magic::elf_shared_object:
    return "an executable or a shared library";
  default:
    return "";
  }
}

/// COFF's mark is two bytes, which text can begin with too, but no zero
/// follows.
static bool isObject(StringRef Contents) {
  file_magic Kind = identify_magic(Contents);
  return Kind == file_magic::elf_relocatable ||
         (Kind == file_magic::coff_object &&
          Contents.take_front(20).contains('\0'));
}

/// The linker would only name its own temporary copy of the object.
static Error checkObject(StringRef Path, StringRef Contents,
                         const Options &Opts) {
  if (Opts.Goal < Action::Link)
    return failure("'" + Path + "' is an object, which can only be linked");
  auto Object = object::ObjectFile::createObjectFile({Contents, Path});
  if (!Object)
    return createFileError(Path, Object.takeError());
  Triple Target = codegen::parseTarget(Opts.CodeGen.Triple);
  if (Triple::ArchType Arch = (*Object)->getArch(); Arch != Target.getArch())
    return failure("'" + Path + "' was compiled for " +
                   Triple::getArchTypeName(Arch) + ", not " +
                   Target.getArchName());
  if ((*Object)->isCOFF() != Target.isOSBinFormatCOFF())
    return failure("'" + Path + "' was not compiled for " +
                   Triple::getOSTypeName(Target.getOS()));
  return Error::success();
}

Expected<Inputs> readInputs(const Options &Opts) {
  Inputs Result;
  for (const std::string &Path : Opts.Inputs) {
    Expected<std::string> Contents = readFile(Path);
    if (!Contents)
      return Contents.takeError();
    if (StringRef Kind = describeUnusable(*Contents); !Kind.empty())
      return failure("'" + Path + "' is " + Kind + ", not Lua source");
    if (!isObject(*Contents))
      Result.Sources.push_back({Path, std::move(*Contents)});
    else if (Error E = checkObject(Path, *Contents, Opts))
      return E;
    else
      Result.Objects.push_back(std::move(*Contents));
  }
  if (!Result.Sources.empty() && !Result.Objects.empty())
    return failure("cannot mix Lua sources and objects: an object made with -c "
                   "holds a whole program");
  return Result;
}

std::unique_ptr<SourceBuffer> makeSource(const InputFile &File) {
  auto Source = std::make_unique<SourceBuffer>(
      File.Path == StandardStream ? "stdin" : File.Path, File.Contents);
  Source->skipFilePrefix();
  return Source;
}

} // namespace luac
