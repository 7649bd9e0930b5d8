// Polls, the slots of a frame, and the way from there into the evaluator.

#include "CodeGen/Lower/Lowering.h"

#include "CodeGen/LLVMPasses/DeadValues.h"

using namespace llvm;
using namespace luac;
using namespace luac::codegen;

Value *codegen::watchesDeaths(ValueBuilder &B) {
  return B.CreateIsNotNull(B.loadAs(B.CGM.Int8,
                                    B.CGM.runtimeData("watches_deaths"),
                                    B.CGM.aliasTag("watches deaths")));
}

static Value *isQuiet(ValueBuilder &B) {
  auto *Attention =
      llvm::cast<LoadInst>(B.loadAs(B.CGM.Int32, B.CGM.runtimeData("attention"),
                                    B.CGM.aliasTag("attention"), "attention"));
  Attention->setVolatile(true);
  return B.CreateIsNull(Attention);
}

void codegen::lowerPoll(Lowering &L) {
  ValueBuilder &B = L.B;
  BasicBlock *Interrupt = B.newBlock("interrupt"), *Quiet = B.newBlock("quiet");
  B.branchLikely(isQuiet(B), Quiet, Interrupt);
  B.enter(Interrupt);
  L.callRuntime(Runtime::Interrupt, {});
  B.CreateUnreachable();
  B.enter(Quiet);
}

void codegen::lowerPace(Lowering &L) {
  ValueBuilder &B = L.B;
  if (!isWatchful(*B.Fn))
    return;
  Join Done(B, "paced");
  Done.addIfLikely(B.CreateNot(watchesDeaths(B)), {}, "pace");
  L.callRuntime(Runtime::Allocate, {B.getInt64(rt::Granule)});
  Done.add();
  Done.finish();
}

void codegen::lowerGuardQuiet(Lowering &L) { L.exitUnless(isQuiet(L.B)); }

void codegen::lowerPublish(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *Slot = L.CGF.frameSlot(L.instr().get(lir::attr::Slot));
  MDNode *Kind = L.CGM.aliasTag("slot");
  RValue V = L.operand(0);
  B.storeAs(V.is(types::Float) && V.Number ? V.Number : B.bits(V), Slot, Kind);
  B.storeAs(L.instr().Operands[0]->isResultOf(lir::Op::Varargs)
                ? L.CGF.NumVarargs
                : B.CreateZExt(B.tag(V), L.CGM.Int64),
            B.offsetBy(Slot, offsetof(rt::CellLayout, Type)), Kind);
}

void codegen::lowerReload(Lowering &L) {
  L.setResult(L.B.loadCell(L.CGF.frameSlot(L.instr().get(lir::attr::Slot)),
                           L.CGM.aliasTag("slot")));
}

/// Its work was done when its slots were published.
void codegen::lowerResumePoint(Lowering &) {}

/// The runtime sets the position, once it has read the line of the last one.
void codegen::lowerDeoptimize(Lowering &L) {
  L.CGF.frame();
  L.setResult(
      L.B.ofObject(Tag::Function, L.CGF.callRuntime(Runtime::Deoptimize,
                                                    {L.site(), L.integer(0)})));
}

void codegen::lowerTraceReturn(Lowering &L) {
  ValueBuilder &B = L.B;
  Join Done(B, "traced");
  Done.addIfLikely(isQuiet(B), {}, "trace");
  ValueList Values = L.listFrom(0);
  auto Fixed = std::exchange(Values.Fixed, {});
  Value *List = L.CGF.scratch(Fixed.size());
  for (auto [N, V] : enumerate(Fixed))
    B.storeValue(V, List, N);
  L.callRuntime(Runtime::TraceReturn,
                {List, B.getInt64(Fixed.size()), L.CGF.pack(Values)});
  Done.add();
  Done.finish();
}
