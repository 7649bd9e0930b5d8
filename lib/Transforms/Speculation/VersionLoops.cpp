// Checks before a loop the types that its fast version would check on every
// iteration. That version then carries unboxed values from one to the next.
//
// The guards go where speculation left a checkpoint, and share its exit. A back
// edge may go to the inner header only if nothing but these guards leads to it.
// Once the generic version can have rejoined, what they showed is no longer
// known, and the edge must go round by the outer header to be checked again.

#include "LIR/Builder.h"
#include "LIR/Dominators.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace luac;
using namespace luac::lir;

namespace {

struct Plan {
  lir::Block *Outer, *Inner;
  /// The blocks that jump back to Inner, and that it dominates.
  llvm::SmallVector<lir::Block *, 2> Latches = {};
  /// Parameters of Inner, and values from before the loop.
  llvm::SmallMapVector<Value *, TypeSet, 8> Checked = {};
};

} // namespace

static llvm::SmallSetVector<lir::Block *, 16> findFastBlocks(const Plan &Loop) {
  llvm::SmallSetVector<lir::Block *, 16> All;
  All.insert(Loop.Inner);
  All.insert(Loop.Latches.begin(), Loop.Latches.end());
  for (size_t N = 1; N < All.size(); ++N)
    All.insert(All[N]->Predecessors.begin(), All[N]->Predecessors.end());
  return All;
}

static void chooseChecks(const Dominators &Tree, Plan &Loop) {
  auto Blocks = findFastBlocks(Loop);
  llvm::SmallPtrSet<Value *, 8> Tested;
  for (lir::Block *B : Blocks)
    for (const Instr *I : B->Instrs)
      if (I->testsForNil() || I->Is == Op::HasType)
        Tested.insert(I->Operands[0]->root());

  for (lir::Block *B : Blocks) {
    const Instr &Guard = B->terminator();
    if (Guard.Is != Op::GuardType || !Guard.Successors[1].To->IsGeneric)
      continue;
    Value *V = Guard.Operands[0]->root();
    bool IsCarried = V->ParamOf == Loop.Inner;
    if (V->isConstant() || Tested.contains(V) ||
        (!IsCarried && Blocks.contains(V->Def ? V->Def->Parent : V->ParamOf)))
      continue;
    // If an invariant fails, every iteration is generic. So a guard that some
    // iterations skip moves only if nothing else is expected of the value.
    Guess Likely = Guard.Operands[0].Likely;
    if (IsCarried || (!Likely.IsPartial && Likely.Types.is(Guard.types())) ||
        llvm::all_of(Loop.Latches, [&](const lir::Block *Latch) {
          return Tree.dominates(B, Latch);
        }))
      Loop.Checked[V] |= Guard.result()->Type;
  }
  Loop.Checked.remove_if([](const auto &Entry) {
    auto [V, Types] = Entry;
    // A wrong guess may ask for a type that the value cannot have.
    return !Types.is(V->Type) || (!Types.isSingle() && Types != types::Number);
  });
}

/// Has Jump pass values that fit the checks, or else take Exit.
static void checkBefore(Builder &B, const Plan &Loop, Instr &Jump,
                        const Edge &Exit, bool IsEntry) {
  for (auto [V, Types] : Loop.Checked) {
    Value *Invariant = V, **Tested = &Invariant;
    if (V->ParamOf == Loop.Inner)
      Tested = &Jump.Successors[0].Args[llvm::find(Loop.Inner->Params, V) -
                                        Loop.Inner->Params.begin()];
    else if (!IsEntry)
      continue;
    if (!(*Tested)->is(Types))
      *Tested = B.guard(Instr(Op::GuardType, *Tested, {Types}), Exit);
  }
  B.append(&Jump);
}

/// Rewrites the jump that ends a block, if it concerns the loop.
static void rewriteJump(Builder &B, const Plan &Loop, Instr &Jump,
                        const Edge &Unchecked) {
  if (B.Current->Predecessors.front() == Loop.Outer)
    return checkBefore(B, Loop, Jump, Unchecked, /*IsEntry=*/true);
  if (!llvm::is_contained(Loop.Latches, B.Current)) {
    Jump.Successors[0].To = Loop.Outer;
    return B.append(&Jump);
  }
  lir::Block *Changed = B.newBlock("loop.changed");
  Changed->IsGeneric = true;
  auto Args = Jump.Successors[0].Args;
  checkBefore(B, Loop, Jump, {Changed}, /*IsEntry=*/false);
  B.enter(Changed);
  B.jump(Loop.Outer, Args);
}

void lir::versionLoops(Program &P, Function &F) {
  std::optional<Dominators> Tree;
  llvm::DenseMap<const Block *, std::pair<Plan, Edge>> Plans;
  for (Block *Outer : F.Blocks) {
    const Instr &Checkpoint = Outer->terminator();
    if (Checkpoint.Is != Op::Checkpoint)
      continue;
    if (!Tree)
      Tree.emplace(F);
    Plan Loop = {Outer, Outer->Successors[0]->Successors[0]};
    for (Block *Before : Loop.Inner->Predecessors)
      if (Tree->dominates(Loop.Inner, Before))
        Loop.Latches.push_back(Before);
    chooseChecks(*Tree, Loop);
    if (!Loop.Latches.empty() && !Loop.Checked.empty())
      Plans.try_emplace(Loop.Inner, Loop, Checkpoint.Successors[1]);
  }
  if (!Tree)
    return;

  Builder B(P, F);
  B.rewrite([&](Instr &I) {
    if (I.Is == Op::Checkpoint) {
      B.jump(I.Successors[0].To);
      return true;
    }
    auto It = I.Is == Op::Jump ? Plans.find(I.Successors[0].To) : Plans.end();
    if (It != Plans.end())
      rewriteJump(B, It->second.first, I, It->second.second);
    return It != Plans.end();
  });
  for (auto &[Inner, Entry] : Plans)
    for (auto [V, Types] : Entry.first.Checked)
      if (V->ParamOf == Inner)
        V->Type = Types;
}
