// Chooses the functions that get a signature of their own, with unboxed
// parameters and result: those that are only ever called directly.
//
// A jump between different signatures is not possible on every target, so such
// a function makes its tail calls, other than to itself, as ordinary calls.
// That is safe only if they cannot lead back to it:
//
//   local function even(n) if n == 0 then return true end return odd(n - 1) end

#include "Transforms/Passes.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

static void makeTyped(Function &F) {
  F.IsTyped = true;
  for (auto [Param, Type] :
       llvm::zip(llvm::drop_begin(F.front().Params), F.ParamTypes))
    Param->Type = Type;
}

void lir::chooseSignatures(Program &P, const PassOptions &) {
  // Whether every chain of tail calls from a function comes to an end.
  llvm::BitVector IsBounded(P.Functions.size());
  auto EndsChain = [&](const Block *B) {
    const Instr &I = B->terminator();
    if (I.Is != Op::TailCall || P.builtinOf(I.known()))
      return true;
    const Function *Callee = P.functionOf(I.known());
    return Callee && (Callee == B->Parent || IsBounded[Callee->Id]);
  };

  for (bool Changed = true; std::exchange(Changed, false);) {
    for (Function &F : P.Functions) {
      if (IsBounded[F.Id] || !llvm::all_of(F.Blocks, EndsChain))
        continue;
      IsBounded.set(F.Id);
      Changed = true;
      if (F.IsReachable && !F.Escapes && !F.IsVararg)
        makeTyped(F);
    }
  }
}
