#include "Driver/Linker.h"

#include "Driver/Files.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Program.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/Triple.h"

using namespace llvm;

namespace luac {

/// Each may need the ones after it. A program takes from them only what it
/// refers to, so libstdc++ costs nothing without the evaluator.
static constexpr StringLiteral ArchiveNames[] = {
    "libluacrt.a", "libgc.a", "libboost_context.a", "libstdc++.a"};

static bool isHost(StringRef Name) {
  Triple Target(Triple::normalize(Name)), Host(sys::getProcessTriple());
  return Name.empty() ||
         (Target.getArch() == Host.getArch() &&
          Target.getOS() == Host.getOS() &&
          (Target.getEnvironment() == Host.getEnvironment() ||
           Target.getEnvironment() == Triple::UnknownEnvironment));
}

static Expected<std::string> runtimeFolder(StringRef CompilerPath,
                                           StringRef Target) {
  if (!isHost(Target))
    return failure("cannot link for '" + Target + "': the only runtime is " +
                   sys::getProcessTriple() +
                   "'s; use -c or -S to stop before linking");
  SmallString<128> Folder(sys::path::parent_path(CompilerPath));
  sys::path::append(Folder, "..", "lib", ToolName);
  sys::path::remove_dots(Folder, /*remove_dot_dot=*/true);
  return std::string(Folder);
}

Expected<Linker> Linker::create(const Options &Opts, StringRef CompilerPath) {
  Expected<std::string> Folder =
      runtimeFolder(CompilerPath, Opts.CodeGen.Triple);
  if (!Folder)
    return Folder.takeError();
  if (StringRef Root = Opts.Link.Sysroot;
      !Root.empty() && !sys::fs::is_directory(Root))
    return failure("the sysroot '" + Root + "' is not a folder");
  Linker Result(Opts.Link);
  for (StringRef Name : ArchiveNames) {
    std::string Path = (*Folder + "/" + Name).str();
    if (!sys::fs::exists(Path))
      return failure("the installation is incomplete: '" + Path +
                     "' is missing");
    Result.Archives.push_back(std::move(Path));
  }
  return Result;
}

/// GCC's driver starts several times as fast as clang's, but it takes the
/// host's files when a sysroot lacks them.
static Expected<std::string> findCDriver(bool HasSysroot) {
  if (std::string Chosen = sys::Process::GetEnv("LUAC_LLVM_CC").value_or("");
      !Chosen.empty()) {
    if (ErrorOr<std::string> Path = sys::findProgramByName(Chosen);
        Path && sys::fs::can_execute(*Path))
      return *Path;
    return failure("cannot find '" + Chosen + "', which LUAC_LLVM_CC names");
  }
  StringRef Names[] = {"cc", "gcc", LUAC_LLVM_BINARY_DIR "/clang", "clang"};
  if (HasSysroot)
    std::rotate(Names, Names + 2, std::end(Names));
  for (StringRef Name : Names)
    if (ErrorOr<std::string> Path = sys::findProgramByName(Name);
        Path && sys::fs::can_execute(*Path))
      return *Path;
  return failure("linking needs a C compiler; install gcc or clang, or name "
                 "one in LUAC_LLVM_CC");
}

/// Without lld, the system's linker does the same job.
static std::vector<std::string> argumentsToChooseLLD() {
  if (sys::fs::can_execute(LUAC_LLVM_BINARY_DIR "/ld.lld"))
    return {"-B" LUAC_LLVM_BINARY_DIR, "-fuse-ld=lld"};
  if (sys::findProgramByName("ld.lld"))
    return {"-fuse-ld=lld"};
  return {};
}

std::vector<std::string>
Linker::arguments(ArrayRef<std::string> ObjectPaths,
                  const std::string &OutputPath) const {
  std::vector<std::string> Args = argumentsToChooseLLD();
  Args.insert(Args.end(), {Opts.Static ? "-static" : "-no-pie",
                           "-static-libgcc", "-Wl,--gc-sections,--as-needed"});
  if (Opts.Strip)
    Args.emplace_back("-s");
  if (!Opts.Sysroot.empty())
    Args.push_back("--sysroot=" + Opts.Sysroot);
  Args.insert(Args.end(), {"-o", OutputPath});
  append_range(Args, ObjectPaths);
  append_range(Args, Archives);
  // See runtime/core/Prefault.cpp.
  if (!Opts.Static)
    Args.emplace_back("-Wl,--wrap=mmap");
  // Where both libraries have a function, one is quicker to load than two.
  Args.insert(Args.end(), {"-lc", "-lm", "-lpthread", "-ldl"});
  return Args;
}

static Error execute(StringRef Program, ArrayRef<std::string> Args,
                     const Console &Log) {
  SmallVector<StringRef> Command{Program};
  append_range(Command, Args);

  std::string Shown;
  raw_string_ostream Out(Shown);
  for (StringRef Word : Command)
    sys::printArg(Out << ' ', Word, /*Quote=*/false);
  Log.remark("link:" + Shown);

  std::string Reason;
  int Status =
      sys::ExecuteAndWait(Program, Command, std::nullopt, {}, 0, 0, &Reason);
  if (Status < 0)
    return failure("'" + Program + "' failed: " + Reason);
  if (Status > 0)
    return failure("linking failed; -v shows the command");
  return Error::success();
}

Expected<std::string> Linker::link(ArrayRef<std::string> Objects,
                                   const Console &Log) const {
  Expected<std::string> Driver = findCDriver(!Opts.Sysroot.empty());
  if (!Driver)
    return Driver.takeError();

  ScratchFiles Scratch;
  std::vector<std::string> ObjectPaths;
  for (const std::string &Object : Objects)
    if (Error E =
            Scratch.create("o", Object).moveInto(ObjectPaths.emplace_back()))
      return E;
  Expected<std::string> Output = Scratch.create("out");
  if (!Output)
    return Output.takeError();
  if (Error E = execute(*Driver, arguments(ObjectPaths, *Output), Log))
    return E;
  return readFile(*Output);
}

} // namespace luac
