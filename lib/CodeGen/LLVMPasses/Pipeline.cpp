#include "CodeGen/LLVMPasses/Pipeline.h"

#include "CodeGen/LLVMPasses/DeadValues.h"
#include "CodeGen/LLVMPasses/LoopPeeling.h"
#include "CodeGen/LLVMPasses/Multiversioning.h"
#include "CodeGen/LLVMPasses/NaNSign.h"
#include "CodeGen/LLVMPasses/Vectorizing.h"
#include "CodeGen/Target.h"

#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Passes/StandardInstrumentations.h"

using namespace llvm;
using namespace luac::codegen;

/// Calls are already inlined and the code is already in SSA form, so little of
/// LLVM's own -O2 finds anything to do. These passes give the same speed in
/// half the time.
static std::string pipelineFor(unsigned OptLevel, bool IsPortable) {
  std::string Passes =
      "globaldce,function<eager-inv>(simplifycfg,early-cse<memssa>,"
      "instcombine<no-verify-fixpoint>,";
  if (OptLevel > 1)
    Passes +=
        "jump-threading,simplifycfg,tailcallelim,"
        "loop-mssa(loop-rotate,licm<allowspeculation>,simple-loop-unswitch),"
        "peel,gvn,instcombine<no-verify-fixpoint>,jump-threading,dse,adce" +
        std::string(IsPortable ? "),multiversion,function<eager-inv>(" : ",") +
        "vectorize,";
  return Passes + (OptLevel > 2 ? "simplifycfg),default<O3>" : "simplifycfg)");
}

static bool addOwnPass(StringRef Name, FunctionPassManager &Passes,
                       ArrayRef<PassBuilder::PipelineElement>) {
  if (Name == "peel")
    Passes.addPass(LoopPeelingPass());
  else if (Name == "vectorize")
    Passes.addPass(StripVectorizingPass());
  else
    return false;
  return true;
}

static bool addOwnModulePass(StringRef Name, ModulePassManager &Passes,
                             ArrayRef<PassBuilder::PipelineElement>) {
  if (Name == "multiversion")
    Passes.addPass(MultiversioningPass());
  return Name == "multiversion";
}

void luac::codegen::optimizeModule(Module &M, TargetMachine &Machine,
                                   unsigned OptLevel, bool IsPortable) {
  TimeTraceScope Timer("Optimize");
  adaptFunctions(M, Machine);
  if (OptLevel > 0) {
    LoopAnalysisManager Loops;
    FunctionAnalysisManager Functions;
    CGSCCAnalysisManager Components;
    ModuleAnalysisManager Modules;
    PassInstrumentationCallbacks Callbacks;
    OptNoneInstrumentation SkipsOptNone(/*DebugLogging=*/false);
    SkipsOptNone.registerCallbacks(Callbacks);
    // Once a Lua function is found never to return, the uses that keep its
    // caller's locals alive would go with the rest of the code after the call.
    Callbacks.registerShouldRunOptionalPassCallback(
        [](StringRef Pass, const Any &) {
          return !Pass.contains("FunctionAttrsPass");
        });
    TimeProfilingPassesHandler TimesPasses;
    TimesPasses.registerCallbacks(Callbacks);
    PassBuilder Builder(&Machine, PipelineTuningOptions(), std::nullopt,
                        &Callbacks);
    Builder.registerPipelineParsingCallback(addOwnPass);
    Builder.registerPipelineParsingCallback(addOwnModulePass);
    Builder.registerModuleAnalyses(Modules);
    Builder.registerCGSCCAnalyses(Components);
    Builder.registerFunctionAnalyses(Functions);
    Builder.registerLoopAnalyses(Loops);
    Builder.crossRegisterProxies(Loops, Functions, Components, Modules);
    ModulePassManager Passes;
    cantFail(
        Builder.parsePassPipeline(Passes, pipelineFor(OptLevel, IsPortable)));
    Passes.run(M, Modules);
  }
  lowerDivisions(M, /*IsNaNNegative=*/Machine.getTargetTriple().isX86());
}

Expected<std::string>
luac::codegen::writeModule(Module &M, TargetMachine &Machine, OutputKind Kind) {
  TimeTraceScope Timer("WriteMachineCode");
  SmallString<0> Bytes;
  raw_svector_ostream Out(Bytes);
  if (Kind == OutputKind::Bitcode) {
    WriteBitcodeToFile(M, Out);
  } else {
    std::unique_ptr<legacy::PassManager> Passes = createWipingPassManager();
    if (Machine.addPassesToEmitFile(*Passes, Out, nullptr,
                                    Kind == OutputKind::Assembly
                                        ? CodeGenFileType::AssemblyFile
                                        : CodeGenFileType::ObjectFile))
      return createStringError("the target cannot write this kind of file");
    Passes->run(M);
  }
  return std::string(Bytes);
}
