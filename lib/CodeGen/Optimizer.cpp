#include "CodeGen/Optimizer.h"

#include "Analysis/TypeInference.h"
#include "LIRGen/LIRGen.h"
#include "Transforms/Pipeline.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/TimeProfiler.h"

using namespace luac;
using namespace luac::lir;

/// The name under which LIRGen's own output can be dumped.
static constexpr std::string_view Generation = "lirgen";

static PassList before(PassList All, std::string_view Name) {
  All.erase(std::ranges::find(All, Name), All.end());
  return All;
}

/// How variables are stored depends on what the program can see of them. That
/// shows only in its LIR, so a first version is made just to find out.
static std::unique_ptr<Program> generate(const ProgramSource &Source,
                                         const CodeGenOptions &Options) {
  std::unique_ptr<Program> P = generateProgram(Source, {});
  cantFail(
      runPasses(*P, before(defaultPipeline(false, {}), "apply-facts"), {}));
  ProgramFacts Facts = inferTypes(*P).Whole;
  Escape Cause;
  if (const Site *Where = Facts.GlobalsEscapeAt)
    Cause = {P->Functions[Where->Function].Module, Where->Range};

  // The global table leads to `debug` and to `setfenv`.
  Reflection Sees;
  Sees.Environments = Facts.AreGlobalsOpen && !Source.Language.HasEnvVariable;
  Sees.Frames = Facts.AreGlobalsOpen && Options.Introspection;
  Sees.IsDenied = Facts.AreGlobalsOpen && !Options.Introspection;
  Sees.Locals = Options.DebugInfo && Options.OptLevel == 0;
  Sees.Upvalues = Sees.Frames || Sees.Locals;
  Sees.Source = Facts.links("dump");
  P.reset();
  P = generateProgram(Source, Sees);
  P->WhyOpen = Cause;
  return P;
}

static llvm::Expected<PassList> choosePasses(const CodeGenOptions &Options) {
  PassList All = defaultPipeline(Options.OptLevel > 0, Options.Passes);
  if (Options.Output == OutputKind::Types)
    return before(All, "expand-loads");
  if (Options.Output != OutputKind::LIR || Options.LastPass.empty())
    return All;
  if (Options.LastPass == Generation)
    return PassList();

  auto Last = std::find(All.rbegin(), All.rend(), Options.LastPass);
  if (Last != All.rend())
    return PassList(All.begin(), Last.base());
  PassList Names = {Generation};
  for (std::string_view Name : All)
    if (!llvm::is_contained(Names, Name))
      Names.push_back(Name);
  return llvm::createStringError("no pass '" + Options.LastPass +
                                 "' runs at this level; -dump-lir= accepts " +
                                 llvm::join(Names, ", "));
}

llvm::Expected<std::unique_ptr<Program>>
codegen::optimizeProgram(const ProgramSource &Source,
                         const CodeGenOptions &Options) {
  llvm::TimeTraceScope Timer("Analyze");
  llvm::Expected<PassList> Passes = choosePasses(Options);
  if (!Passes)
    return Passes.takeError();
  std::unique_ptr<Program> P = generate(Source, Options);

  std::vector<Remark> Remarks;
  PassOptions Settings = Options.Passes;
  if (Options.OnRemarks && Options.OptLevel > 0)
    Settings.Remarks = &Remarks;
  if (llvm::Error Fault = runPasses(*P, *Passes, Settings))
    return Fault;
  llvm::sort(Remarks);
  Remarks.erase(llvm::unique(Remarks), Remarks.end());
  if (Options.OnRemarks)
    Options.OnRemarks(Remarks);
  return P;
}
