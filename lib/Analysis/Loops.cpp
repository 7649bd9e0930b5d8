// Finds loops. Blocks are in source order, so a jump that does not go forward
// closes a loop, whose body is every block from its target to its source.

#include "Analysis/Passes.h"

using namespace luac::lir;

static void summarize(Function &F, BlockId Header) {
  Loop &L = *F.Blocks[Header].Heads;
  llvm::BitVector Tested(F.NumRegs);
  L.Assigned = L.Demanded = Tested;
  for (BlockId B = Header; B <= L.Last; ++B) {
    ++F.Blocks[B].LoopDepth;
    for (const Instr &I : F.Blocks[B].Instrs) {
      if (I.NumResults)
        L.Assigned.set(I.Dest, I.Dest + I.NumResults);
      for (const Operand &Arg :
           llvm::ArrayRef(I.Args).take_front(I.countDemanded()))
        if (!Arg.IsConstant)
          L.Demanded.set(Arg.Id);
      if (I.testsForNil() && !I.Args[0].IsConstant)
        Tested.set(I.Args[0].Id);
    }
  }
  L.Demanded.reset(Tested);
}

void luac::lir::findLoops(Function &F) {
  BlockId NumBlocks = F.Blocks.size();
  std::vector<BlockId> FirstSource(NumBlocks, NumBlocks), LastSource(NumBlocks);
  for (BlockId B = 0; B < NumBlocks; ++B) {
    for (BlockId To : F.Blocks[B].terminator().Successors) {
      FirstSource[To] = std::min(FirstSource[To], B);
      LastSource[To] = B;
      if (To <= B) {
        if (!F.Blocks[To].Heads)
          F.Blocks[To].Heads = std::make_unique<Loop>();
        F.Blocks[To].Heads->Last = B;
      }
    }
  }
  for (BlockId Header = 0; Header < NumBlocks; ++Header) {
    const Loop *L = F.Blocks[Header].Heads.get();
    if (!L)
      continue;
    summarize(F, Header);
    for (BlockId B = Header + 1; B <= L->Last; ++B)
      F.IsIrreducible |= FirstSource[B] < Header || LastSource[B] > L->Last;
  }
}
