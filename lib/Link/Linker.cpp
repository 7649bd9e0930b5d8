#include "Link/Linker.h"

#include "CodeGen/Target.h"
#include "Link/LinkedModules.h"
#include "Link/Runtimes.h"
#include "Support/Files.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Program.h"

using namespace llvm;

namespace luac {

Linker::Linker(LinkOptions Opts, const CodeGenOptions &CodeGen)
    : Opts(std::move(Opts)), CodeGen(CodeGen),
      Target(codegen::parseTarget(CodeGen.Triple)) {}

Expected<Linker> Linker::create(const LinkOptions &Opts,
                                const CodeGenOptions &CodeGen,
                                StringRef CompilerPath) {
  Linker Result(Opts, CodeGen);
  if (Error E =
          findRuntime(Result.Target, CompilerPath).moveInto(Result.Archives))
    return E;
  if (StringRef Root = Opts.Sysroot;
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

/// Empty if there is none, for which a driver answers with the bare name.
Expected<std::string> Linker::findSystemFile(StringRef Driver,
                                             StringRef Name) const {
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
  StringRef Found = StringRef(*Path).trim();
  return sys::path::has_parent_path(Found) ? Found.str() : "";
}

Error Linker::checkToolchain() const {
  Expected<std::string> Driver = findCDriver();
  if (!Driver)
    return Driver.takeError();
  std::string Name = runtimeName(Target);
  if (isClang(*Driver) && argumentsToChooseLLD().empty())
    return failure("linking for " + Name + " needs lld; install it");
  Expected<std::string> Found = findSystemFile(*Driver, "libm.a");
  if (!Found || !Found->empty())
    return Found.takeError();
  if (!Opts.Sysroot.empty())
    return failure("the sysroot '" + Opts.Sysroot + "' has no C library for " +
                   Name);
  StringRef Package = toolchainPackage(Target);
  return failure("cannot find the C library for " + Name + "; install " +
                 (Package.empty() ? "it" : Package) + ", or use --sysroot");
}

//===--- C code -----------------------------------------------------------===//

/// The file that -lNAME stands for, or nothing.
Expected<std::string> Linker::findLibrary(StringRef Name) const {
  std::vector<std::string> Files = {("lib" + Name + ".a").str()};
  if (Name.starts_with(":"))
    Files = {Name.drop_front().str()};
  else if (!Opts.Static && !Target.isOSWindows())
    Files.insert(Files.begin(), ("lib" + Name + ".so").str());
  for (const std::string &Folder : Opts.LibraryDirs)
    for (const std::string &File : Files)
      if (sys::fs::is_regular_file(Folder + "/" + File))
        return Folder + "/" + File;

  Expected<std::string> Driver = findCDriver();
  if (!Driver)
    return Driver.takeError();
  for (const std::string &File : Files)
    if (Expected<std::string> Path = findSystemFile(*Driver, File);
        !Path || !Path->empty())
      return Path;
  return "";
}

std::string Linker::asFileArgument(StringRef Path) {
  return ((Path.find_first_of("-@") == 0 ? "./" : "") + Path).str();
}

Error Linker::addNative(ArrayRef<NativeInput> Files, const Console &Log) {
  // pkg-config names the interpreter's library along with a module's.
  auto Add = [&](NativeInput Input, std::string Argument) {
    if (Input.Names.isInterpreter())
      return Log.remark("replaced by the runtime: " + Input.Path);
    NativeArguments.push_back(std::move(Argument));
    Native.push_back(std::move(Input));
  };
  if (Error E = addCSources(Log))
    return E;
  for (const NativeInput &File : Files)
    Add(File, asFileArgument(File.Path));
  for (const std::string &Folder : Opts.LibraryDirs)
    NativeArguments.push_back("-L" + asFileArgument(Folder));
  for (const std::string &Name : Opts.Libraries) {
    NativeInput Library;
    if (Error E = findLibrary(Name).moveInto(Library.Path))
      return E;
    // It may be a script for the linker, which also reports what is wrong.
    Library.Names = Symbols::skim(Library.Path, Target);
    Add(Library, "-l" + Name);
  }
  return Error::success();
}

Error Linker::checkFit(const Symbols &Program) const {
  auto Host = find_if(Native, [](const NativeInput &Input) {
    return Input.Names.definesMain() && !Input.Names.isLibrary();
  });
  if (Host != Native.end() && !Program.isEmbedded())
    return failure("'" + Host->Path +
                   "' defines main, so compile the Lua program with --embed");
  if (Program.isEmbedded() && none_of(Native, [](const NativeInput &Input) {
        return Input.Names.definesMain();
      }))
    return failure("a program compiled with --embed needs a host; add the "
                   "object that defines main");
  for (const NativeInput &Input : Native)
    if (Program.lacksCAPI() && !Input.Names.moduleEntryPoints().empty())
      return failure("'" + Input.Path +
                     "' is a C module, which needs -std=lua5.4");
  return Error::success();
}

std::string whyNoSharedModules(const LinkOptions &Opts, const Triple &Target,
                               const LangOptions &Language) {
  constexpr const char *Remedy = "; name its .a or .o on the command line";
  if (!Language.HasCAPI)
    return "needs -std=lua5.4";
  if (Target.isOSWindows())
    return "a program for Windows cannot load" + std::string(Remedy);
  if (Opts.Static)
    return "a static executable cannot load" + std::string(Remedy);
  if (!isHost(Target))
    return "the target must have its own copy of; or link its .a or .o";
  return "";
}

//===--- Linking ----------------------------------------------------------===//

std::vector<std::string> Linker::arguments(StringRef Driver,
                                           ArrayRef<std::string> ObjectPaths,
                                           const std::string &OutputPath,
                                           bool ExportsAPI) const {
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
  if (ExportsAPI)
    for (std::string Prefix : {"lua_", "luaL_", "luaopen_"})
      Args.push_back("-Wl,--export-dynamic-symbol=" + Prefix + "*");
  Args.insert(Args.end(), {"-o", OutputPath});
  append_range(Args, ObjectPaths);
  append_range(Args, NativeArguments);
  append_range(Args, Archives);
  // See runtime/collector/Prefault.cpp.
  if (!Opts.Static && isHost(Target))
    Args.emplace_back("-Wl,--wrap=mmap");
  // Where both libraries have a function, one is quicker to load than two.
  if (!Target.isOSWindows())
    Args.insert(Args.end(), {"-lc", "-lm", "-lpthread", "-ldl"});
  return Args;
}

Error Linker::execute(StringRef Label, StringRef Program,
                      ArrayRef<std::string> Args, const Console &Log,
                      const Twine &Job) {
  SmallVector<StringRef> Command{Program};
  append_range(Command, Args);

  std::string Shown;
  raw_string_ostream Out(Shown);
  for (StringRef Word : Command)
    sys::printArg(Out << ' ', Word, /*Quote=*/false);
  Log.remark(Label + ":" + Shown);

  std::string Reason;
  int Status =
      sys::ExecuteAndWait(Program, Command, std::nullopt, {}, 0, 0, &Reason);
  if (Status < 0)
    return failure("'" + Program + "' failed: " + Reason);
  if (Status > 0)
    return failure(Job + " failed; -v shows the command");
  return Error::success();
}

Expected<std::string> Linker::link(std::vector<std::string> Objects,
                                   const Console &Log) const {
  Expected<std::string> Driver = findCDriver();
  if (!Driver)
    return Driver.takeError();

  Expected<Symbols> Program = Symbols::ofProgram(Objects, Target);
  if (!Program)
    return Program.takeError();
  if (Error E = checkFit(*Program))
    return E;
  bool ExportsAPI =
      Program->reachesCModules() && !Opts.Static && !Target.isOSWindows();
  if (Program->reachesCModules() && (!ExportsAPI || !Native.empty()))
    if (Error E = compileModuleTable(Native, ExportsAPI, CodeGen)
                      .moveInto(Objects.emplace_back()))
      return E;

  for (const NativeInput &Input : Native)
    if (!Input.Object.empty())
      Objects.push_back(Input.Object);

  ScratchFiles Scratch;
  std::vector<std::string> ObjectPaths;
  for (const std::string &Object : Objects)
    if (Error E =
            Scratch.create("o", Object).moveInto(ObjectPaths.emplace_back()))
      return E;
  // A Windows executable records the name that it was linked under.
  Expected<std::string> Output = Target.isOSWindows()
                                     ? Scratch.createNamed("a.exe")
                                     : Scratch.create("out");
  if (!Output)
    return Output.takeError();
  if (Error E = execute("link", *Driver,
                        arguments(*Driver, ObjectPaths, *Output, ExportsAPI),
                        Log, "linking"))
    return E;
  return readFile(*Output);
}

std::string describeTargets(StringRef CompilerPath) {
  std::string Text;
  raw_string_ostream Out(Text);
  for (const Triple &Target : listTargets(CompilerPath)) {
    CodeGenOptions CodeGen;
    CodeGen.Triple = Target.str();
    Out << left_justify(runtimeName(Target), 23) << ' ';
    if (Error E = Linker::create({}, CodeGen, CompilerPath).takeError())
      Out << "not ready: " << toString(std::move(E)) << '\n';
    else
      Out << (isHost(Target) ? "ready (host)\n" : "ready\n");
  }
  return Text;
}

} // namespace luac
