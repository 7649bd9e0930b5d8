// Makes changes of representation explicit. Until now an unboxed value could
// stand wherever a wider type was wanted. This pass puts a `box` there: before
// a store, a call, a return, a generic operation, or a jump to a wider
// parameter. Unboxing is explicit already, in guard_type and `assume`.

#include "LIR/Builder.h"
#include "LIR/Typing.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

void luac::lir::insertBoxes(Program &P, Function &F) {
  Builder B(P, F);
  auto Convert = [&](Value *&V, TypeSet To) {
    if (needsBox(V, To))
      V = B.value(Op::Box, V, {To});
  };
  B.rewrite([&](Instr &I) {
    for (auto [N, Use] : llvm::enumerate(I.Operands))
      if (I.info().Operands[N] == 'v' || I.Is == Op::Closure)
        Convert(Use.V, operandType(P, F, I, N));
    for (Edge &Out : I.Successors)
      for (auto [Arg, Param] : llvm::zip(Out.Args, Out.To->Params))
        Convert(Arg, Param->Type);
    return false;
  });
}
