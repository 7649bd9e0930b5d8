// Joins a block to its only predecessor, and takes edges past empty blocks.

#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

/// The block that B jumps to, if B could as well contain it.
static lir::Block *findAbsorbable(const lir::Block &B) {
  if (B.terminator().Is != Op::Jump)
    return nullptr;
  lir::Block *Next = B.terminator().Successors[0].To;
  bool IsAlike = Next->Runs == B.Runs && Next->IsGeneric == B.IsGeneric;
  return IsAlike && Next->Predecessors.size() == 1 ? Next : nullptr;
}

static void absorbSuccessors(lir::Block &B) {
  while (lir::Block *Next = findAbsorbable(B)) {
    for (auto [Param, Arg] :
         llvm::zip(Next->Params, B.terminator().Successors[0].Args))
      Function::replace(Param, Arg);
    if (B.Name.empty())
      B.Name = Next->Name;
    B.Instrs.pop_back();
    for (Instr *I : std::exchange(Next->Instrs, {}))
      B.Instrs.emplace_back(I)->Parent = &B;
  }
}

/// Arguments stay in a block of their own, where boxing them costs the other
/// edge nothing.
static void skipEmptyBlocks(Instr &I) {
  for (Edge &Out : llvm::drop_begin(I.Successors, I.isGuard())) {
    const lir::Block &Empty = *Out.To;
    if (Empty.Instrs.size() != 1 || Empty.terminator().Is != Op::Jump ||
        !Empty.Params.empty())
      continue;
    const Edge &Onward = Empty.terminator().Successors[0];
    if (Onward.Args.empty() && Onward.To->Number > Empty.Number &&
        llvm::none_of(I.Successors,
                      [&](const Edge &Other) { return Other.To == Onward.To; }))
      Out.To = Onward.To;
  }
}

void lir::mergeBlocks(Program &P, Function &F) {
  // A debugger wants to stop at each `break` and `goto`.
  if (P.Sees.Locals)
    return;
  for (Block *B : llvm::reverse(F.Blocks))
    skipEmptyBlocks(B->terminator());
  F.removeUnreachableBlocks();
  for (Block *B : F.Blocks)
    if (!B->Instrs.empty())
      absorbSuccessors(*B);
  llvm::erase_if(F.Blocks, [](const Block *B) { return B->Instrs.empty(); });
  F.removeUnreachableBlocks();
  F.commitReplacements();
}
