#include "CodeGen/CodeGen.h"

#include "CodeGen/AnnotatedIR.h"
#include "CodeGen/CodeGenModule.h"
#include "CodeGen/LLVMPasses/Pipeline.h"
#include "CodeGen/Optimizer.h"
#include "CodeGen/PartCache.h"
#include "CodeGen/Target.h"
#include "LIR/Printer.h"

#include "llvm/IR/Verifier.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Support/thread.h"

#include <atomic>
#include <mutex>

using namespace llvm;
using namespace luac::codegen;
using luac::CodeGenOptions;
using luac::OutputKind;

/// LLVM recurses along chains of instructions.
static constexpr unsigned WorkerStackSize = 256 << 20;

/// Each part leaves its table in SiteTables, for the data, which comes last.
static Expected<std::string>
compilePart(const ProgramSymbols &Symbols, size_t Index,
            const CodeGenOptions &Options,
            MutableArrayRef<std::string> SiteTables) {
  bool IsData = Index == Symbols.Parts.size();
  unsigned OptLevel =
      IsData ? 0
             : std::min(Symbols.Parts[Index].HighestOptLevel, Options.OptLevel);
  Expected<std::unique_ptr<TargetMachine>> Machine =
      createTargetMachine(Options, OptLevel);
  if (!Machine)
    return Machine.takeError();
  LLVMContext Context;
  Context.setDiscardValueNames(Options.Output <= OutputKind::Object);
  Module M(Symbols.P.Source.Modules[0].Path, Context);
  configureModule(M, **Machine);
  CodeGenModule Emitter(Symbols, Index, Options, M);
  Emitter.emit(SiteTables);

  std::string Faults;
  if (raw_string_ostream Out(Faults);
      Options.Passes.Verifies && verifyModule(M, &Out))
    return createStringError("internal error: invalid IR\n" + Faults);
  auto Compile = [&]() -> Expected<std::string> {
    optimizeModule(M, **Machine, Options.RunsPasses ? OptLevel : 0,
                   /*IsPortable=*/Options.CPU.empty());
    if (Options.Output == OutputKind::IRText)
      return printAnnotated(M, Symbols, /*KeepsDebugInfo=*/Options.DebugInfo);
    return writeModule(M, **Machine, Options.Output);
  };
  if (!Symbols.isSplit() || IsData)
    return Compile();
  SiteTables[Index] = Emitter.siteTable().bytes();
  return compileThroughCache(M, **Machine, Options, Compile);
}

Expected<std::vector<std::string>>
luac::compileProgram(const ProgramSource &Source,
                     const CodeGenOptions &Options) {
  initializeTargets();
  Expected<std::unique_ptr<lir::Program>> Optimized =
      optimizeProgram(Source, Options);
  if (!Optimized)
    return Optimized.takeError();
  std::unique_ptr<lir::Program> P = std::move(*Optimized);
  if (Options.Output >= OutputKind::Types)
    return std::vector{lir::printProgram(*P)};
  ProgramSymbols Symbols(*P, Options.Output == OutputKind::Objects);
  if (Symbols.TextBytes && Options.OnCarriedText)
    Options.OnCarriedText(Symbols.TextBytes);

  size_t NumParts = Symbols.Parts.size(), NumDone = 0;
  std::vector<std::string> Outputs(NumParts), SiteTables(NumParts);
  std::string Failure;
  std::atomic<size_t> NextPart = 0;
  std::mutex Lock;
  auto Work = [&] {
    for (size_t Index = NextPart++; Index < NumParts; Index = NextPart++) {
      Expected<std::string> Output =
          compilePart(Symbols, Index, Options, SiteTables);
      std::scoped_lock Guard(Lock);
      if (Output)
        Outputs[Index] = std::move(*Output);
      else
        Failure = toString(Output.takeError());
      if (Options.OnProgress)
        Options.OnProgress(++NumDone, NumParts);
    }
  };
  auto Help = [&, IsTraced = timeTraceProfilerEnabled()] {
    if (IsTraced)
      timeTraceProfilerInitialize(TimeTraceGranularity, "");
    Work();
    if (IsTraced)
      timeTraceProfilerFinishThread();
  };
  std::vector<llvm::thread> Workers;
  for (size_t N = 1; N < std::min<size_t>(Options.Jobs, NumParts); ++N)
    Workers.emplace_back(std::optional(WorkerStackSize), Help);
  Work();
  for (llvm::thread &Worker : Workers)
    Worker.join();
  if (!Failure.empty())
    return createStringError(Failure);
  if (Symbols.isSplit())
    if (Error E = compilePart(Symbols, NumParts, Options, SiteTables)
                      .moveInto(Outputs.emplace_back()))
      return E;
  return Outputs;
}
