#include "Driver/Inputs.h"

#include "CodeGen/Target.h"
#include "Driver/Console.h"
#include "Driver/Files.h"

#include "llvm/BinaryFormat/Magic.h"
#include "llvm/Support/ConvertUTF.h"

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

/// "an object", "an archive", or nothing. COFF's mark is two bytes, which text
/// can begin with too, but no zero follows.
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

/// Turns marked UTF-16 into UTF-8. Damaged text is left for the front end to
/// refuse, and so is UTF-32, whose mark is UTF-16's and a zero.
static std::string decode(const std::string &Contents) {
  ArrayRef Bytes(Contents.data(), Contents.size());
  std::string Text;
  if (hasUTF16ByteOrderMark(Bytes) && Bytes.size() % 2 == 0 &&
      convertUTF16ToUTF8String(Bytes, Text) && !Text.starts_with('\0'))
    return Text;
  return Contents;
}

std::unique_ptr<SourceBuffer> makeSource(const InputFile &File) {
  auto Source = std::make_unique<SourceBuffer>(
      File.Path == StandardStream ? "stdin" : File.Path, decode(File.Contents));
  Source->skipFilePrefix();
  return Source;
}

} // namespace luac
