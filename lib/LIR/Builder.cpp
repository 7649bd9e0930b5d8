#include "LIR/Builder.h"

#include "LIR/Typing.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

lir::Block *Builder::newBlock(std::string_view Name) {
  Block *New = F.newBlock(Name);
  if (Current) {
    New->Runs = Current->Runs;
    New->IsGeneric = Current->IsGeneric;
  }
  return New;
}

void Builder::enter(Block *B) {
  if (B->Number == NoId) {
    B->Number = F.Blocks.size();
    F.Blocks.push_back(B);
  }
  Current = B;
}

void Builder::append(Instr *I) {
  assert(!Current->isTerminated());
  I->Parent = Current;
  Current->Instrs.push_back(I);
}

Instr &Builder::emit(Instr New, size_t NumResults) {
  Instr &I = F.AllInstrs.emplace_back(std::move(New));
  if (!I.Where)
    I.Where = Where;
  if (!I.info().Results.allows(NumResults))
    NumResults = I.info().Results.minimum();
  I.Results.clear();
  for (size_t N = 0; N < NumResults; ++N)
    I.Results.emplace_back(F.newValue(resultType(P, I, N)))->Def = &I;
  append(&I);
  return I;
}

Value *Builder::guard(Instr Guard, Edge Exit) {
  assert(Guard.isGuard());
  Block *Passed = newBlock("passed");
  Guard.Successors = {{Passed}, std::move(Exit)};
  Instr &I = emit(std::move(Guard));
  enter(Passed);
  return I.Results.empty() ? nullptr : I.result();
}

void Builder::jump(Block *To, llvm::ArrayRef<Value *> Args) {
  emit(Instr(Op::Jump)).Successors = {{To, {Args.begin(), Args.end()}}};
}

void Builder::branch(Value *Condition, Block *IfTrue, Block *IfFalse) {
  emit(Instr(Op::Branch, Condition)).Successors = {{IfTrue}, {IfFalse}};
}

void Builder::rewrite(llvm::function_ref<bool(Instr &)> Rewrite) {
  for (Block *B : std::exchange(F.Blocks, {})) {
    B->Number = NoId;
    enter(B);
    for (Instr *I : std::exchange(B->Instrs, {})) {
      Where = I->Where;
      if (!Rewrite(*I))
        append(I);
    }
  }
  F.removeUnreachableBlocks();
  F.commitReplacements();
}

void Join::add(llvm::ArrayRef<Value *> Values) {
  for (auto [N, V] : llvm::enumerate(Values)) {
    if (IsReached)
      End->Params[N]->Type |= V->Type;
    else
      B.F.addParam(End, V->Type);
  }
  IsReached = true;
  B.jump(End, Values);
}

llvm::ArrayRef<Value *> Join::finish() {
  B.enter(End);
  return End->Params;
}
