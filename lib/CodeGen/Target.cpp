#include "CodeGen/Target.h"

#include "ABI/Layout.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Target/TargetMachine.h"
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

Triple luac::codegen::parseTarget(StringRef Spelling) {
  if (Spelling.empty())
    return Triple(Triple::normalize(sys::getDefaultTargetTriple()));
  StringRef Arch = Spelling.split('-').first;
  StringRef Usual = StringSwitch<StringRef>(Arch)
                        .Case("riscv64gc", "riscv64")
                        .Case("arm", "armv7")
                        .Case("armhf", "armv7")
                        .Case("armv7l", "armv7")
                        .Default(Arch);
  Triple T(Triple::normalize((Usual + Spelling.substr(Arch.size())).str()));
  if (T.isOSLinux() && !T.hasEnvironment())
    T.setEnvironment(T.isARM() ? Triple::GNUEABIHF : Triple::GNU);
  return T;
}

/// LLVM takes a misspelt system for a vendor's name, or for no system.
static bool hasUnknownSystem(const Triple &T) {
  auto IsBlank = [](StringRef Name) {
    return Name.empty() || Name == "unknown" || Name == "none";
  };
  return T.getOS() == Triple::UnknownOS &&
         (!IsBlank(T.getOSName()) || (T.getVendor() == Triple::UnknownVendor &&
                                      !IsBlank(T.getVendorName())));
}

namespace {
/// What every machine of a target is taken to have.
struct Baseline {
  const char *CPU = "";
  const char *Features = "";
  const char *ABI = "";
};
} // namespace

static Baseline baselineOf(const Triple &T) {
  if (T.getArch() == Triple::x86_64)
    return {.CPU = "x86-64"};
  if (T.isAArch64())
    return {.CPU = T.isMacOSX() ? "apple-m1" : "generic"};
  if (T.isRISCV64())
    return {"generic-rv64", "+m,+a,+f,+d,+c,+zicsr,+zifencei", "lp64d"};
  if (T.isARM() && T.getSubArch() == Triple::ARMSubArch_v7)
    return {.Features = "+vfp3d16,-d32,-neon"};
  if (T.isWasm())
    return {.Features = "+tail-call"};
  return {};
}

static Expected<const Target *> findTarget(const Triple &T,
                                           StringRef Spelling) {
  std::string Ignored;
  const Target *Found = TargetRegistry::lookupTarget(asArgument(T), Ignored);
  if (!Found || hasUnknownSystem(T))
    return createStringError("unknown target '" + Spelling +
                             "'; --print-targets lists the usual ones");
  if (!T.isLittleEndian() || T.isArch16Bit())
    return createStringError("target '" + Spelling +
                             "' is not supported: it must be little-endian, "
                             "with 32-bit or 64-bit pointers");
  return Found;
}

Expected<std::unique_ptr<TargetMachine>>
luac::codegen::createTargetMachine(const CodeGenOptions &Options,
                                   unsigned OptLevel) {
  Triple T = parseTarget(Options.Triple);
  const Target *Found = nullptr;
  if (Error E = findTarget(T, Options.Triple).moveInto(Found))
    return E;

  Baseline Least = baselineOf(T);
  std::string CPU = Options.CPU.empty() ? Least.CPU : Options.CPU;
  // A chosen ARM core has its own idea of floating point.
  SubtargetFeatures Features(T.isARM() && !CPU.empty() ? "" : Least.Features);
  if (CPU == "native") {
    if (T.getArch() != Triple(sys::getProcessTriple()).getArch())
      return createStringError("'-mcpu=native' means this machine, which "
                               "cannot run '" +
                               Options.Triple + "'; name a CPU instead");
    CPU = sys::getHostCPUName();
    for (const auto &Feature : sys::getHostCPUFeatures())
      Features.AddFeature(Feature.first(), Feature.second);
  }
  std::unique_ptr<MCSubtargetInfo> Known(
      Found->createMCSubtargetInfo(asArgument(T), "", ""));
  if (!Options.CPU.empty() && !Known->isCPUStringValid(CPU))
    return createStringError("unknown CPU '" + CPU + "' for target '" +
                             T.str() + "'");

  TargetOptions Settings;
  Settings.AllowFPOpFusion = FPOpFusion::Strict;
  Settings.UseInitArray = true;
  Settings.MCOptions.ABIName = Least.ABI;
  bool IsRelocatable = T.isOSBinFormatELF() ? Options.PositionIndependent
                                            : !T.isOSBinFormatWasm();
  return std::unique_ptr<TargetMachine>(Found->createTargetMachine(
      asArgument(T), CPU, Features.getString(), Settings,
      IsRelocatable ? Reloc::PIC_ : Reloc::Static, std::nullopt,
      *CodeGenOpt::getLevel(static_cast<int>(OptLevel))));
}

