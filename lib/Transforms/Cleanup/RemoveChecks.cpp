// Works out each value's type again from those of its operands, and removes the
// guards, branches and tests that the types decide. A guard_type also goes if
// one that dominates it has shown as much about the same value.

#include "LIR/Dominators.h"
#include "LIR/Typing.h"
#include "Transforms/Lists.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

namespace {

class CheckRemover {
public:
  CheckRemover(Program &P, Function &F) : P(P), F(F), B(P, F) {}

  /// Returns whether it removed an edge.
  bool run();

private:
  void narrowParams(lir::Block &Block);
  Value *findNarrowed(const Instr &Guard);
  void take(Instr &I, size_t Successor);
  bool succeed(Instr &Guard, Value *Result);
  bool foldGuard(Instr &I);
  bool foldTest(Instr &I, TypeSet TrueFor);
  bool fold(Instr &I);

  Program &P;
  Function &F;
  Builder B;
  std::optional<Dominators> Tree;
  /// The guard_types so far, by the value that they test.
  llvm::DenseMap<Value *, llvm::SmallVector<const Instr *, 2>> Guards;
  bool RemovedEdge = false;
};

} // namespace

static void narrowTo(Value *V, TypeSet Types) {
  if (Types.is(V->Type))
    V->Type = Types;
}

void CheckRemover::narrowParams(lir::Block &Block) {
  for (auto [N, Param] : llvm::enumerate(Block.Params)) {
    TypeSet Given;
    Block.forEachEdgeIn([&](const Edge &In) {
      Given |= Function::replacementOf(In.Args[N])->Type;
    });
    narrowTo(Param, Given);
  }
}

/// A value that is Guard's operand and passes it; null if none is known.
Value *CheckRemover::findNarrowed(const Instr &Guard) {
  Value *Tested = Guard.Operands[0];
  if (Tested->is(Guard.types()))
    return Tested;
  for (const Instr *Earlier : Guards.lookup(Tested->root()))
    if (Earlier->result()->is(Guard.result()->Type) &&
        Tree->dominates(Earlier->Successors[0].To, B.Current))
      return Earlier->result();
  return nullptr;
}

void CheckRemover::take(Instr &I, size_t Successor) {
  B.Where = nullptr;
  B.jump(I.Successors[Successor].To, I.Successors[Successor].Args);
  RemovedEdge = true;
}

bool CheckRemover::succeed(Instr &Guard, Value *Result) {
  Function::replace(Guard.result(), Result);
  take(Guard, 0);
  return true;
}

bool CheckRemover::foldGuard(Instr &I) {
  if (Value *Narrowed = findNarrowed(I))
    return succeed(I, Narrowed);
  if (!I.Operands[0]->mayBe(I.types())) {
    take(I, 1);
    return true;
  }
  Guards[I.Operands[0]->root()].push_back(&I);
  return false;
}

bool CheckRemover::foldTest(Instr &I, TypeSet TrueFor) {
  Value *Tested = I.Operands[0];
  if (Tested->mayBe(TrueFor) && !Tested->is(TrueFor))
    return false;
  if (I.Is == Op::Branch)
    take(I, !Tested->is(TrueFor));
  else
    Function::replace(I.result(), B.boolean(Tested->is(TrueFor)));
  return true;
}

/// Returns whether I is gone.
bool CheckRemover::fold(Instr &I) {
  switch (I.Is) {
  case Op::TryNumeric:
  case Op::TryCompare:
  case Op::TryEqual:
    return needsNoCheck(P, I) && succeed(I, B.value(withoutCheck(I)));
  case Op::GuardType:
    return foldGuard(I);
  case Op::Assume:
    if (!I.Operands[0]->is(I.types()))
      return false;
    Function::replace(I.result(), I.Operands[0]);
    return true;
  case Op::Branch:
    return foldTest(I, types::Truthy);
  case Op::Not:
    return foldTest(I, types::Falsy);
  case Op::HasType:
    return foldTest(I, I.types());
  case Op::Compare:
  case Op::Identical:
    return I.testsForNil() && foldTest(I, types::Nil);
  case Op::ToClose:
  case Op::Close:
    return I.Operands[0]->is(types::Falsy);
  default:
    return false;
  }
}

bool CheckRemover::run() {
  if (llvm::any_of(F.Blocks, [](const lir::Block *Block) {
        return Block->terminator().Is == Op::GuardType;
      }))
    Tree.emplace(F);
  for (lir::Block *Block : F.Blocks) {
    narrowParams(*Block);
    B.enter(Block);
    for (Instr *I : std::exchange(Block->Instrs, {})) {
      B.Where = I->Where;
      I->forEachUse([](Value *&V) { V = Function::replacementOf(V); });
      closeShortList(P, *I);
      for (auto [N, Result] : llvm::enumerate(I->Results))
        narrowTo(Result, resultType(P, *I, N));
      if (!fold(*I))
        B.append(I);
    }
  }
  F.removeUnreachableBlocks();
  F.commitReplacements();
  return RemovedEdge;
}

void lir::removeChecks(Program &P, Function &F) {
  // With fewer edges into a block, its parameters may be narrower.
  constexpr unsigned MaxRounds = 3;
  for (unsigned Round = 0; Round < MaxRounds; ++Round)
    if (!CheckRemover(P, F).run())
      return;
}
