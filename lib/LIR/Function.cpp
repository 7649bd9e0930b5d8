#include "LIR/Function.h"

#include "LIR/GraphTraits.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

void Function::measure() {
  Size = HotSize = 0;
  for (const Block *B : Blocks) {
    uint32_t Own = B->IsGeneric ? 0 : B->size();
    Size += Own;
    HotSize += B->Runs == Frequency::Hot ? Own : 0;
  }
}

lir::Block *Function::newBlock(std::string_view BlockName) {
  return &AllBlocks.emplace_back(Block{this, BlockName});
}

Value *Function::newValue(TypeSet Type) {
  return &AllValues.emplace_back(Value{uint32_t(AllValues.size()), Type});
}

Value *Function::addParam(Block *To, TypeSet Type) {
  Value *Param = To->Params.emplace_back(newValue(Type));
  Param->ParamOf = To;
  return Param;
}

Value *Function::constant(const ConstantPool &Pool, ConstantId Which) {
  Value *&Known = Constants[Which];
  if (!Known) {
    Known = newValue(Pool[Which].tag());
    Known->Const = Which;
  }
  return Known;
}

void Function::relink() {
  for (auto [N, B] : llvm::enumerate(Blocks)) {
    B->Number = N;
    B->Predecessors.clear();
    B->Successors.clear();
  }
  for (Block *B : Blocks) {
    assert(B->isTerminated());
    for (const Edge &Out : B->terminator().Successors) {
      B->Successors.push_back(Out.To);
      Out.To->Predecessors.push_back(B);
    }
  }
}

void Function::removeUnreachableBlocks() {
  relink();
  std::vector<Block *> PostOrder(llvm::po_begin(this), llvm::po_end(this));
  if (PostOrder.size() != Blocks.size()) {
    llvm::BitVector IsReached(Blocks.size());
    for (const Block *B : PostOrder)
      IsReached.set(B->Number);
    llvm::erase_if(Blocks,
                   [&](const Block *B) { return !IsReached[B->Number]; });
    relink();
  }
  // The source's order reads best, and only a goto can make it unfit.
  if (llvm::all_of(llvm::drop_begin(Blocks), [](const Block *B) {
        return B->Predecessors.front()->Number < B->Number;
      }))
    return;
  Blocks.assign(PostOrder.rbegin(), PostOrder.rend());
  relink();
}

Value *Function::replacementOf(Value *V) {
  Value *Last = V;
  while (Last->ReplacedBy)
    Last = Last->ReplacedBy;
  // Shortening the chain keeps a long run of replacements linear.
  while (V != Last)
    V = std::exchange(V->ReplacedBy, Last);
  return Last;
}

void Function::replace(Value *Old, Value *New) {
  New = replacementOf(New);
  assert(Old != New && !Old->isConstant());
  if (New->Name.empty() && !New->isConstant())
    New->Name = Old->Name;
  Old->ReplacedBy = New;
}

void Function::commitReplacements() {
  for (Block *B : Blocks)
    for (Instr *I : B->Instrs)
      I->forEachUse([](Value *&V) { V = replacementOf(V); });
}

void Function::removeParams(llvm::function_ref<bool(const Value *)> Matches) {
  for (Block *B : Blocks) {
    for (Edge &Out : B->terminator().Successors) {
      size_t Kept = 0;
      for (auto [N, Param] : llvm::enumerate(Out.To->Params))
        if (!Matches(Param))
          Out.Args[Kept++] = Out.Args[N];
      Out.Args.truncate(Kept);
    }
  }
  for (Block *B : llvm::drop_begin(Blocks))
    llvm::erase_if(B->Params, Matches);
}
