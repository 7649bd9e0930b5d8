#include "CodeGen/CodeGen.h"

#include "Analysis/Passes.h"
#include "CodeGen/AnnotatedIR.h"
#include "CodeGen/CodeGenModule.h"
#include "CodeGen/Pipeline.h"
#include "CodeGen/Target.h"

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

static Expected<std::string> compilePart(const ProgramSymbols &Symbols,
                                         size_t Index,
                                         const CodeGenOptions &Options,
                                         std::vector<luac::Remark> &Remarks) {
  unsigned OptLevel =
      std::min(Symbols.Parts[Index].HighestOptLevel, Options.OptLevel);
  Expected<std::unique_ptr<TargetMachine>> Machine =
      createTargetMachine(Options, OptLevel);
  if (!Machine)
    return Machine.takeError();
  LLVMContext Context;
  Context.setDiscardValueNames(Options.Output <= OutputKind::Object);
  Module M(Symbols.P.Source.Modules[0].Path, Context);
  configureModule(M, **Machine);
  Remarks = CodeGenModule(Symbols, Index, Options, M).emit();

  std::string Faults;
  if (raw_string_ostream Out(Faults); verifyModule(M, &Out))
    return createStringError("internal error: invalid IR\n" + Faults);
  optimizeModule(M, **Machine, Options.RunsPasses ? OptLevel : 0);
  if (Options.Output == OutputKind::IRText)
    return printAnnotated(M, Symbols, /*KeepsDebugInfo=*/Options.DebugInfo);
  return writeModule(M, **Machine, Options.Output);
}

static luac::lir::Aim aimOf(const CodeGenOptions &Options) {
  using luac::lir::Aim;
  if (Options.OptLevel > 0)
    return Aim::Speed;
  return Options.DebugInfo ? Aim::Debugging : Aim::QuickBuild;
}

static void deliver(std::vector<luac::Remark> Remarks,
                    const CodeGenOptions &Options) {
  sort(Remarks);
  Remarks.erase(std::unique(Remarks.begin(), Remarks.end()), Remarks.end());
  if (Options.OnRemarks)
    Options.OnRemarks(Remarks);
}

Expected<std::vector<std::string>>
luac::compileProgram(const ProgramSource &Source,
                     const CodeGenOptions &Options) {
  initializeTargets();
  std::unique_ptr<lir::Program> P =
      lir::analyzeProgram(Source, aimOf(Options), Options.GuessSeed);
  if (Options.Output == OutputKind::Types)
    return std::vector{lir::printProgram(*P)};
  ProgramSymbols Symbols(*P, Options.Output == OutputKind::Objects);

  size_t NumParts = Symbols.Parts.size(), NumDone = 0;
  std::vector<std::string> Outputs(NumParts);
  std::vector<Remark> AllRemarks;
  std::string Failure;
  std::atomic<size_t> NextPart = 0;
  std::mutex Lock;
  auto Work = [&] {
    for (size_t Index = NextPart++; Index < NumParts; Index = NextPart++) {
      std::vector<Remark> Remarks;
      Expected<std::string> Output =
          compilePart(Symbols, Index, Options, Remarks);
      std::scoped_lock Guard(Lock);
      append_range(AllRemarks, Remarks);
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
  deliver(std::move(AllRemarks), Options);
  return Outputs;
}
