#include "CodeGen/LLVMPasses/Multiversioning.h"

#include "CodeGen/LLVMPasses/Vectorizing.h"

#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/TargetParser/Triple.h"
#include "llvm/Transforms/Utils/Cloning.h"

using namespace llvm;
using namespace luac::codegen;

/// In instructions. A larger function takes too long to compile twice.
static constexpr unsigned MaxCopiedSize = 8000;

/// Null if AVX2 would not help.
static Function *copyForAVX2(Function &F, FunctionAnalysisManager &Analyses) {
  ValueToValueMapTy Copies;
  Function *Copy = CloneFunction(&F, Copies);
  Copy->setName(F.getName() + ".avx2");
  Copy->setLinkage(GlobalValue::InternalLinkage);
  Copy->addFnAttr("target-features", "+avx2");
  // The gap that aligning leaves in a frame could hold a stale pointer.
  Copy->addFnAttr("no-realign-stack");
  StripVectorizingPass().run(*Copy, Analyses);
  Analyses.clear(*Copy, Copy->getName());
  if (any_of(instructions(*Copy),
             [](const Instruction &I) { return I.getType()->isVectorTy(); }))
    return Copy;
  Copy->eraseFromParent();
  return nullptr;
}

static void jumpIfAVX2(Function &F, Function &Copy) {
  BasicBlock &Entry = F.getEntryBlock();
  BasicBlock *Baseline =
      Entry.splitBasicBlock(Entry.getFirstNonPHIOrDbgOrAlloca(), "baseline");
  BasicBlock *Wide = BasicBlock::Create(F.getContext(), "avx2", &F, Baseline);
  Entry.getTerminator()->eraseFromParent();

  IRBuilder<> B(&Entry);
  if (DISubprogram *Scope = F.getSubprogram())
    B.SetCurrentDebugLocation(DILocation::get(F.getContext(), 0, 0, Scope));
  auto *HasAVX2 = cast<GlobalVariable>(
      F.getParent()->getOrInsertGlobal("luac_has_avx2", B.getInt8Ty()));
  HasAVX2->setDSOLocal(true);
  B.CreateCondBr(B.CreateIsNull(B.CreateLoad(B.getInt8Ty(), HasAVX2)), Baseline,
                 Wide);
  B.SetInsertPoint(Wide);
  CallInst *Call =
      B.CreateCall(&Copy, SmallVector<Value *>(make_pointer_range(F.args())));
  Call->setTailCallKind(CallInst::TCK_MustTail);
  if (Call->getType()->isVoidTy())
    B.CreateRetVoid();
  else
    B.CreateRet(Call);
}

PreservedAnalyses MultiversioningPass::run(Module &M,
                                           ModuleAnalysisManager &Analyses) {
  if (Triple T(M.getTargetTriple());
      T.getArch() != Triple::x86_64 || !T.isOSBinFormatELF())
    return PreservedAnalyses::all();
  auto &OfFunctions =
      Analyses.getResult<FunctionAnalysisManagerModuleProxy>(M).getManager();
  for (Function *F : SmallVector<Function *>(make_pointer_range(M))) {
    if (!isVectorizable(*F) || F->hasOptNone() ||
        F->getInstructionCount() > MaxCopiedSize)
      continue;
    if (Function *Copy = copyForAVX2(*F, OfFunctions))
      jumpIfAVX2(*F, *Copy);
  }
  return PreservedAnalyses::none();
}
