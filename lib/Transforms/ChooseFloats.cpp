// In a dialect without integers, whole numbers are computed as integers, with a
// check on each result. This finds the operations that are better done in
// floats, which give the same results. There are two kinds:
//
// - The result only feeds float arithmetic, as in `1 / (row * (row + 1))`.
// - Floats are likely too, and it is no index: `dx * dx`, where dx may be 0.

#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

namespace {
/// What a value's uses want of it.
enum Demand : uint8_t {
  AsFloat = 1,
  /// It is stored, passed on or compared.
  AsItIs = 2,
  AsInteger = 4,
};
} // namespace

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

static bool suitsFloats(const Instr &I, unsigned Wanted) {
  auto MayBeFloat = [](const Operand &Use) {
    return Use.Likely.Types.mayBe(types::Float);
  };
  if (!(Wanted & ~AsFloat))
    return true;
  if (Wanted & AsInteger)
    return false;
  // A sum alone may well be a position, which some imprecise guess has tainted.
  return (Wanted & AsFloat) ? llvm::any_of(I.Operands, MayBeFloat)
                            : I.operation() == Event::Mul &&
                                  llvm::all_of(I.Operands, MayBeFloat);
}

/// For an instruction that wants the same whatever becomes of its result.
static unsigned demandOf(const Instr &I, size_t Operand) {
  if (I.may(effect::Pinned))
    return 0;
  if (isFloatArithmetic(I))
    return AsFloat;
  bool IsKey = (I.Is == Op::GetIndex || I.Is == Op::SetIndex) && Operand == 1;
  bool IsProof = I.Is == Op::CheckFact && !I.types().mayBe(types::Float);
  return IsKey || I.Is == Op::Arithmetic || I.Is == Op::ForPrepare ||
                 I.Is == Op::Concat || I.Is == Op::Assume || IsProof
             ? AsInteger
             : AsItIs;
}

/// Only a merge uses a value that comes later, so one walk back will do.
static void markOperations(const Function &F) {
  std::vector<uint8_t> Demands(F.AllValues.size());
  for (const lir::Block *B : F.Blocks)
    for (const Edge &Out : B->terminator().Successors)
      for (const Value *Passed : Out.Args)
        Demands[Passed->Number] = AsItIs;
  for (const lir::Block *B : llvm::reverse(F.Blocks)) {
    for (Instr *I : llvm::reverse(B->Instrs)) {
      std::optional<unsigned> PassedOn;
      if (isRingOperation(*I) && !isFloatArithmetic(*I)) {
        unsigned Wanted = Demands[I->result()->Number];
        I->set(Flag::InFloats, suitsFloats(*I, Wanted));
        PassedOn = I->has(Flag::InFloats) ? AsFloat : Wanted;
      } else if (I->Is == Op::Assume && I->result()->mayBe(types::Float)) {
        PassedOn = Demands[I->result()->Number];
      }
      for (auto [N, Used] : llvm::enumerate(I->Operands))
        Demands[Used->Number] |= PassedOn.value_or(demandOf(*I, N));
    }
  }
}

void lir::chooseFloats(Program &P, Function &F) {
  if (P.language().HasIntegers)
    return;
  markOperations(F);
  for (const Block *B : F.Blocks)
    for (Instr *I : B->Instrs)
      for (Operand &Use : I->Operands)
        if (const Instr *Def = Use->root()->Def;
            Def && Def->has(Flag::InFloats))
          Use.Likely = {types::Float, /*IsPartial=*/false};
}
