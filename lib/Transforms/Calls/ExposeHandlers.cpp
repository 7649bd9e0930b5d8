// Turns arithmetic on what is likely to be a table into a guarded call of its
// metamethod, which can then be inlined like any other.

#include "Transforms/Calls/Expansion.h"
#include "Transforms/Passes.h"

void luac::lir::exposeHandlers(Program &P, Function &F) {
  Builder B(P, F);
  B.rewrite([&](Instr &I) {
    if (I.Is != Op::Arithmetic || !I.Likely.has(Hunch::Overloaded) ||
        !B.Current->isFast())
      return false;
    auto Expected = [&](size_t N) {
      return I.Operands[N].expected(I.Operands[N]->Type);
    };
    // The second operand's handler counts only if the first has none.
    bool IsSecond = Expected(0).is(types::Number);
    if (!Expected(IsSecond).is(types::Table))
      return false;

    Expansion Arms(B, I);
    Edge Exit = {Arms.fallback(/*IsGeneric=*/true)};
    Value *Operands[] = {I.Operands[0], I.Operands[1]};
    if (IsSecond)
      Operands[0] =
          B.guard(Instr(Op::GuardType, Operands[0], {types::Number}), Exit);
    Value *&Table = Operands[IsSecond];
    Table = B.guard(Instr(Op::GuardType, Table, {types::Table}), Exit);
    Value *Handler = B.guard(Instr(Op::GuardHandler, Table, {I.operation()})
                                 .with(Flag::Second, IsSecond),
                             Exit);
    Instr Call(Op::Call, {Handler, Operands[0], Operands[1]});
    Call.Likely.Callees = I.Likely.Callees;
    Arms.addCall(std::move(Call));
    Arms.finish();
    return true;
  });
}
