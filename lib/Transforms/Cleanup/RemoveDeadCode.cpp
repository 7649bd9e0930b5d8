// Deletes the instructions and block parameters on which nothing with an effect
// depends. A value that needs no root is not kept alive either.

#include "Analysis/Uses.h"
#include "Transforms/Passes.h"
#include "Transforms/Roots.h"

#include "llvm/ADT/STLExtras.h"

void luac::lir::removeDeadCode(Program &P, Function &F) {
  for (Block *B : F.Blocks)
    for (Instr *I : B->Instrs)
      if (I->Is == Op::KeepAlive || !I->Kept.empty())
        dropNeedlessRoots(P, F, *I);

  llvm::BitVector IsUsed = findUsedValues(F);
  auto IsDead = [&](const Value *V) { return !IsUsed[V->Number]; };
  for (Block *B : F.Blocks)
    llvm::erase_if(B->Instrs, [&](const Instr *I) {
      if (I->Is == Op::KeepAlive)
        return I->Operands.empty();
      return !I->isNeeded() && llvm::all_of(I->Results, IsDead);
    });
  F.removeParams(IsDead);
}
