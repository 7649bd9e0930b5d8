// Moves each keep_alive back to the last instructions before it that may
// collect garbage, as values that those keep. Between such an instruction and
// the end of the scope nothing can die, so the value need not hold on to a
// register there. If there is no such instruction since the value was defined,
// it needs no root at all.
//
// This is a backward dataflow problem, over the values that are *owed* a use.

#include "Analysis/Uses.h"
#include "Transforms/Passes.h"
#include "Transforms/Roots.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

namespace {

class Placer {
public:
  Placer(Program &P, Function &F) : P(P), F(F), OwedOnEntry(F.Blocks.size()) {}

  void run();

private:
  /// In order of number.
  using Owed = llvm::SmallVector<Value *, 4>;

  void owe(Owed &Set, Value *V) const;
  Owed walkBack(lir::Block &B, bool Places);

  Program &P;
  Function &F;
  std::vector<Owed> OwedOnEntry;
};

} // namespace

/// Narrowing makes no new object, so it is the root that is owed.
void Placer::owe(Owed &Set, Value *V) const {
  if (!needsRoot(P, F, V))
    return;
  V = V->root();
  auto *It = llvm::partition_point(
      Set, [&](const Value *Other) { return Other->Number < V->Number; });
  if (It == Set.end() || *It != V)
    Set.insert(It, V);
}

Placer::Owed Placer::walkBack(lir::Block &B, bool Places) {
  Owed Set;
  for (const Edge &Out : B.terminator().Successors)
    for (Value *V : OwedOnEntry[Out.To->Number])
      owe(Set,
          V->ParamOf == Out.To
              ? Out.Args[llvm::find(Out.To->Params, V) - Out.To->Params.begin()]
              : V);
  for (Instr *I : llvm::reverse(B.Instrs)) {
    if (!I->Results.empty())
      llvm::erase_if(Set, [&](const Value *V) { return V->Def == I; });
    if (I->Is == Op::KeepAlive) {
      for (Value *V : I->Operands)
        owe(Set, V);
    } else if (I->may(effect::MayCollect) && !I->isTerminator()) {
      if (Places)
        llvm::append_range(I->Kept, Set);
      Set.clear();
    } else if (I->may(effect::MayCollect) && Places) {
      // A guard may exit before it keeps anything, so the debt stands.
      llvm::append_range(I->Kept, Set);
    }
  }
  return Set;
}

void Placer::run() {
  for (bool Again = true; std::exchange(Again, false);) {
    for (lir::Block *B : llvm::reverse(F.Blocks)) {
      Owed Set = walkBack(*B, /*Places=*/false);
      Again |= Set != OwedOnEntry[B->Number] && B->isLoopHeader();
      OwedOnEntry[B->Number] = std::move(Set);
    }
  }
  for (lir::Block *B : F.Blocks) {
    walkBack(*B, /*Places=*/true);
    llvm::erase_if(B->Instrs,
                   [](const Instr *I) { return I->Is == Op::KeepAlive; });
  }
}

/// A parameter that is only kept alive need not be given a number to hold.
static void clearImmortalArguments(Program &P, Function &F) {
  llvm::BitVector IsRead = findUsedValues(F, /*IgnoresRoots=*/true);
  for (lir::Block *B : F.Blocks) {
    for (Edge &Out : B->terminator().Successors) {
      for (auto [Arg, Param] : llvm::zip(Out.Args, Out.To->Params)) {
        if (IsRead[Param->Number] || Param->Type != types::Any ||
            Arg->mayBe(types::Collectable))
          continue;
        Arg = F.constant(P.Constants, ConstantPool::NilId);
      }
    }
  }
}

void lir::placeKeepAlives(Program &P, Function &F) {
  if (!P.Facts.ObservesLifetimes)
    return;
  Placer(P, F).run();
  clearImmortalArguments(P, F);
  removeDeadCode(P, F);
}
