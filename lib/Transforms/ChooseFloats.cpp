// In a dialect without integers, whole numbers are computed as integers, with a
// check on each result. That is wasted on one that only feeds float arithmetic:
//
//   weight = 1 / (row * (row + 1) + column)
//
// This finds those operations, as the largest set whose results go nowhere but
// to float arithmetic and to each other.

#include "Transforms/Passes.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

static bool isRingOperation(const Instr &I) {
  return I.Is == Op::Arithmetic && !I.Likely.has(Hunch::Overloaded) &&
         llvm::is_contained({Event::Add, Event::Sub, Event::Mul, Event::Unm},
                            I.operation());
}

static bool isFloatArithmetic(const Instr &I) {
  if (I.Is != Op::Arithmetic)
    return false;
  return I.operation() == Event::Div || I.operation() == Event::Pow ||
         llvm::any_of(I.Operands, [](const Operand &Use) {
           return Use.expected(Use->Type) == types::Float;
         });
}

/// The values that something may want as integers.
static llvm::BitVector findWholeValues(const Function &F) {
  llvm::BitVector IsWhole(F.AllValues.size());
  // Only a merge uses a value that comes later, and it wants it as it is.
  for (const lir::Block *B : F.Blocks)
    for (const Edge &Out : B->terminator().Successors)
      for (const Value *Passed : Out.Args)
        IsWhole.set(Passed->Number);
  for (const lir::Block *B : llvm::reverse(F.Blocks)) {
    for (const Instr *I : llvm::reverse(B->Instrs)) {
      bool PassesOn = isRingOperation(*I) || I->Is == Op::Assume;
      if (isFloatArithmetic(*I) || I->may(effect::Pinned) ||
          (PassesOn && !IsWhole[I->result()->Number] &&
           I->result()->mayBe(types::Float)))
        continue;
      for (const Value *Used : I->Operands)
        IsWhole.set(Used->Number);
    }
  }
  return IsWhole;
}

void lir::chooseFloats(Program &P, Function &F) {
  if (P.language().HasIntegers)
    return;
  llvm::BitVector IsWhole = findWholeValues(F);
  for (const Block *B : F.Blocks) {
    for (Instr *I : B->Instrs) {
      if (isRingOperation(*I) && !IsWhole[I->result()->Number])
        I->set(Flag::InFloats);
      for (Operand &Use : I->Operands)
        if (const Instr *Def = Use->root()->Def;
            Def && Def->has(Flag::InFloats))
          Use.Likely = {types::Float, /*IsPartial=*/false};
    }
  }
}
