// What the flow analyses share: a forward solver for the registers
// of one function, and a queue of functions to solve again.

#ifndef LUAC_ANALYSIS_DATAFLOW_H
#define LUAC_ANALYSIS_DATAFLOW_H

#include "Analysis/LIR.h"

#include "llvm/ADT/SmallVector.h"

#include <set>

namespace luac::lir {

/// Domain provides:
///   T join(T, T), where T() is the value of a register never set;
///   void enter(Block &, const Registers &);
///   bool transfer(Instr &, Registers &), false if it never completes;
///   bool follow(const Block &, unsigned Successor, Registers &), false if that
///   edge is never taken.
/// Each block's last visit is with its final state. Returns those reached.
template <class T, class Domain>
llvm::BitVector solveForward(Function &F, std::vector<T> Entry, Domain &D) {
  using Registers = std::vector<T>;
  std::vector<Registers> In(F.Blocks.size());
  llvm::BitVector Reached(F.Blocks.size());
  std::set<BlockId> Pending;

  auto FlowInto = [&](BlockId To, const Registers &From) {
    bool Changed = !Reached[To];
    Reached.set(To);
    In[To].resize(F.NumRegs);
    for (unsigned R : F.Blocks[To].LiveIn.set_bits()) {
      if (In[To][R] == From[R])
        continue;
      T Joined = D.join(In[To][R], From[R]);
      Changed |= !(Joined == In[To][R]);
      In[To][R] = Joined;
    }
    if (Changed)
      Pending.insert(To);
  };

  Entry.resize(F.NumRegs);
  FlowInto(0, Entry);
  while (!Pending.empty()) {
    BlockId Id = Pending.extract(Pending.begin()).value();
    Block &B = F.Blocks[Id];
    Registers State = In[Id];
    D.enter(B, State);
    auto Completes = [&](Instr &I) { return D.transfer(I, State); };
    if (!std::all_of(B.Instrs.begin(), B.Instrs.end(), Completes))
      continue;
    for (unsigned Edge = 0; Edge < B.terminator().Successors.size(); ++Edge) {
      Registers Out = State;
      if (D.follow(B, Edge, Out))
        FlowInto(B.terminator().Successors[Edge], Out);
    }
  }
  return Reached;
}

/// The functions that have read something shared, and so must be solved again
/// when it changes.
class Readers {
public:
  void add(FunctionId F) {
    auto *It = llvm::lower_bound(Functions, F);
    if (It == Functions.end() || *It != F)
      Functions.insert(It, F);
  }
  const FunctionId *begin() const { return Functions.begin(); }
  const FunctionId *end() const { return Functions.end(); }

private:
  llvm::SmallVector<FunctionId, 2> Functions;
};

/// Goes round the program in order, so that changes are handled in batches.
class FunctionQueue {
public:
  void push(FunctionId F) { Pending.insert(F); }
  void push(const Readers &All) { Pending.insert(All.begin(), All.end()); }
  bool empty() const { return Pending.empty(); }
  FunctionId pop() {
    auto It = Pending.upper_bound(Last);
    Last = Pending.extract(It == Pending.end() ? Pending.begin() : It).value();
    return Last;
  }

private:
  std::set<FunctionId> Pending;
  FunctionId Last = NoId;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_DATAFLOW_H
