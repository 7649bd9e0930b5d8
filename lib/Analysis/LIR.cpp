#include "Analysis/LIR.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac::lir;

size_t Instr::countDemanded() const {
  switch (Is) {
  case Op::GetField:
  case Op::SetField:
  case Op::Length:
    return 1;
  case Op::Compare:
    return Operation == Event::Eq ? 0 : 2;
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

bool Instr::testsForNil() const {
  return Is == Op::Branch || Is == Op::Not ||
         (Is == Op::Compare && Operation == Event::Eq && Args[1].IsConstant &&
          Args[1].Id == ConstantPool::NilId);
}

bool Instr::isResultDemanded() const {
  constexpr unsigned LookAhead = 24;
  Reg Held = Dest;
  for (const Instr *I = this + 1; I != this + LookAhead; ++I) {
    auto Holds = [&](const Operand &Arg) {
      return !Arg.IsConstant && Arg.Id == Held;
    };
    size_t Use = llvm::find_if(I->Args, Holds) - I->Args.begin();
    if (Use < I->countDemanded())
      return true;
    if (I->Is == Op::Move && Use == 0)
      Held = I->Dest;
    else if (I->Is >= Op::Jump || Held - I->Dest < I->NumResults)
      break;
  }
  return false;
}

uint32_t Block::size() const {
  return llvm::count_if(Instrs, [](const Instr &I) {
    return I.Is != Op::Move && I.Is != Op::Jump && I.Is != Op::Unreachable &&
           I.Is != Op::KeepAlive && I.Is != Op::Observe;
  });
}
