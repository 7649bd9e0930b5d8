// Puts locals in SSA form. One walk in the order of the blocks tracks the value
// in each slot. A block gets a parameter for a slot where its predecessors
// disagree, and a loop's header one for each slot that the loop sets.

#include "Analysis/Loops.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

namespace {

class Promoter {
public:
  Promoter(Program &P, Function &F)
      : F(F), Nest(F), Nil(F.constant(P.Constants, ConstantPool::NilId)),
        Incoming(F.Blocks.size()), ParamSlots(F.Blocks.size()) {}

  void run();

private:
  /// Null for a slot that is out of scope.
  using Slots = std::vector<Value *>;

  struct Arrival {
    Edge *By;
    Slots Held;
  };

  llvm::BitVector findChanging(const lir::Block &B, size_t NumSlots) const;
  Slots enter(lir::Block &B);
  void pass(Edge &By, const Slots &Held);

  Function &F;
  Loops Nest;
  Value *Nil;
  std::vector<std::vector<Arrival>> Incoming;
  /// The slots that each block has new parameters for.
  std::vector<std::vector<uint32_t>> ParamSlots;
};

} // namespace

/// The slots that may hold something else when a back edge comes to B.
llvm::BitVector Promoter::findChanging(const lir::Block &B,
                                       size_t NumSlots) const {
  const Loop *L = Nest.headedBy(B);
  llvm::BitVector Changing(NumSlots, L && !L->IsReducible);
  if (L)
    for (const lir::Block *Inside : L->Blocks)
      for (const Instr *I : Inside->Instrs)
        if (I->Is == Op::SetLocal && I->get(attr::Slot) < NumSlots)
          Changing.set(I->get(attr::Slot));
  return Changing;
}

void Promoter::pass(Edge &By, const Slots &Held) {
  for (uint32_t Slot : ParamSlots[By.To->Number]) {
    Value *Given = Slot < Held.size() && Held[Slot] ? Held[Slot] : Nil;
    Value *Param = By.To->Params[By.Args.size()];
    if (Param->Name.empty())
      Param->Name = Given->Name;
    By.Args.push_back(Given);
  }
}

Promoter::Slots Promoter::enter(lir::Block &B) {
  std::vector<Arrival> Arrivals = std::move(Incoming[B.Number]);
  if (Arrivals.empty())
    return {};
  Slots Held = Arrivals[0].Held;
  llvm::BitVector Differs = findChanging(B, Held.size());
  for (const Arrival &Each : llvm::drop_begin(Arrivals)) {
    for (auto [Slot, V] : llvm::enumerate(Held)) {
      if (Slot >= Each.Held.size() || !Each.Held[Slot])
        V = nullptr;
      else if (V != Each.Held[Slot])
        Differs.set(Slot);
    }
  }
  for (unsigned Slot : Differs.set_bits()) {
    if (!Held[Slot])
      continue;
    Held[Slot] = F.addParam(&B, types::Any);
    ParamSlots[B.Number].push_back(Slot);
  }
  for (Arrival &Each : Arrivals)
    pass(*Each.By, Each.Held);
  return Held;
}

void Promoter::run() {
  for (lir::Block *B : F.Blocks) {
    Slots Held = enter(*B);
    llvm::erase_if(B->Instrs, [&](Instr *I) {
      if (I->has(Flag::Repeats))
        return Function::replacementOf(I->Operands[0])->ParamOf != B;
      if (I->Is != Op::GetLocal && I->Is != Op::SetLocal)
        return false;
      uint32_t Slot = I->get(attr::Slot);
      Held.resize(std::max<size_t>(Held.size(), Slot + 1));
      if (I->Is == Op::SetLocal)
        Held[Slot] = Function::replacementOf(I->Operands[0]);
      else
        Function::replace(I->result(), Held[Slot] ? Held[Slot] : Nil);
      return true;
    });
    for (Edge &Out : B->terminator().Successors) {
      if (Out.To->Number <= B->Number)
        pass(Out, Held);
      else
        Incoming[Out.To->Number].push_back({&Out, Held});
    }
  }
  F.commitReplacements();
}

void lir::promoteLocals(Program &P, Function &F) { Promoter(P, F).run(); }
