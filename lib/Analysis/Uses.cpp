// Marks from the instructions that must stay, so that values which only use
// each other, as in a loop, are not counted.

#include "Analysis/Uses.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac::lir;

llvm::BitVector luac::lir::findUsedValues(const Function &F,
                                          bool IgnoresRoots) {
  llvm::BitVector IsUsed(F.AllValues.size());
  std::vector<const Value *> Pending;
  auto Mark = [&](const Value *V) {
    if (!IsUsed[V->Number]) {
      IsUsed.set(V->Number);
      Pending.push_back(V);
    }
  };
  auto MarkUses = [&](const Instr &I) {
    if (!IgnoresRoots)
      llvm::for_each(I.Kept, Mark);
    if (!IgnoresRoots || I.Is != Op::KeepAlive)
      llvm::for_each(I.Operands, Mark);
  };

  for (const Block *B : F.Blocks)
    for (const Instr *I : B->Instrs)
      if (I->isNeeded())
        MarkUses(*I);
  while (!Pending.empty()) {
    const Value *V = Pending.back();
    Pending.pop_back();
    if (V->Def && !V->Def->isNeeded())
      MarkUses(*V->Def);
    if (const Block *B = V->ParamOf) {
      size_t N = llvm::find(B->Params, V) - B->Params.begin();
      B->forEachEdgeIn([&](const Edge &In) { Mark(In.Args[N]); });
    }
  }
  return IsUsed;
}

/// Whether every use of V, narrowed or not, is as a first operand that Allows.
static bool allUses(const Value &V,
                    llvm::function_ref<bool(const Instr &)> Allows) {
  bool IsAllowed = true;
  for (const Block *B : V.Def->Parent->Parent->Blocks) {
    for (const Instr *I : B->Instrs) {
      if (I->Is == Op::KeepAlive || I->info().Results.narrows())
        continue;
      for (Value *Used : llvm::drop_begin(I->Operands, Allows(*I)))
        IsAllowed &= Used->root() != &V;
      for (const Edge &Out : I->Successors)
        for (Value *Passed : Out.Args)
          IsAllowed &= Passed->root() != &V;
    }
  }
  return IsAllowed;
}

bool luac::lir::mayReadField(const Value &Table, ConstantId Key) {
  return !allUses(Table, [Key](const Instr &I) {
    return I.testsForNil() || (I.Is == Op::GetField && I.key() != Key);
  });
}

bool luac::lir::isOnlyCalledAsMethod(const Value &V) {
  return allUses(V,
                 [](const Instr &I) { return I.isCall() && I.key() != NoId; });
}
