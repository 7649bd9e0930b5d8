#include "LIR/Instr.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace luac::lir;

static_assert(std::ranges::all_of(Opcodes, [](const OpcodeInfo &Info) {
  return unsigned(std::popcount(Info.Attributes)) <= attr::MaxPerOpcode;
}));

Instr::Instr(Op Is, llvm::ArrayRef<Value *> Operands,
             std::initializer_list<AttrValue> Given)
    : Is(Is), Operands(Operands.begin(), Operands.end()) {
  for (AttrValue Each : Given)
    set(Each);
}

bool Instr::accessesGlobal() const {
  return (Is == Op::GetField || Is == Op::SetField) &&
         Operands[0]->Const == ConstantPool::library(Library::Globals);
}

bool Instr::testsForNil() const {
  bool IsEquality =
      Is == Op::Identical || (Is == Op::Compare && operation() == Event::Eq);
  return Is == Op::Branch || Is == Op::Not ||
         (IsEquality && Operands[1]->Const == ConstantPool::NilId);
}

bool Instr::isEquivalentTo(const Instr &Other) const {
  auto IsSame = [](const Value *A, const Value *B) { return A == B; };
  return Is == Other.Is && Rest == Other.Rest && hasSameFlags(Other) &&
         std::ranges::equal(Attributes, Other.Attributes) &&
         std::ranges::equal(Operands, Other.Operands, IsSame);
}

bool Block::isLoopHeader() const {
  return llvm::any_of(Predecessors,
                      [&](const Block *B) { return B->Number >= Number; });
}

uint32_t Block::size() const {
  // It only leaves for the evaluator, or raises an error.
  if (IsGeneric && Runs == Frequency::Cold)
    return 0;
  // Fetching a box is part of the load or store that follows.
  return llvm::count_if(Instrs, [](const Instr *I) {
    return !I->may(effect::Free) &&
           !(I->Is == Op::GetUpvalue && I->result()->is(types::Box));
  });
}

void Block::printAsOperand(llvm::raw_ostream &Out, bool) const {
  Out << '^' << Name << '.' << Number;
}
