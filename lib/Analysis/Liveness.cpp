// Finds where each register's value is still needed, and deletes the pure
// instructions whose results never are. An instruction that is itself dead
// keeps nothing alive, so whole chains go at once.

#include "Analysis/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac::lir;
using llvm::BitVector;

static bool isDead(const Instr &I, const BitVector &Live) {
  if (!I.IsPure && I.Is != Op::Move && I.Is != Op::LoadVar)
    return false;
  return I.NumResults == 0 || !Live[I.Dest];
}

static void stepBack(const Instr &I, BitVector &Live) {
  if (I.NumResults)
    Live.reset(I.Dest, I.Dest + I.NumResults);
  for (const Operand &Arg : I.Args)
    if (!Arg.IsConstant)
      Live.set(Arg.Id);
}

static BitVector liveOut(const Function &F, const Block &B) {
  BitVector Live(F.NumRegs);
  for (BlockId Successor : B.terminator().Successors)
    Live |= F.Blocks[Successor].LiveIn;
  return Live;
}

static void noteDying(Instr &I, const BitVector &LiveAfter) {
  I.Dying.clear();
  for (const Operand &Arg : I.Args)
    if (!Arg.IsConstant && !LiveAfter[Arg.Id])
      I.Dying.push_back(Arg.Id);
  for (Reg R = I.Dest; R < I.Dest + I.NumResults; ++R)
    if (!LiveAfter[R])
      I.Dying.push_back(R);
}

void luac::lir::computeLiveness(Function &F) {
  for (Block &B : F.Blocks)
    B.LiveIn = BitVector(F.NumRegs);
  for (bool Changed = true; Changed;) {
    Changed = false;
    for (Block &B : llvm::reverse(F.Blocks)) {
      BitVector Live = liveOut(F, B);
      for (const Instr &I : llvm::reverse(B.Instrs))
        if (!isDead(I, Live))
          stepBack(I, Live);
      Changed |= B.Heads && Live != B.LiveIn;
      B.LiveIn = std::move(Live);
    }
  }
  for (Block &B : F.Blocks) {
    BitVector Live = liveOut(F, B);
    auto Kept = B.Instrs.end();
    for (Instr &I : llvm::reverse(B.Instrs)) {
      if (isDead(I, Live))
        continue;
      noteDying(I, Live);
      stepBack(I, Live);
      if (&*--Kept != &I)
        *Kept = std::move(I);
    }
    B.Instrs.erase(B.Instrs.begin(), Kept);
  }
}
