#include "Transforms/Roots.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace luac;
using namespace luac::lir;

bool lir::isMortal(const Program &P, TypeSet Types, ConstantId Known) {
  if (!P.Facts.ObservesLifetimes || !Types.mayBe(types::Collectable))
    return false;
  // Builtins are static, and so are libraries for as long as they are known.
  const Function *Closure = P.functionOf(Known);
  return Known == NoId || (Closure && !Closure->IsClosureFree);
}

bool lir::needsRoot(const Program &P, const Function &F, Value *V) {
  if (V->isConstant() || !isMortal(P, V->Type, NoId))
    return false;
  for (; V->wider(); V = V->wider())
    if (V->isResultOf(Op::Assume) && !isMortal(P, V->Type, V->Def->known()))
      return false;

  auto HoldsMortal = [&](VariableId Id) {
    return isMortal(P, P.Variables[Id].Type, P.Variables[Id].Known);
  };
  Value *Running = F.front().Params[0];
  if (V == Running)
    return F.Escapes || llvm::any_of(F.Upvalues, HoldsMortal);
  if (V->isResultOf(Op::NewBox))
    return HoldsMortal(V->Def->get(attr::Variable));
  // These have a root already, which outlasts any local.
  if (V->isResultOf(Op::LoadStatic))
    return P.Variables[V->Def->get(attr::Variable)].IsAssigned;
  if (V->isResultOf(Op::GetUpvalue))
    return V->Def->Operands[0]->root() != Running;
  return !V->isConstant();
}

void lir::dropNeedlessRoots(const Program &P, const Function &F, Instr &I) {
  llvm::SmallPtrSet<Value *, 8> Seen;
  auto IsNeedless = [&](Value *V) {
    return !needsRoot(P, F, V) || !Seen.insert(V->root()).second;
  };
  if (I.Is == Op::KeepAlive)
    llvm::erase_if(I.Operands, IsNeedless);
  llvm::erase_if(I.Kept, IsNeedless);
}
