#include "Driver/Driver.h"

#include "AST/DumpAST.h"
#include "CodeGen/Target.h"
#include "Driver/DependencyFile.h"
#include "Driver/Inputs.h"
#include "Driver/Options.h"
#include "Driver/Profiles.h"
#include "Driver/Reports.h"
#include "Driver/Rocks.h"
#include "Driver/Run.h"
#include "Lex/DumpTokens.h"
#include "Link/Linker.h"
#include "Link/Runtimes.h"
#include "Modules/Bundler.h"
#include "Sema/Diagnose/Diagnose.h"
#include "Support/Console.h"
#include "Support/Files.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Support/thread.h"
#include "llvm/TargetParser/Host.h"

#include <sys/resource.h>

using namespace llvm;

namespace luac {
namespace {

class Driver {
public:
  Driver(const Options &Opts, std::string CompilerPath)
      : Opts(Opts), Log(Opts.Color, Opts.Verbose, Opts.Warnings),
        CompilerPath(std::move(CompilerPath)) {}

  int run();

private:
  Error perform();
  Error inspectSources() const;
  Error createLinker();
  ArrayRef<NativeInput> native() const {
    return TheLinker ? TheLinker->native() : ArrayRef<NativeInput>();
  }
  CModuleInfo describeCModules();
  Error loadProgram();
  Error checkTraceFile() const;
  Error checkOutputs() const;
  Expected<std::vector<std::string>> compile() const;
  Expected<std::string> build() const;
  Error buildOutput() const;
  std::string cacheKey() const;

