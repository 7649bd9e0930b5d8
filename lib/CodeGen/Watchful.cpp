// Wiping dead values costs a few percent, so it is done where a program is
// likely to wait for an object's death. Going by names is enough: if that is
// wrong, a dead object only lingers.

#include "CodeGen/Watchful.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

/// It looks inside strings too, since they may be given to `load`.
static bool mentions(const Program &P, llvm::StringRef Word) {
  for (ConstantId Id = 0; Id < P.Constants.size(); ++Id)
    if (llvm::StringRef(P.Constants[Id].Text).contains(Word))
      return true;
  return llvm::any_of(P.Constructors, [&](const Constructor &Table) {
    return llvm::StringRef(Table.Data).contains(Word);
  });
}

static bool setsMode(const Program &P, const Instr &I) {
  auto IsMode = [&](ConstantId Key) {
    return P.Constants[Key].Text == "__mode";
  };
  if (I.info().Attributes & attr::Constructor)
    return llvm::any_of(P.Constructors[I.get(attr::Constructor)].Keys, IsMode);
  return I.Is == Op::SetField && IsMode(I.key());
}

static bool asksForCollection(const Program &P, const Instr &I) {
  return (I.Is == Op::Call || I.Is == Op::TailCall) && I.Where &&
         I.Where->Names[0].ends_with("'collectgarbage'") &&
         (I.Operands.size() == 1 || P.stringOf(I.Operands[1]) == "collect");
}

llvm::BitVector codegen::findWatchfulFunctions(const Program &P) {
  llvm::BitVector Watchful(P.Functions.size());
  bool Collects = false;
  for (const Function &F : P.Functions) {
    for (const lir::Block *B : F.Blocks) {
      for (const Instr *I : B->Instrs) {
        bool Asks = asksForCollection(P, *I);
        Collects |= Asks;
        if (Asks || setsMode(P, *I))
          Watchful.set(F.Id);
      }
    }
  }
  // Any function may have held the object, and be running during the wait. A
  // weak table alone is more likely a cache.
  if (mentions(P, "__gc") || (Collects && mentions(P, "__mode")))
    Watchful.set();
  return Watchful;
}
