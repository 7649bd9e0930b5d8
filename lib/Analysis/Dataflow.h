// What the flow analyses share: a forward solver for one function, and a queue
// of functions to solve again.

#ifndef LUAC_ANALYSIS_DATAFLOW_H
#define LUAC_ANALYSIS_DATAFLOW_H

#include "LIR/Function.h"

#include "llvm/ADT/BitVector.h"

#include "llvm/ADT/SmallVector.h"

#include <set>

namespace luac::lir {

/// Visits the blocks that can be reached, until their parameters stop changing.
/// Each block's last visit is with its final values. The Domain provides:
///
///   bool transfer(const Instr &), false if the instruction never completes;
///   bool isTaken(const Instr &, size_t Successor);
///   bool pass(const Value &Argument, const Value &Param), true on a change.
template <class Domain>
void solveForward(const Function &F, llvm::BitVector &Reached, Domain &D) {
  Reached.resize(F.Blocks.size());
  Reached.set(0);
  auto Completes = [&](const Instr *I) { return D.transfer(*I); };
  for (uint32_t Next = 0; Next < F.Blocks.size();) {
    const Block &B = *F.Blocks[Next++];
    if (!Reached[B.Number] || !llvm::all_of(B.Instrs, Completes))
      continue;
    for (auto [N, Out] : llvm::enumerate(B.terminator().Successors)) {
      if (!D.isTaken(B.terminator(), N))
        continue;
      bool Changed = !Reached[Out.To->Number];
      Reached.set(Out.To->Number);
      for (auto [Argument, Param] : llvm::zip(Out.Args, Out.To->Params))
        Changed |= D.pass(*Argument, *Param);
      // A loop settles before the code after it is visited.
      if (Changed)
        Next = std::min(Next, Out.To->Number);
    }
  }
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
