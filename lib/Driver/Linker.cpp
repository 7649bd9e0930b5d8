#include "Driver/Linker.h"

#include "CodeGen/Target.h"
#include "Driver/Files.h"
#include "Driver/Runtimes.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Program.h"

using namespace llvm;

namespace luac {

Expected<Linker> Linker::create(const Options &Opts, StringRef CompilerPath) {
  Linker Result(Opts.Link, codegen::parseTarget(Opts.CodeGen.Triple));
  if (Opts.Goal == Action::Run && !isHost(Result.Target))
    return failure("'--run' cannot run a program for " +
                   runtimeName(Result.Target) +
                   "; build it with -o and start it there or in an emulator");
  if (Error E =
          findRuntime(Result.Target, CompilerPath).moveInto(Result.Archives))
    return E;
  if (StringRef Root = Opts.Link.Sysroot;
      !Root.empty() && !sys::fs::is_directory(Root))
    return failure("the sysroot '" + Root + "' is not a folder");
  // Say what is missing before the time to compile has been spent.
  if (!isHost(Result.Target))
    if (Error E = Result.checkToolchain())
      return E;
  return Result;
}

/// GCC's driver starts several times as fast as clang's, but it takes the
/// host's files when a sysroot lacks them, and it has only one target.
Expected<std::string> Linker::findCDriver() const {
  if (std::string Chosen = sys::Process::GetEnv("LUAC_LLVM_CC").value_or("");
      !Chosen.empty()) {
    if (ErrorOr<std::string> Path = sys::findProgramByName(Chosen);
        Path && sys::fs::can_execute(*Path))
      return *Path;
    return failure("cannot find '" + Chosen + "', which LUAC_LLVM_CC names");
  }
  SmallVector<StringRef> Names = {LUAC_LLVM_BINARY_DIR "/clang", "clang"};
  if (isHost(Target))
    Names.insert(Opts.Sysroot.empty() ? Names.begin() : Names.end(),
                 {"cc", "gcc"});
  for (StringRef Name : Names)
    if (ErrorOr<std::string> Path = sys::findProgramByName(Name);
        Path && sys::fs::can_execute(*Path))
      return *Path;
  if (!isHost(Target))
    return failure("linking for " + runtimeName(Target) +
                   " needs clang; install it, or name the target's C compiler "
                   "in LUAC_LLVM_CC");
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

static bool isClang(StringRef Driver) {
  return sys::path::filename(Driver).contains("clang");
}

std::vector<std::string> Linker::targetArguments(StringRef Driver) const {
  std::vector<std::string> Args;
  if (!isHost(Target) && isClang(Driver))
    Args.push_back("--target=" + runtimeName(Target));
  if (!Opts.Sysroot.empty())
    Args.push_back("--sysroot=" + Opts.Sysroot);
  return Args;
}

/// A driver that cannot find a library answers with its bare name.
Expected<bool> Linker::hasLibrary(StringRef Driver, StringRef Name) const {
  ScratchFiles Scratch;
  Expected<std::string> Answer = Scratch.create("txt");
  if (!Answer)
    return Answer.takeError();
  std::vector<std::string> Args = targetArguments(Driver);
  Args.push_back(("-print-file-name=" + Name).str());
  SmallVector<StringRef> Command{Driver};
  append_range(Command, Args);
  sys::ExecuteAndWait(Driver, Command, std::nullopt, {"", *Answer, ""});
  Expected<std::string> Path = readFile(*Answer);
  if (!Path)
    return Path.takeError();
  return sys::path::has_parent_path(StringRef(*Path).trim());
}

Error Linker::checkToolchain() const {
  Expected<std::string> Driver = findCDriver();
  if (!Driver)
    return Driver.takeError();
  std::string Name = runtimeName(Target);
  if (isClang(*Driver) && argumentsToChooseLLD().empty())
    return failure("linking for " + Name + " needs lld; install it");
  Expected<bool> IsFound = hasLibrary(*Driver, "libm.a");
  if (!IsFound || *IsFound)
    return IsFound.takeError();
  if (!Opts.Sysroot.empty())
    return failure("the sysroot '" + Opts.Sysroot + "' has no C library for " +
                   Name);
  StringRef Package = toolchainPackage(Target);
  return failure("cannot find the C library for " + Name + "; install " +
                 (Package.empty() ? "it" : Package) + ", or use --sysroot");
}

std::vector<std::string>
Linker::arguments(StringRef Driver, ArrayRef<std::string> ObjectPaths,
                  const std::string &OutputPath) const {
  // A cross GCC brings its own linker.
  std::vector<std::string> Args = targetArguments(Driver);
  if (isHost(Target) || isClang(Driver))
    append_range(Args, argumentsToChooseLLD());
  if (Target.isOSWindows())
    Args.insert(Args.end(),
                {"-static", "-Wl,--gc-sections,--no-insert-timestamp"});
  else
    Args.insert(Args.end(),
                {Opts.Static ? "-static" : "-no-pie", "-static-libgcc",
                 "-Wl,--gc-sections,--as-needed"});
  if (Opts.Strip)
    Args.emplace_back("-s");
  Args.insert(Args.end(), {"-o", OutputPath});
  append_range(Args, ObjectPaths);
  append_range(Args, Archives);
  // See runtime/core/Prefault.cpp.
  if (!Opts.Static && isHost(Target))
    Args.emplace_back("-Wl,--wrap=mmap");
  // Where both libraries have a function, one is quicker to load than two.
  if (!Target.isOSWindows())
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
  Expected<std::string> Driver = findCDriver();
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
  if (Error E = execute(*Driver, arguments(*Driver, ObjectPaths, *Output), Log))
    return E;
  return readFile(*Output);
}

std::string describeTargets(StringRef CompilerPath) {
  std::string Text;
  raw_string_ostream Out(Text);
  for (const Triple &Target : listTargets(CompilerPath)) {
    Options Opts;
    Opts.CodeGen.Triple = Target.str();
    Out << left_justify(runtimeName(Target), 23) << ' ';
    if (Error E = Linker::create(Opts, CompilerPath).takeError())
      Out << "not ready: " << toString(std::move(E)) << '\n';
    else
      Out << (isHost(Target) ? "ready (host)\n" : "ready\n");
  }
  return Text;
}

} // namespace luac
