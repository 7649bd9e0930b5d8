// Handlers for registers, boxes, upvalues and closures.

#include "eval/Activation.h"

using namespace luac::rt;
using namespace luac::rt::eval;

Results Move::run(const Instruction *PC, Activation &A) {
  const auto &I = PC->as<Move>();
  A[I.Dest].set(A[I.Source].get());
  LUAC_GO(after(I));
}

Results Move::fromBox(const Instruction *PC, Activation &A) {
  const auto &I = PC->as<Move>();
  A[I.Dest].set(A[I.Source].box().get());
  LUAC_GO(after(I));
}

Results Move::toBox(const Instruction *PC, Activation &A) {
  const auto &I = PC->as<Move>();
  A[I.Dest].box().set(A[I.Source].get());
  LUAC_GO(after(I));
}

Results LoadConstant::run(const Instruction *PC, Activation &A) {
  const auto &I = PC->as<LoadConstant>();
  A[I.Dest].set({I.Type, I.Bits});
  LUAC_GO(after(I));
}

Results UpvalueAccess::load(const Instruction *PC, Activation &A) {
  const auto &I = PC->as<UpvalueAccess>();
  A[I.Place].set(A.upvalue(I.Index).get());
  LUAC_GO(after(I));
}

Results UpvalueAccess::store(const Instruction *PC, Activation &A) {
  const auto &I = PC->as<UpvalueAccess>();
  A.upvalue(I.Index).set(A[I.Place].get());
  LUAC_GO(after(I));
}

Results NewBox::run(const Instruction *PC, Activation &A) {
  const auto &I = PC->as<NewBox>();
  A.reach(I);
  auto *Box = allocateObject<Cell>();
  Box->set(A[I.Place].get());
  A[I.Place].set(Value::pointer(Tag::Box, Box));
  LUAC_GO(after(I));
}

Results NewClosure::run(const Instruction *PC, Activation &A) {
  const auto &I = PC->as<NewClosure>();
  A.reach(I);
  safePoint();
  Closure *New = reinterpret_cast<const Prototype *>(
                     reinterpret_cast<const char *>(PC) + I.PrototypeDistance)
                     ->createClosure();
  Cell *Place = New->upvalues();
  for (Capture From : std::span(trailing<Capture>(I), I.Count)) {
    uint64_t Box = From.IsUpvalue ? A.Function->upvalues()[From.Index].Bits
                                  : A.registers()[From.Index].Bits;
    (Place++)->set({Tag::Box, Box});
  }
  A[I.Dest].set(New);
  LUAC_GO(after<Capture>(I, I.Count));
}
