// Has `load` of a constant text make a closure of the chunk that LIRGen
// compiled from that text, wherever the callee is the library's `load`.

#include "Transforms/Calls/Expansion.h"
#include "Transforms/Passes.h"

void luac::lir::expandLoads(Program &P, Function &F) {
  ConstantId Load = ConstantPool::builtin(Builtin::Load);
  Builder B(P, F);
  B.rewrite([&](Instr &I) {
    if (!I.isCall() || I.get(attr::Function) == NoId)
      return false;
    FunctionId Chunk = I.get(attr::Function);
    I.set({attr::Function, NoId});
    Value *Callee = I.Operands[0];
    bool IsProved = I.known() == Load && Callee->is(types::Function);
    // Any other call of the real one would have linked it.
    if (!IsProved && !P.Facts.links("load"))
      return false;

    Expansion Arms(B, I);
    if (!IsProved) {
      Edge Other = {Arms.fallback(/*IsGeneric=*/false)};
      Callee = B.guard(Instr(Op::GuardType, Callee, {types::Function}), Other);
      B.guard(Instr(Op::GuardCallee, Callee, {{attr::Known, Load}}), Other);
    }
    Arms.addReturn(Instr(
        Op::Return, B.value(Op::Instantiate, {}, {{attr::Function, Chunk}})));
    Arms.finish();
    return true;
  });
}
