// Keeps what a program never uses from deciding how the rest is compiled. A
// function that is never called loses its code, and a standard global that
// could reveal everything is not read if it is only stored:
//
//   compat.load = load

#include "Analysis/UnusedValues.h"
#include "Transforms/Passes.h"

using namespace luac;
using namespace luac::lir;

/// Whether letting the standard global escape would cost anything.
static bool exposesMuch(const Program &P, const Instr &Read) {
  std::string_view Name = P.Constants[Read.key()].Text;
  const LibraryMember *Member =
      findMember(Library::Globals, Name, P.language());
  return Read.accessesGlobal() &&
         (!Member || Member->Exposes != Exposure::Nothing);
}

void lir::shakeTree(Program &P, const PassOptions &) {
  // Such a program could find any function.
  if (P.Sees.Upvalues || P.Sees.IsDenied || P.Source.C.IsHost ||
      P.Source.MayBeOverridden)
    return;
  for (const Instr *Unused : findUnusedValues(P)) {
    // The analysis may not change the program, but this pass may.
    auto &I = const_cast<Instr &>(*Unused);
    if (I.Is == Op::Closure) {
      I.set(Flag::NeverCalled);
    } else if (exposesMuch(P, I)) {
      Function &F = *I.Parent->Parent;
      Function::replace(I.result(),
                        F.constant(P.Constants, ConstantPool::TrueId));
      F.commitReplacements();
      std::erase(I.Parent->Instrs, &I);
    }
  }
}
