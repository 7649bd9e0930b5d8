// Decides which calls CodeGen replaces with the callee's body.
//
// Callees are decided first, so that a function's size includes what will be
// copied into it. A call in a loop may take a larger callee. The limits shrink
// as the program grows, to keep the build's time in step with its size.

#include "Analysis/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

namespace {

struct Limits {
  uint32_t Anywhere, InLoop, Growth;
};

class Inliner {
public:
  explicit Inliner(Program &P);
  void decide(FunctionId Id);

private:
  enum State : uint8_t { Waiting, Deciding, Decided };
  uint32_t decideCall(FunctionId Caller, Instr &I, uint32_t Limit);

  Program &P;
  std::vector<State> States;
  std::vector<uint32_t> OwnSizes;
  Limits Allowed;
};

} // namespace

Inliner::Inliner(Program &P) : P(P), States(P.Functions.size()) {
  uint64_t Total = 0;
  for (Function &F : P.Functions) {
    OwnSizes.push_back(F.Size);
    Total += F.HotSize;
  }
  Allowed = Total < 6000    ? Limits{40, 120, 500}
            : Total < 20000 ? Limits{20, 50, 200}
                            : Limits{6, 12, 40};
}

/// Returns how much the caller grows.
uint32_t Inliner::decideCall(FunctionId Caller, Instr &I, uint32_t Limit) {
  llvm::ArrayRef<ConstantId> Targets = I.LikelyTargets;
  if (I.Target != NoId)
    Targets = I.Target;
  uint32_t Growth = 0;
  for (ConstantId Target : Targets) {
    if (P.Constants[Target].Is != Constant::Function)
      continue;
    FunctionId Id = P.Constants[Target].asFunction();
    const Function &Callee = P.Functions[Id];
    // A guess is checked against the code in the closure.
    if (!Callee.IsReachable || (I.Target == NoId && Callee.IsTyped) ||
        Callee.Decl->IsVararg || Callee.IsIrreducible)
      continue;
    decide(Id);
    // A small recursive function is unrolled once.
    bool IsRecursive = Id == Caller && I.Is == Op::Call && I.Target != NoId &&
                       OwnSizes[Id] <= Allowed.Anywhere / 2;
    if ((States[Id] != Decided && !IsRecursive) || Growth + Callee.Size > Limit)
      continue;
    I.Inlined.push_back(Id);
    Growth += Callee.Size;
  }
  return Growth;
}

void Inliner::decide(FunctionId Id) {
  if (States[Id] != Waiting)
    return;
  States[Id] = Deciding;
  Function &F = P.Functions[Id];
  uint32_t Growth = 0;
  // The innermost loops get the first claim on the room.
  for (unsigned Depth : {2, 1, 0}) {
    for (lir::Block &B : F.Blocks) {
      if (std::min(B.LoopDepth, 2U) != Depth || !B.RunsOften)
        continue;
      uint32_t Limit = Depth ? Allowed.InLoop : Allowed.Anywhere;
      for (Instr &I : B.Instrs)
        if ((I.isCall() && !I.Delegates && I.Precompiled == NoId) ||
            I.Is == Op::Arithmetic)
          Growth += decideCall(Id, I, std::min(Limit, Allowed.Growth - Growth));
    }
  }
  F.Size += Growth;
  States[Id] = Decided;
}

void lir::chooseInlining(Program &P) {
  Inliner Decisions(P);
  for (FunctionId Id = 0; Id < P.Functions.size(); ++Id)
    Decisions.decide(Id);
}
