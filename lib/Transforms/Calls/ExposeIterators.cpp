// Turns the step of a generic for into an ordinary call, where its iterator is
// likely to be a Lua function. The inliner can then take it.

#include "LIR/Builder.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

static bool stepsByLua(const Program &P, const Instr &I) {
  return I.Is == Op::Iterate && I.Parent->isFast() &&
         !I.Likely.Callees.empty() &&
         llvm::all_of(I.Likely.Callees,
                      [&](ConstantId Callee) { return P.functionOf(Callee); });
}

void lir::exposeIterators(Program &P, Function &F) {
  Builder B(P, F);
  B.rewrite([&](Instr &I) {
    if (!stepsByLua(P, I))
      return false;
    Instr Call(Op::Call);
    Call.Operands.assign(I.Operands.begin(), I.Operands.end() - 1);
    Call.Likely = I.Likely;
    llvm::ArrayRef<Value *> Variables = llvm::ArrayRef(I.Results).drop_front(2);
    const Instr &Made = B.emit(std::move(Call), Variables.size());
    Function::replace(I.Results[0], B.value(Op::HasType, Made.result(),
                                            {types::Any - types::Nil}));
    Function::replace(I.Results[1], I.Operands.back());
    for (auto [Old, New] : llvm::zip(Variables, Made.Results)) {
      New->Likely = Old->Likely;
      Function::replace(Old, New);
    }
    return true;
  });
}
