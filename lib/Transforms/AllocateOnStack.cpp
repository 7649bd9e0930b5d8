// Partial escape analysis. A table or a closure that the fast version never
// lets out of the function is made in its frame, where LLVM forwards its fields
// from the stores to the loads.
//
// Any other code `materialize`s it first: that moves it to the heap, once, and
// leaves a forwarding address behind. What stays of a table passes no guard, so
// the fast version cannot read stale fields through another name for it.

#include "LIR/Builder.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

using namespace luac;
using namespace luac::lir;

/// In cells. Programs expect to recurse several hundred thousand calls deep.
static constexpr size_t MaxCellsInFrame = 64, HeaderCells = 3;

using Aliases = llvm::SmallSetVector<Value *, 8>;

/// Whether the instruction is done with operand N when it ends, and copes with
/// what a table leaves behind.
static bool onlyBorrows(const Instr &I, size_t N) {
  switch (I.Is) {
  case Op::Assume:
  case Op::GuardType:
  case Op::HasType:
  case Op::KeepAlive:
  case Op::GuardCallee:
  case Op::GetUpvalue:
  case Op::GuardPlain:
  case Op::GuardRecord:
  case Op::GuardCache:
  case Op::GuardHandler:
  case Op::GuardBounds:
  case Op::LoadSlot:
  case Op::LoadCached:
  case Op::LoadElement:
    return true;
  case Op::StoreSlot:
  case Op::TrySetMetatable:
    return N == 0;
  case Op::GuardFound:
  case Op::StoreCached:
  case Op::StoreElement:
    return N == 1;
  default:
    return I.testsForNil();
  }
}

/// Zero unless it allocates an object of one piece.
static size_t countCells(const Program &P, const Instr &I) {
  if (I.Is == Op::Closure)
    return P.Functions[I.get(attr::Function)].IsClosureFree
               ? 0
               : HeaderCells + I.Operands.size();
  if (I.Is != Op::NewTable || I.Rest != Tail::None)
    return 0;
  const Constructor &Source = P.Constructors[I.get(attr::Constructor)];
  size_t Slots = P.Records[Source.Record - 1].InlineCapacity;
  size_t Elements =
      std::max<size_t>(I.Operands.size() - Source.NumGiven, Source.ArraySize);
  bool IsOnePiece =
      Elements == 0 || (Slots == 0 && Elements <= rt::MaxInlineElements);
  // A table with no room at all is about to be grown, by the generic version.
  return IsOnePiece && Slots + Elements ? HeaderCells + Slots + Elements : 0;
}

namespace {

class EscapeAnalysis {
public:
  explicit EscapeAnalysis(const Function &F);

  /// The values that may be the object; none if the fast version lets it out.
  Aliases follow(Value *Object) const;

private:
  bool followUse(const Instr &User, Value *V, Aliases &Found) const;

  std::vector<llvm::SmallVector<const Instr *, 2>> Users;
};

} // namespace

EscapeAnalysis::EscapeAnalysis(const Function &F) : Users(F.AllValues.size()) {
  for (const lir::Block *B : F.Blocks)
    for (const Instr *I : B->Instrs)
      I->forEachUse([&](const Value *V) { Users[V->Number].push_back(I); });
}

/// A read that has missed the array part, which is rare though it is no exit.
static bool missesArray(const Instr &I) {
  const lir::Block &B = *I.Parent;
  return I.Is == Op::RawGet && B.Predecessors.size() == 1 &&
         B.Predecessors[0]->terminator().Is == Op::GuardBounds &&
         B.Predecessors[0]->Successors[1] == &B;
}

bool EscapeAnalysis::followUse(const Instr &User, Value *V,
                               Aliases &Found) const {
  // A collection would lose the rest of a call's results.
  bool MayMove = (!User.Parent->isFast() || missesArray(User)) &&
                 User.Rest != Tail::Results;
  for (auto [N, Operand] : llvm::enumerate(User.Operands)) {
    if (Operand.V != V)
      continue;
    if (!onlyBorrows(User, N) && !MayMove)
      return false;
    if (N == 0 && User.info().Results.narrows())
      Found.insert(User.result());
  }
  // The next iteration makes another object in the same place.
  for (const Edge &Out : User.Successors) {
    for (auto [Passed, Param] : llvm::zip(Out.Args, Out.To->Params)) {
      if (Passed == V && !Out.To->isLoopHeader())
        Found.insert(Param);
      else if (Passed == V && !MayMove)
        return false;
    }
  }
  return !llvm::is_contained(User.Kept, V);
}

Aliases EscapeAnalysis::follow(Value *Object) const {
  Aliases Found;
  Found.insert(Object);
  for (size_t Next = 0; Next < Found.size(); ++Next)
    for (const Instr *User : Users[Found[Next]->Number])
      if (!followUse(*User, Found[Next], Found))
        return {};
  return Found;
}

void lir::allocateOnStack(Program &P, Function &F) {
  // A frame's slots would show the object to the debug library.
  if (P.Sees.Frames)
    return;
  EscapeAnalysis Analysis(F);
  llvm::DenseSet<const Value *> OnStack;
  size_t NumCells = 0;
  for (const Block *B : F.Blocks) {
    for (Instr *I : B->Instrs) {
      size_t Cells = B->isFast() ? countCells(P, *I) : 0;
      if (!Cells || NumCells + Cells > MaxCellsInFrame)
        continue;
      Aliases Found = Analysis.follow(I->result());
      I->set(Flag::OnStack, !Found.empty());
      NumCells += Found.empty() ? 0 : Cells;
      OnStack.insert(Found.begin(), Found.end());
    }
  }
  if (OnStack.empty())
    return;

  Builder B(P, F);
  auto Materialize = [&](Value *&V) {
    if (OnStack.contains(V))
      V = B.value(Op::Materialize, V);
  };
  B.rewrite([&](Instr &I) {
    for (auto [N, Operand] : llvm::enumerate(I.Operands))
      if (!onlyBorrows(I, N))
        Materialize(Operand.V);
    for (Edge &Out : I.Successors)
      if (Out.To->isLoopHeader())
        llvm::for_each(Out.Args, Materialize);
    return false;
  });
}
