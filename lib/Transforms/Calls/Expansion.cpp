#include "Transforms/Calls/Expansion.h"

#include "Transforms/Lists.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

lir::Block *Expansion::fallback(bool IsGeneric) {
  if (!Fallback) {
    Fallback = B.newBlock("call.other");
    Fallback->IsGeneric |= IsGeneric;
  }
  return Fallback;
}

void Expansion::add(llvm::SmallVector<Value *, 4> Values) {
  for (auto [V, Result] : llvm::zip(Values, Old.Results))
    V = B.assume(V, Result->Type);
  Arms.add(Values);
}

void Expansion::addReturn(Instr Return) {
  if (Old.Is == Op::TailCall) {
    B.emit(std::move(Return));
    return;
  }
  Return.Is = Op::Adjust;
  Return.set(Flag::AllResults, Old.has(Flag::AllResults));
  add(emitAdjust(B, std::move(Return), Old.Results.size()));
}

void Expansion::addCall(Instr Call) {
  if (Old.Is == Op::TailCall) {
    B.emit(std::move(Call));
    return;
  }
  if (Call.Is == Op::TailCall) {
    Call.Is = Op::Call;
    // A Lua function takes its tail caller's place, and its locals with it.
    if (B.P.functionOf(Call.known()))
      Call.Kept.clear();
  }
  Call.set(Flag::AllResults, Old.has(Flag::AllResults));
  Instr &Made = B.emit(std::move(Call), Old.Results.size());
  add({Made.Results.begin(), Made.Results.end()});
}

void Expansion::finish() {
  B.Where = Old.Where;
  if (Fallback) {
    B.enter(Fallback);
    addCall(Old);
  }
  if (Old.Is == Op::TailCall)
    return;
  // If no arm gets here, the rest of the block is about to be deleted.
  for (auto [Result, Merged] : llvm::zip(Old.Results, Arms.finish())) {
    Merged->Likely = Result->Likely;
    Function::replace(Result, Merged);
  }
}