  const Options &Opts;
  Console Log;
  std::string CompilerPath;
  Inputs Given;
  Training Trained;
  Bundle Program;
  std::optional<Linker> TheLinker;
  std::optional<Launcher> Executable;
};

} // namespace

static Error printInformation(Action Goal) {
  std::string Text;
  raw_string_ostream Out(Text);
  if (Goal == Action::PrintHelp)
    printHelp(Out);
  else
    Out << ToolName << " " LUAC_VERSION " (LLVM " LLVM_VERSION_STRING ")\n"
        << "Target: " << sys::getProcessTriple() << '\n';
  return writeFile(StandardStream, Text);
}

/// The actions that stop in the front end, and so follow no `require`.
Error Driver::inspectSources() const {
  std::string Dump;
  bool Failed = false;
  for (const InputFile &File : Given.Sources) {
    std::unique_ptr<SourceBuffer> Source = makeSource(File);
    DiagnosticsEngine Diags;
    if (Opts.Goal == Action::DumpTokens)
      dumpTokens(*Source, Opts.Language, Diags, Dump);
    else if (auto Tree = diagnoseSource(*Source, Opts.Language, Diags);
             Tree && Opts.Goal == Action::DumpAST)
      dumpAST(*Tree, *Source, Dump);
    Failed |= Log.print(Diags, *Source);
  }
  if (!Dump.empty() && (!Failed || Opts.Output == StandardStream)) {
    if (Error E = checkOutput(Opts.Output, Opts.Inputs))
      return E;
    if (Error E = writeFile(Opts.Output, Dump))
      return E;
  }
  return Failed ? reportedFailure() : Error::success();
}

Error Driver::createLinker() {
  Triple Target = codegen::parseTarget(Opts.CodeGen.Triple);
  if (Opts.Goal == Action::Run && !isHost(Target))
    return failure("'--run' cannot run a program for " + runtimeName(Target) +
                   "; build it with -o and start it there or in an emulator");
  if (Error E = Linker::create(Opts.Link, Opts.CodeGen, CompilerPath)
                    .moveInto(TheLinker))
    return E;
  return TheLinker->addNative(Given.Native, Log);
}

CModuleInfo Driver::describeCModules() {
  CModuleInfo Info;
  for (const NativeInput &Library : native())
    Library.Names.addTo(Info.Linked);
  Info.IsLinked = [this](StringRef Name) {
    return any_of(native(), [&](const NativeInput &Library) {
      return Library.Names.opens(Name);
    });
  };
  if (TheLinker && Opts.Link.Static && Opts.Language.HasCAPI &&
      !codegen::parseTarget(Opts.CodeGen.Triple).isOSWindows())
    Info.LinkArchive = [this](StringRef Name, StringRef File) {
      return TheLinker->addArchivesFor(Name, File, Log);
    };
  Info.InspectShared = [](StringRef File, CCode &Uses) {
    Symbols::skim(File, codegen::parseTarget("")).addTo(Uses);
  };
  Info.WhyNoShared = whyNoSharedModules(
      Opts.Link, codegen::parseTarget(Opts.CodeGen.Triple), Opts.Language);
  return Info;
}

Error Driver::loadProgram() {
  TimeTraceScope Timer("ParseAndBundle");
  if (Given.Sources.empty()) {
    if (Opts.Modules.IsRelocatable)
      return failure("give --resource and --relocatable when compiling the "
                     "script, not when linking its object");
    Program.Files = Opts.Inputs;
    return Error::success();
  }
  if (Error E = Trained.read(Opts.Profiles, Given.Sources.front(),
                             Opts.Language, Log))
    return E;
  ModuleOptions Modules = Opts.Modules;
  Modules.TrainedNames = Trained.moduleNames();
  if (Error E = bundleProgram(Given.Sources, describeCModules(), Modules,
                              Opts.Language, Log)
                    .moveInto(Program))
    return E;
  if (Error E = Trained.check(Program.Source, Log))
    return E;
  // A compiled chunk must show as much of itself as an evaluated one.
  if (Opts.CodeGen.Introspection)
    Trained.addChunks(Program.Source, Log);
  append_range(Program.Files, Opts.Profiles);
  for (const NativeInput &File : Given.Native)
    Program.Files.push_back(File.Path);
  for (const NativeInput &File : native())
    if (!File.Path.empty())
      Program.Files.push_back(File.Path);
  if (!Opts.Rockspec.empty())
    Program.Files.push_back(Opts.Rockspec);
  return Error::success();
}

Error Driver::checkTraceFile() const {
  StringRef File = Opts.Reports.TimeTraceFile;
  if (File == Opts.Output)
    return failure("the output and the time trace are both '" + File +
                   "'; name another with -ftime-trace=");
  return File.empty() ? Error::success() : checkOutput(File, Program.Files);
}

Error Driver::checkOutputs() const {
  if (Error E = checkOutput(Opts.Output, Program.Files))
    return E;
  if (!Opts.Dependencies)
    return Error::success();
  if (Opts.Dependencies->File == Opts.Output)
    return failure("the output and the dependency file are both '" +
                   Opts.Output + "'; name another with -MF");
  return checkOutput(Opts.Dependencies->File, Program.Files);
}

Expected<std::vector<std::string>> Driver::compile() const {
  if (Given.Sources.empty())
    return Given.Objects;
  ProgressLine Progress;
  CodeGenOptions CodeGen = Opts.CodeGen;
  CodeGen.Passes.Training = Trained.profile();
  CodeGen.CacheFolder = prepareCache();
  CacheKey Stamp;
  Stamp.addFileStamp(CompilerPath);
  CodeGen.CompilerStamp = Stamp.finish();
  CodeGen.OnProgress = [&](unsigned Done, unsigned Total) {
    Progress.update(Done, Total);
  };
  if (Opts.Reports.wantsRemarks())
    CodeGen.OnRemarks = [&](ArrayRef<Remark> Remarks) {
      Progress.clear();
      printRemarks(Remarks, Program.Source, Opts.Reports, Log);
    };
  CodeGen.OnCarriedText = [&](size_t Bytes) {
    Log.remark("carries source text: " + Twine(Bytes) +
               " bytes, without comments, because the program can reach "
               "string.dump");
  };
  return compileProgram(Program.Source, CodeGen);
}

/// The contents of the output.
Expected<std::string> Driver::build() const {
  Expected<std::vector<std::string>> Parts = compile();
  if (!Parts)
    return Parts.takeError();
  if (!TheLinker)
    return std::move(Parts->front());
  TimeTraceScope Timer("Link");
  return TheLinker->link(std::move(*Parts), Log);
}

Error Driver::buildOutput() const {
  if (Error E = checkOutputs())
    return E;
  Expected<std::string> Contents = build();
  if (!Contents)
    return Contents.takeError();
  if (const auto &Dependencies = Opts.Dependencies)
    if (Error E = writeFile(
            Dependencies->File,
            formatDependencies(*Dependencies, Opts.Output, Program.Files)))
      return E;
  return writeFile(Opts.Output, *Contents,
                   TheLinker ? FileMode::Executable : FileMode::Data);
}

std::string Driver::cacheKey() const {
  CacheKey Key;
  Key.addFileStamp(CompilerPath);
  for (const std::string &Archive : TheLinker->archives())
    Key.addFileStamp(Archive);
  for (const NativeInput &File : TheLinker->native()) {
    Key.addFileStamp(File.Path);
    Key.add(File.Object);
  }

  // Remarks and time traces come only from a real build, so the key must miss.
  if (Opts.Reports.wantsRemarks() || !Opts.Reports.TimeTraceFile.empty())
    Key.add(std::to_string(
        std::chrono::system_clock::now().time_since_epoch().count()));
  Key.add(Opts.Standard);
  Key.add(Opts.Language.Metamethods);
  Key.add(Opts.CodeGen.OptLevel);
  Key.add(Opts.CodeGen.DebugInfo);
  Key.add(Opts.CodeGen.Introspection);
  Key.add(Opts.CodeGen.RunsPasses);
  Key.add(Opts.CodeGen.Passes.ChecksFacts);
  Key.add(Opts.CodeGen.Passes.GuessSeed);
  Key.add(Opts.CodeGen.Passes.ProfileFile);
  for (const std::string &File : Opts.Profiles)
    Key.addFileStamp(File);
  Key.add(Opts.CodeGen.Triple);
  Key.add(Opts.CodeGen.CPU == "native" ? sys::getHostCPUName()
                                       : Opts.CodeGen.CPU);
  Key.add(Opts.Link.Strip);
  Key.add(Opts.Link.Static);
  Key.add(Opts.Link.Sysroot);
  for (const auto &Words : {Opts.Link.LibraryDirs, Opts.Link.Libraries})
    Key.add(join(Words, StringRef("", 1)));

  const CCode &C = Program.Source.C;
  for (bool Flag : {C.IsPresent, C.IsHost, Program.Source.MayBeOverridden})
    Key.add(Flag);
  Key.add(Program.Source.Tree);

  for (const ModuleSource &Module : Program.Source.Modules) {
    Key.add(Module.Name);
    Key.add(Module.Path);
    Key.add(Module.ChunkName);
    Key.add(Module.Buffer->text());
  }
  for (const std::string &Object : Given.Objects)
    Key.add(Object);
  return Key.finish();
}

Error Driver::perform() {
  if (Opts.Goal == Action::PrintHelp || Opts.Goal == Action::PrintVersion)
    return printInformation(Opts.Goal);
  if (Opts.Goal == Action::PrintTargets)
    return writeFile(StandardStream, describeTargets(CompilerPath));
  if (Error E = readInputs(Opts).moveInto(Given))
    return E;
  if (Opts.Goal < Action::Compile)
    return inspectSources();

  if (Opts.Goal != Action::Compile)
    if (Error E = createLinker())
      return E;
  if (Error E = loadProgram())
    return E;
  if (Error E = checkTraceFile())
    return E;
  if (Opts.Goal != Action::Run)
    return buildOutput();
  return Launcher::prepare(
             cacheKey(), [&] { return build(); }, Log)
      .moveInto(Executable);
}

/// Every pass recurses as deep as the syntax tree is high. Only the pages that
/// are touched take memory, but all count against a limit on address space.
static std::optional<unsigned> compilerStackSize() {
  rlim_t Size = 1U << 30;
  if (rlimit Limit; getrlimit(RLIMIT_AS, &Limit) == 0)
    Size = std::min(Size, Limit.rlim_cur / 4);
  return Size;
}

int Driver::run() {
  bool Succeeded = false;
  llvm::thread(compilerStackSize(), [&] {
    Error Failure =
        traceTime(Opts.Goal < Action::Compile ? "" : Opts.Reports.TimeTraceFile,
                  [&] { return perform(); });
    Succeeded = !Failure;
    Log.print(std::move(Failure));
  }).join();
  if (!Executable)
    return Succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
  Log.print(Executable->launch(Opts.ScriptArguments));
  return EXIT_FAILURE;
}

int runDriver(int Argc, const char *const *Argv) {
  Expected<Options> Opts = parseOptions(ArrayRef(Argv, Argc).drop_front());
  if (!Opts) {
    Console().print(Opts.takeError());
    return EXIT_FAILURE;
  }
  std::string CompilerPath =
      sys::fs::getMainExecutable(Argv[0], reinterpret_cast<void *>(&runDriver));
  Console Log(Opts->Color, Opts->Verbose, Opts->Warnings);
  Expected<std::vector<Options>> Builds = planBuilds(*Opts, Log);
  if (!Builds) {
    Log.print(Builds.takeError());
    return EXIT_FAILURE;
  }
  for (const Options &Build : *Builds)
    if (int Status = Driver(Build, CompilerPath).run())
      return Status;
  return EXIT_SUCCESS;
}

} // namespace luac
