// Tells a store that fills an array how far its loop will go, so that the array
// grows to its full size at once:
//
//   for j = 1, n do row[j] = 0 end
//
// The border of a table with holes depends on the size of its array part. So
// the loop must be one that would have got to the same size anyway: it stores
// something in every iteration, and does not end early.

#include "Analysis/Loops.h"
#include "LIR/Dominators.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

/// Whether it names the same table in each iteration, as `m[i]` does.
static bool isInvariant(const Loop &L, Value *V) {
  V = V->root();
  if (!llvm::is_contained(L.Blocks, V->Def ? V->Def->Parent : V->ParamOf))
    return true;
  return V->Def &&
         llvm::is_contained({Op::GetIndex, Op::GetField, Op::GetUpvalue,
                             Op::LoadBox, Op::LoadStatic},
                            V->Def->Is) &&
         llvm::all_of(V->Def->Operands,
                      [&](Value *Part) { return isInvariant(L, Part); });
}

/// A metamethod could answer nil, which leaves a border that is still valid.
static bool isSomething(Value *V) {
  return !V->mayBe(types::Nil) || V->root()->isResultOf(Op::Arithmetic) ||
         V->root()->isResultOf(Op::Concat);
}

/// The step of a numeric for that counts up by one, if nothing else ends it.
static const Instr *findOnlyExit(const Program &P, const Loop &L) {
  const Instr *Step = nullptr;
  for (const lir::Block *B : L.Blocks) {
    if (llvm::all_of(B->Successors, [&](const lir::Block *Next) {
          return llvm::is_contained(L.Blocks, Next);
        }))
      continue;
    const Instr &Last = B->terminator();
    if (Step || Last.Is != Op::Branch ||
        !Last.Operands[0]->root()->isResultOf(Op::ForStep))
      return nullptr;
    Step = Last.Operands[0]->root()->Def;
  }
  return Step && knownStep(P, *Step) == 1 ? Step : nullptr;
}

void lir::presizeArrays(Program &P, Function &F) {
  Loops Nest(F);
  std::optional<Dominators> Tree;
  for (const Block *Header : F.Blocks) {
    const Loop *L = Nest.headedBy(*Header);
    const Instr *Step = L && L->IsReducible ? findOnlyExit(P, *L) : nullptr;
    if (!Step || Step->Operands[0]->root()->ParamOf != Header)
      continue;
    if (!Tree)
      Tree.emplace(F);
    for (const Block *B : L->Blocks)
      for (Instr *I : B->Instrs)
        if (I->Is == Op::SetIndex &&
            I->Operands[1]->root() == Step->Operands[0]->root() &&
            isSomething(I->Operands[2]) && isInvariant(*L, I->Operands[0]) &&
            Tree->dominates(B, Step->Parent))
          I->Operands.push_back(Step->Operands[1]->root());
  }
}
