#include "Transforms/Lists.h"

using namespace luac;
using namespace luac::lir;

void lir::closeShortList(const Program &P, Instr &I) {
  if (I.Rest != Tail::Results)
    return;
  if (std::optional<int64_t> Count = P.integerOf(I.Operands.back());
      Count && *Count <= 1) {
    I.Operands.pop_back_n(2 - *Count);
    I.Rest = Tail::None;
  }
}

llvm::SmallVector<Value *, 4> lir::emitAdjust(Builder &B, Instr Adjust,
                                              size_t NumResults) {
  assert(Adjust.Is == Op::Adjust);
  closeShortList(B.P, Adjust);
  llvm::SmallVector<Value *, 4> Values(Adjust.Operands.begin(),
                                       Adjust.Operands.end());
  size_t NumFixed = Adjust.fixedOperands().size();
  if (!Adjust.has(Flag::AllResults)) {
    size_t NumKnown = NumFixed + (Adjust.Rest == Tail::Results);
    if (Adjust.Rest == Tail::None || NumResults <= NumKnown) {
      Values.resize(NumResults, B.nil());
      return Values;
    }
  } else if (Adjust.Rest == Tail::Results && NumFixed == 0) {
    return Values;
  } else if (Adjust.Rest == Tail::None && NumFixed <= 1) {
    return {NumFixed ? Values[0] : B.nil(), B.integer(NumFixed)};
  }
  bool IsCounted = Adjust.has(Flag::AllResults) && Adjust.Rest == Tail::None;
  Values = llvm::to_vector<4>(B.emit(std::move(Adjust), NumResults).Results);
  if (IsCounted)
    Values[1] = B.integer(NumFixed);
  return Values;
}