Error luac::codegen::checkTarget(const CodeGenOptions &Options) {
  if (Options.Triple.empty() && Options.CPU.empty())
    return Error::success();
  initializeTargets();
  return createTargetMachine(Options, 0).takeError();
}

void luac::codegen::configureModule(Module &M, const TargetMachine &Machine) {
  M.setTargetTriple(asArgument(Machine.getTargetTriple()));
  M.setDataLayout(Machine.createDataLayout());
  if (Machine.isPositionIndependent()) {
    M.setPICLevel(PICLevel::BigPIC);
    M.setPIELevel(PIELevel::Large);
  }
  if (StringRef ABI = Machine.Options.MCOptions.ABIName; !ABI.empty())
    M.addModuleFlag(Module::Error, "target-abi",
                    MDString::get(M.getContext(), ABI));
}

/// RISC-V's C functions expect 32-bit arguments to come sign-extended.
static void extendArguments(Function &F) {
  for (Argument &Param : F.args())
    if (Param.getType()->isIntegerTy(32))
      Param.addAttr(Attribute::SExt);
}

static SmallVector<CallInst *> tailCallsToItself(Function &F) {
  SmallVector<CallInst *> Calls;
  for (BasicBlock &Block : F)
    if (CallInst *Call = Block.getTerminatingMustTailCall();
        Call && Call->getCalledFunction() == &F)
      Calls.push_back(Call);
  return Calls;
}

/// RISC-V has no tail call with arguments on the stack. Only one from a
/// function to itself can have that many, and it can be a loop.
static void loopInsteadOfRecursing(Function &F) {
  SmallVector<CallInst *> Calls = tailCallsToItself(F);
  if (Calls.empty() || F.arg_size() <= 2 + luac::rt::RegisterArguments)
    return;
  BasicBlock *Again = &F.getEntryBlock();
  IRBuilder<> B(BasicBlock::Create(F.getContext(), "start", &F, Again));
  BasicBlock *Start = B.GetInsertBlock();
  for (Instruction &I : make_early_inc_range(*Again))
    if (isa<AllocaInst>(I) && isa<Constant>(I.getOperand(0)))
      I.moveBefore(*Start, Start->end());
  B.CreateBr(Again);

  B.SetInsertPoint(Again, Again->begin());
  for (Argument &Param : F.args()) {
    PHINode *Current = B.CreatePHI(Param.getType(), Calls.size() + 1);
    Param.replaceAllUsesWith(Current);
    Current->addIncoming(&Param, Start);
    for (CallInst *Call : Calls)
      Current->addIncoming(Call->getArgOperand(Param.getArgNo()),
                           Call->getParent());
  }
  for (CallInst *Call : Calls) {
    Call->getParent()->getTerminator()->eraseFromParent();
    IRBuilder<>(Call).CreateBr(Again);
    Call->eraseFromParent();
  }
}

void luac::codegen::adaptFunctions(Module &M, const TargetMachine &Machine) {
  StringRef CPU = Machine.getTargetCPU();
  StringRef Features = Machine.getTargetFeatureString();
  for (Function &F : M) {
    if (F.isDeclaration()) {
      if (Machine.getTargetTriple().isRISCV64() && !F.isIntrinsic())
        extendArguments(F);
      continue;
    }
    if (Machine.getTargetTriple().isRISCV())
      loopInsteadOfRecursing(F);
    if (!CPU.empty())
      F.addFnAttr("target-cpu", CPU);
    if (CPU == "x86-64")
      F.addFnAttr("tune-cpu", "generic");
    if (!Features.empty())
      F.addFnAttr("target-features", Features);
  }
}
