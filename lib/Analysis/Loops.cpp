// Finds loops. Blocks are in source order, so a jump that does not go forward
// closes a loop, whose body is every block from its target to its source.

#include "Analysis/Passes.h"

using namespace luac::lir;

/// How many of its first operands an instruction needs the types of.
static size_t countDemanded(const Instr &I) {
  switch (I.Is) {
  case Op::GetField:
  case Op::SetField:
  case Op::Length:
    return 1;
  case Op::Compare:
    return I.Operation == Event::Eq ? 0 : 2;
  case Op::GetIndex:
  case Op::SetIndex:
  case Op::Arithmetic:
    return 2;
  case Op::ForNext:
    return 3;
  default:
    return 0;
  }
}

static bool isTest(const Instr &I) {
  return I.Is == Op::Branch || I.Is == Op::Not ||
         (I.Is == Op::Compare && I.Operation == Event::Eq &&
          I.Args[1].IsConstant && I.Args[1].Id == ConstantPool::NilId);
}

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
           llvm::ArrayRef(I.Args).take_front(countDemanded(I)))
        if (!Arg.IsConstant)
          L.Demanded.set(Arg.Id);
      if (isTest(I) && !I.Args[0].IsConstant)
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
