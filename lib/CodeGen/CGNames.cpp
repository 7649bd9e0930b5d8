// What ties the code to its source, for readers of the IR and for debuggers:
// lines, the names of values, and the copies of locals.

#include "CodeGen/Activation.h"
#include "CodeGen/DebugInfo.h"

using namespace llvm;
using namespace luac::codegen;
using luac::lir::NoId;
using luac::lir::Op;

/// An instruction with no place of its own stays on the line before it.
void Activation::setLocation() {
  if (!CGM.Debug)
    return;
  uint32_t Line = Current->Line;
  if (Current->Range.End && (!Line || Current->Is == Op::Closure))
    Line = P.lineOf(F, Current->Range.Begin);
  if (Line)
    B.SetCurrentDebugLocation(
        DILocation::get(CGM.Context, Line, 0,
                        CGM.Debug->scope(Self, Current->Scope), InlinedAt));
}

/// A value keeps the name of the first variable that holds it.
static void giveName(CodeGenFunction &CGF, RValue V, StringRef Name,
                     bool IsVariable) {
  auto Rename = [&](Value *Part, StringRef Suffix) {
    if (!isa_and_nonnull<Instruction>(Part) || CGF.Named.contains(Part))
      return;
    Part->setName(Name + Suffix);
    if (IsVariable)
      CGF.Named.insert(Part);
  };
  if (Name.empty() || CGF.CGM.Context.shouldDiscardValueNames())
    return;
  Rename(V.Bits, "");
  Rename(V.Number, V.Bits ? ".float" : "");
  Rename(V.TagValue, ".tag");
  Rename(V.Truth, "");
}

void Activation::nameRegister(lir::Reg R, RValue V) {
  giveName(CGF, V, RegisterNames[R], /*IsVariable=*/true);
}

/// Walks both chains of locals back to where they meet.
void Activation::enterScope(uint32_t Inner) {
  if (CGM.Context.shouldDiscardValueNames())
    return;
  SmallVector<const lir::Local *> Entered;
  for (uint32_t Old = std::exchange(Scope, Inner); Old != Inner;) {
    bool Leaves = Inner == NoId || (Old != NoId && Old > Inner);
    uint32_t &Later = Leaves ? Old : Inner;
    const lir::Local &Var = F.Locals[Later];
    Later = Var.Outer;
    if (Var.Home != NoId && Leaves)
      RegisterNames[Var.Home] = {};
    else if (Var.Home != NoId && !Var.Decl->StandsFor)
      Entered.push_back(&Var);
  }
  for (const lir::Local *Var : Entered) {
    RegisterNames[Var->Home] = Var->Decl->Name;
    for (const State &Each : Tracks)
      if (Each.Block)
        nameRegister(Var->Home, Each.Regs[Var->Home]);
  }
}

void Activation::nameResult(RValue V, unsigned N) {
  if (Current->Is == Op::LoadVar)
    giveName(CGF, V, P.Variables[Current->Id].Name, /*IsVariable=*/true);
  else if (Current->Is == Op::GetField)
    giveName(CGF, V, P.Constants[Current->Id].Text, /*IsVariable=*/false);
  nameRegister(Current->Dest + N, V);
}

void Activation::emitObserve() {
  const lir::Local &Var = F.Locals[Current->Id];
  RValue V = Current->Args.empty() ? captured(Var.Cell) : arg(0);
  B.storeValue(V, CGF.Slots[Current->Id], 0);
}
