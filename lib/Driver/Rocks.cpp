#include "Driver/Rocks.h"

#include "CodeGen/Target.h"
#include "Modules/Rock.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"

using namespace llvm;

namespace luac {

static bool isRockspec(StringRef Path) { return Path.ends_with(".rockspec"); }

/// What all of the rock's commands share.
static Options applyRock(Options Opts, const Rock &Spec) {
  Opts.Rockspec = *find_if(Opts.Inputs, isRockspec);
  erase_if(Opts.Inputs, isRockspec);
  Opts.Modules.IsRelocatable = true;
  Opts.Modules.Root = Spec.Root;
  Opts.Modules.Listed = Spec.Modules;
  append_range(Opts.Modules.Resources, Spec.Resources);
  for (const Rock::CModule &Module : Spec.CModules) {
    for (const std::string &Path : Module.Sources)
      Opts.Link.CSources.push_back({Path, Module.Defines, Module.IncludeDirs});
    append_range(Opts.Link.Libraries, Module.Libraries);
    append_range(Opts.Link.LibraryDirs, Module.LibraryDirs);
  }
  return Opts;
}

/// The files that are named after the output follow it.
static void nameOutput(Options &Build, const std::string &Command) {
  std::string Name = defaultOutput({Command + ".lua"}, Build.CodeGen);
  if (Build.IsOutputNamed && !sys::fs::is_directory(Build.Output))
    return;
  std::string Rules = besideOutput(Build, "d"),
              Trace = besideOutput(Build, "json");
  Build.Output = Build.IsOutputNamed ? Build.Output + "/" + Name : Name;
  if (Build.Dependencies && Build.Dependencies->File == Rules)
    Build.Dependencies->File = besideOutput(Build, "d");
  if (Build.Reports.TimeTraceFile == Trace)
    Build.Reports.TimeTraceFile = besideOutput(Build, "json");
}

static Error checkApart(const Options &First, const Options &Second,
                        const Rock &Spec) {
  std::string Several = "'" + First.Rockspec + "' has several commands (" +
                        join(make_first_range(Spec.Commands), ", ") + "), so ";
  if (First.Goal == Action::Run)
    return failure(Several + "'--run' cannot choose one");
  if (First.IsOutputNamed && First.Output == Second.Output)
    return failure(Several + "-o must name a folder that exists");
  if (First.Dependencies && Second.Dependencies &&
      First.Dependencies->File == Second.Dependencies->File)
    return failure(Several + "-MF cannot name one file for them");
  return Error::success();
}

Expected<std::vector<Options>> planBuilds(const Options &Opts,
                                          const Console &Log) {
  size_t Count = count_if(Opts.Inputs, isRockspec);
  if (Count == 0 || Opts.Goal < Action::Compile)
    return std::vector{Opts};
  if (Count > 1)
    return failure("only one rockspec can be built at a time");
  InputFile File{*find_if(Opts.Inputs, isRockspec), ""};
  if (Error E = readFile(File.Path).moveInto(File.Contents))
    return E;
  Expected<Rock> Spec = readRock(
      File, codegen::parseTarget(Opts.CodeGen.Triple).isOSWindows(), Log);
  if (!Spec)
    return Spec.takeError();
  if (Opts.Goal == Action::Compile && !Spec->CModules.empty())
    return failure("'" + File.Path +
                   "' has C modules, so it can only become an executable");

  std::vector<Options> Builds;
  for (const auto &[Name, Script] : Spec->Commands) {
    Options &Build = Builds.emplace_back(applyRock(Opts, *Spec));
    Build.Inputs.insert(Build.Inputs.begin(), Script);
    nameOutput(Build, Name);
  }
  if (Builds.size() > 1)
    if (Error E = checkApart(Builds[0], Builds[1], *Spec))
      return E;
  return Builds;
}

} // namespace luac
