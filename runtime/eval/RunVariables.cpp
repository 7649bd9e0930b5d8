// Handlers for registers, boxes, upvalues and closures.

#include "eval/EvalFrame.h"

using namespace luac::rt;
using namespace luac::rt::eval;

Results Move::run(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Move>();
  EF[I.Dest].set(EF[I.Source].get());
  LUAC_GO(after(I));
}

Results Move::fromBox(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Move>();
  EF[I.Dest].set(EF[I.Source].box().get());
  LUAC_GO(after(I));
}

Results Move::toBox(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Move>();
  EF[I.Dest].box().set(EF[I.Source].get());
  LUAC_GO(after(I));
}

Results LoadConstant::run(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<LoadConstant>();
  EF[I.Dest].set({I.Type, I.Bits});
  LUAC_GO(after(I));
}

Results UpvalueAccess::load(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<UpvalueAccess>();
  EF[I.Place].set(EF.upvalue(I.Index).get());
  LUAC_GO(after(I));
}

Results UpvalueAccess::store(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<UpvalueAccess>();
  EF.upvalue(I.Index).set(EF[I.Place].get());
  LUAC_GO(after(I));
}

Results NewBox::run(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<NewBox>();
  EF.reach(I);
  auto *Box = allocateObject<Cell>();
  Box->set(EF[I.Place].get());
  EF[I.Place].set(Value::pointer(Tag::Box, Box));
  LUAC_GO(after(I));
}

Results NewClosure::run(const Instruction *PC, EvalFrame &EF) {
  LUAC_WIPE_FRAMES(run);
  const auto &I = PC->as<NewClosure>();
  EF.reach(I);
  safePoint();
  Closure *New = reinterpret_cast<const Prototype *>(
                     reinterpret_cast<const char *>(PC) + I.PrototypeDistance)
                     ->createClosure();
  Cell *Place = New->upvalues();
  for (Capture From : std::span(trailing<Capture>(I), I.Count)) {
    uint64_t Box = From.IsUpvalue ? EF.Function->upvalues()[From.Index].Bits
                                  : EF.registers()[From.Index].Bits;
    (Place++)->set({Tag::Box, Box});
  }
  // The cell that keeps the chunk alive.
  if (const FunctionInfo *Own = EF.Function->Info;
      Own->Flags & FunctionIsEvaluated)
    Place->set(EF.Function->upvalues()[Own->NumUpvalues].get());
  EF[I.Dest].set(New);
  LUAC_GO(after<Capture>(I, I.Count));
}
