// Compiles the C modules of a rock, with the driver that also links.

#include "Link/Linker.h"
#include "Link/Runtimes.h"
#include "Support/Files.h"

using namespace llvm;

namespace luac {

Expected<NativeInput> Linker::compileC(const CSource &Source,
                                       const Console &Log) const {
  Expected<std::string> Driver = findCDriver();
  if (!Driver)
    return Driver.takeError();
  ScratchFiles Scratch;
  Expected<std::string> Output = Scratch.create("o");
  if (!Output)
    return Output.takeError();

  std::vector<std::string> Args = targetArguments(*Driver);
  Args.insert(Args.end(), {"-c", "-O2", "-o", *Output});
  if (CodeGen.DebugInfo)
    Args.emplace_back("-g");
  for (const std::string &Definition : Source.Defines)
    Args.push_back("-D" + Definition);
  for (const std::string &Folder : Source.IncludeDirs)
    Args.push_back("-I" + asFileArgument(Folder));
  Args.emplace_back("-I" LUAC_LUA_INCLUDE_DIR);
  // Debian's luaconf.h includes a header from there.
  if (!isHost(Target))
    Args.insert(Args.end(), {"-idirafter", "/usr/include/" LUAC_MULTIARCH});
  Args.push_back(asFileArgument(Source.Path));
  if (Error E = execute("compile", *Driver, Args, Log,
                        "compiling '" + Source.Path + "'"))
    return E;

  NativeInput Result;
  Result.Path = Source.Path;
  if (Error E = readFile(*Output).moveInto(Result.Object))
    return E;
  if (Error E = Symbols::read(Source.Path, Result.Object, Target)
                    .moveInto(Result.Names))
    return E;
  return Result;
}

Error Linker::addCSources(const Console &Log) {
  for (const CSource &Source : Opts.CSources) {
    Expected<NativeInput> Compiled = compileC(Source, Log);
    if (!Compiled)
      return Compiled.takeError();
    // Several modules may list one file.
    if (none_of(Native, [&](const NativeInput &Earlier) {
          return Earlier.Object == Compiled->Object;
        }))
      Native.push_back(std::move(*Compiled));
  }
  return Error::success();
}

} // namespace luac
