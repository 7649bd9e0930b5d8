#include "CodeGen/Pipeline.h"

#include "CodeGen/DeadValues.h"
#include "CodeGen/NaNSign.h"

#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Passes/StandardInstrumentations.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/SubtargetFeature.h"

using namespace llvm;
using namespace luac::codegen;

/// LLVM 21 took to passing triples parsed.
static auto asArgument(const Triple &T) {
#if LLVM_VERSION_MAJOR >= 21
  return T;
#else
  return T.str();
#endif
}

void luac::codegen::initializeTargets() {
  InitializeAllTargetInfos();
  InitializeAllTargets();
  InitializeAllTargetMCs();
  InitializeAllAsmPrinters();
  InitializeAllAsmParsers();
}

Expected<std::unique_ptr<TargetMachine>>
luac::codegen::createTargetMachine(const CodeGenOptions &Options,
                                   unsigned OptLevel) {
  Triple T(Triple::normalize(
      Options.Triple.empty() ? sys::getDefaultTargetTriple() : Options.Triple));
  std::string Ignored;
  const Target *Found = TargetRegistry::lookupTarget(asArgument(T), Ignored);
  if (!Found)
    return createStringError("unknown target '" + Options.Triple + "'");
  if (!T.isLittleEndian() || T.isArch16Bit())
    return createStringError("target '" + Options.Triple +
                             "' is not supported: it must be little-endian, "
                             "with 32-bit or 64-bit pointers");

  std::string CPU = Options.CPU;
  SubtargetFeatures Features;
  if (CPU == "native") {
    CPU = sys::getHostCPUName();
    for (const auto &Feature : sys::getHostCPUFeatures())
      Features.AddFeature(Feature.first(), Feature.second);
  } else if (CPU.empty() && T.getArch() == Triple::x86_64) {
    CPU = "x86-64";
  }
  std::unique_ptr<MCSubtargetInfo> Known(
      Found->createMCSubtargetInfo(asArgument(T), "", ""));
  if (!Options.CPU.empty() && !Known->isCPUStringValid(CPU))
    return createStringError("unknown CPU '" + CPU + "' for target '" +
                             T.str() + "'");

  TargetOptions Settings;
  Settings.AllowFPOpFusion = FPOpFusion::Strict;
  Settings.UseInitArray = true;
  return std::unique_ptr<TargetMachine>(Found->createTargetMachine(
      asArgument(T), CPU, Features.getString(), Settings,
      Options.PositionIndependent ? Reloc::PIC_ : Reloc::Static, std::nullopt,
      *CodeGenOpt::getLevel(static_cast<int>(OptLevel))));
}

void luac::codegen::configureModule(Module &M, const TargetMachine &Machine) {
  M.setTargetTriple(asArgument(Machine.getTargetTriple()));
  M.setDataLayout(Machine.createDataLayout());
  if (Machine.isPositionIndependent()) {
    M.setPICLevel(PICLevel::BigPIC);
    M.setPIELevel(PIELevel::Large);
  }
}

/// Calls are already inlined and the code is already in SSA form, so little of
/// LLVM's own -O2 finds anything to do. These passes give the same speed in
/// half the time.
static constexpr const char *Pipelines[] = {
    "globaldce,function<eager-inv>(simplifycfg,early-cse<memssa>,"
    "instcombine<no-verify-fixpoint>,simplifycfg)",

    "globaldce,function<eager-inv>(simplifycfg,early-cse<memssa>,"
    "instcombine<no-verify-fixpoint>,jump-threading,simplifycfg,tailcallelim,"
    "loop-mssa(loop-rotate,licm<allowspeculation>,simple-loop-unswitch),gvn,"
    "instcombine<no-verify-fixpoint>,jump-threading,dse,adce,simplifycfg)",

    "default<O3>"};

void luac::codegen::optimizeModule(Module &M, TargetMachine &Machine,
                                   unsigned OptLevel) {
  for (Function &F : M) {
    if (F.isDeclaration())
      continue;
    if (!Machine.getTargetCPU().empty())
      F.addFnAttr("target-cpu", Machine.getTargetCPU());
    if (Machine.getTargetCPU() == "x86-64")
      F.addFnAttr("tune-cpu", "generic");
  }
  if (OptLevel > 0) {
    LoopAnalysisManager Loops;
    FunctionAnalysisManager Functions;
    CGSCCAnalysisManager Components;
    ModuleAnalysisManager Modules;
    PassInstrumentationCallbacks Callbacks;
    OptNoneInstrumentation SkipsOptNone(/*DebugLogging=*/false);
    SkipsOptNone.registerCallbacks(Callbacks);
    PassBuilder Builder(&Machine, PipelineTuningOptions(), std::nullopt,
                        &Callbacks);
    Builder.registerModuleAnalyses(Modules);
    Builder.registerCGSCCAnalyses(Components);
    Builder.registerFunctionAnalyses(Functions);
    Builder.registerLoopAnalyses(Loops);
    Builder.crossRegisterProxies(Loops, Functions, Components, Modules);
    ModulePassManager Passes;
    cantFail(Builder.parsePassPipeline(Passes, Pipelines[OptLevel - 1]));
    Passes.run(M, Modules);
  }
  lowerDivisions(M, /*IsNaNNegative=*/Machine.getTargetTriple().isX86());
  for (Function &F : M)
    hideDeadValues(F, /*SparesLoops=*/OptLevel > 0);
}

Expected<std::string>
luac::codegen::writeModule(Module &M, TargetMachine &Machine, OutputKind Kind) {
  SmallString<0> Bytes;
  raw_svector_ostream Out(Bytes);
  if (Kind == OutputKind::IRText) {
    M.print(Out, nullptr);
  } else if (Kind == OutputKind::Bitcode) {
    WriteBitcodeToFile(M, Out);
  } else {
    legacy::PassManager Passes;
    if (Machine.addPassesToEmitFile(Passes, Out, nullptr,
                                    Kind == OutputKind::Assembly
                                        ? CodeGenFileType::AssemblyFile
                                        : CodeGenFileType::ObjectFile))
      return createStringError("the target cannot write this kind of file");
    Passes.run(M);
  }
  return std::string(Bytes);
}
