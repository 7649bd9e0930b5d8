#include "CodeGen/LLVMPasses/NaNSign.h"

#include "llvm/IR/Module.h"

using namespace llvm;

Value *luac::codegen::hideInfinity(IRBuilderBase &B, Value *V) {
  auto *Known = dyn_cast<ConstantFP>(V);
  if (!Known || !Known->isInfinity())
    return V;
  auto *Infinity =
      cast<GlobalVariable>(B.GetInsertBlock()->getModule()->getOrInsertGlobal(
          "luac_infinity", V->getType()));
  Infinity->setConstant(true);
  Infinity->setDSOLocal(true);
  Value *Loaded = B.CreateLoad(V->getType(), Infinity);
  return Known->isNegative() ? B.CreateFNeg(Loaded) : Loaded;
}

static bool isNaN(Value *V) {
  return isa<ConstantFP>(V) && cast<ConstantFP>(V)->isNaN();
}

void luac::codegen::lowerDivisions(Module &M, bool IsNaNNegative) {
  Function *Opaque = M.getFunction(OpaqueDivideName);
  if (!Opaque)
    return;
  for (User *U : make_early_inc_range(Opaque->users())) {
    auto *Call = cast<CallInst>(U);
    Value *X = Call->getArgOperand(0), *Y = Call->getArgOperand(1);
    IRBuilder<> B(Call);
    Value *Quotient = hideInfinity(B, B.CreateFDiv(X, Y));
    if (isNaN(Quotient) && !isNaN(X) && !isNaN(Y))
      Quotient = ConstantFP::getNaN(X->getType(), IsNaNNegative);
    Call->replaceAllUsesWith(Quotient);
    Call->eraseFromParent();
  }
  Opaque->eraseFromParent();
}
