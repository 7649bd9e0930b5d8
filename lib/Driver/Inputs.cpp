#include "Driver/Inputs.h"

#include "CodeGen/Target.h"
#include "Support/Console.h"
#include "Support/Files.h"

#include "llvm/BinaryFormat/Magic.h"

using namespace llvm;

namespace luac {

/// Fails if the file is plainly neither Lua source nor something to link.
static Error checkUsable(StringRef Path, StringRef Contents) {
  switch (identify_magic(Contents)) {
  case file_magic::bitcode:
    return failure("'" + Path + "' is LLVM bitcode, not Lua source");
  case file_magic::elf_executable:
  case file_magic::elf_shared_object:
    return failure("'" + Path +
                   "' is an executable or a shared library, not Lua source; "
                   "'require' finds a shared C module at run time");
  default:
    return Error::success();
  }
}

/// Returns "an object", "an archive", or nothing. COFF's magic number is only
/// two bytes, which text can begin with too, so a zero byte must follow it.
static StringRef describeLinkable(StringRef Contents) {
  file_magic Kind = identify_magic(Contents);
  if (Kind == file_magic::elf_relocatable ||
      (Kind == file_magic::coff_object &&
       Contents.take_front(20).contains('\0')))
    return "an object";
  return Kind == file_magic::archive ? "an archive" : "";
}

static Error addInput(Inputs &Result, InputFile File, const Options &Opts) {
  StringRef Kind = describeLinkable(File.Contents);
  if (Kind.empty()) {
    Result.Sources.push_back(std::move(File));
    return Error::success();
  }
  if (Opts.Goal < Action::Link)
    return failure("'" + File.Path + "' is " + Kind +
                   ", which can only be linked");
  Expected<Symbols> Names = Symbols::read(
      File.Path, File.Contents, codegen::parseTarget(Opts.CodeGen.Triple));
  if (!Names)
    return Names.takeError();
  if (Names->isLuaProgram())
    Result.Objects.push_back(std::move(File.Contents));
  else if (File.Path == StandardStream)
    return failure("only Lua can come from standard input");
  else
    Result.Native.push_back({File.Path, std::move(*Names)});
  return Error::success();
}

Expected<Inputs> readInputs(const Options &Opts) {
  Inputs Result;
  for (const std::string &Path : Opts.Inputs) {
    Expected<std::string> Contents = readFile(Path);
    if (!Contents)
      return Contents.takeError();
    if (Error E = checkUsable(Path, *Contents))
      return E;
    if (Error E = addInput(Result, {Path, std::move(*Contents)}, Opts))
      return E;
  }
  if (!Result.Sources.empty() && !Result.Objects.empty())
    return failure("cannot mix Lua sources and objects: an object made with -c "
                   "holds a whole program");
  if (Result.Sources.empty() && Result.Objects.empty())
    return failure(
        "none of the inputs is Lua source or an object made with -c");
  return Result;
}

} // namespace luac
