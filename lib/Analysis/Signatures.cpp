// Chooses the functions that get a signature of their own, with unboxed
// parameters and result: those that are only ever called directly.
//
// A jump between different signatures is not possible on every target, so such
// a function makes its tail calls, other than to itself, as ordinary calls.
// That is safe only if they cannot lead back to it:
//
//   local function even(n) if n == 0 then return true end return odd(n - 1) end

#include "Analysis/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

void lir::chooseSignatures(Program &P) {
  // Whether every chain of tail calls from a function comes to an end.
  llvm::BitVector IsBounded(P.Functions.size());
  auto EndsChain = [&](FunctionId Self, const Instr &I) {
    if (I.Is != Op::TailCall)
      return true;
    if (I.Target == NoId)
      return false;
    Constant Callee = P.Constants[I.Target];
    return Callee.Is == Constant::Builtin || Callee.asFunction() == Self ||
           IsBounded[Callee.asFunction()];
  };
  for (bool Changed = true; Changed;) {
    Changed = false;
    for (FunctionId Id = 0; Id < P.Functions.size(); ++Id) {
      Function &F = P.Functions[Id];
      if (IsBounded[Id] || !llvm::all_of(F.Blocks, [&](const lir::Block &B) {
            return EndsChain(Id, B.terminator());
          }))
        continue;
      IsBounded.set(Id);
      F.IsTyped = F.IsReachable && !F.Escapes && !F.Decl->IsVararg;
      Changed = true;
    }
  }
}
