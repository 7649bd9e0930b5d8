// A loop's body is found by walking back from its back edges to its header. A
// block's dominators all come before it, so the header dominates the body
// exactly if that walk never gets to an earlier block.

#include "Analysis/Loops.h"

using namespace luac::lir;

Loops::Loops(const Function &F) : Depths(F.Blocks.size()) {
  std::vector<const Block *> FoundFrom(F.Blocks.size());
  for (Block *Header : F.Blocks) {
    if (!Header->isLoopHeader())
      continue;
    Loop &L = ByHeader[Header];
    L.Blocks = {Header};
    FoundFrom[Header->Number] = Header;
    for (size_t N = 0; N < L.Blocks.size(); ++N) {
      const Block *B = L.Blocks[N];
      ++Depths[B->Number];
      L.IsInnermost &= B == Header || !B->isLoopHeader();
      for (Block *Before : B->Predecessors) {
        if (Before->Number < Header->Number)
          L.IsReducible &= B == Header;
        else if (std::exchange(FoundFrom[Before->Number], Header) != Header)
          L.Blocks.push_back(Before);
      }
    }
  }
}

std::optional<int64_t> luac::lir::knownStep(const Program &P,
                                            const Instr &Step) {
  Value *By = Step.Operands[2]->root();
  return P.integerOf(By->isResultOf(Op::ForPrepare) ? By->Def->Operands[2].V
                                                    : By);
}

static bool isTailCallOfLua(const Program &P, const Instr &I) {
  return I.Is == Op::TailCall && !P.builtinOf(I.known());
}

bool luac::lir::mayLoopByTailCall(const Program &P, const Instr &I) {
  if (!isTailCallOfLua(P, I))
    return false;
  const Function *Callee = P.functionOf(I.known());
  return !Callee || llvm::any_of(Callee->Blocks, [&](const lir::Block *B) {
    return isTailCallOfLua(P, B->terminator());
  });
}
