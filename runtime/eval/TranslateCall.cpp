// Calls and lists of values.

#include "eval/Translator.h"

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

/// The reference interpreter copies each item of a list to the next register.
uint32_t Translator::copiedOperand(const Expr *E) {
  uint32_t Free = NextRegister;
  Source From = operand(E);
  stepForCopy(From, Free, Reg::Limit + Items.size(), E->UseLine);
  return toRegister(From);
}

/// Most values of a call or of `...` stay in the transfer area, so the
/// instruction that consumes the list must be emitted next.
void Translator::pushLastItem(const Expr *E, List &Into) {
  Into.IsOpen = E->isMultiValued();
  uint32_t Index = NextRegister;
  if (isa<VarargExpr>(E)) {
    step(E->Line);
    emit(Unpack::allVarargs, Unpack{{}, Index, varargs(), 0});
    Items.emplace_back(reserve());
  } else {
    pushItem(E);
  }
  if (Into.IsOpen)
    OpenList = Index;
}

void Translator::pushItems(ExprList Values, List &Into) {
  if (Values.empty())
    return;
  for (const Expr *E : Values.first(Values.size() - 1))
    pushItem(E);
  pushLastItem(Values.back(), Into);
}

uint16_t Translator::sizeOf(List Pushed) const {
  size_t Count = Items.size() - Pushed.Begin;
  checkRegisters(Count);
  return static_cast<uint16_t>(Count);
}

/// Moves the list's registers to the end of the latest instruction.
void Translator::emitItems(List Pushed) {
  Out.appendTrailing(std::span<const Reg>(Items).subspan(Pushed.Begin));
  Items.resize(Pushed.Begin);
  OpenList = None;
}

void Translator::emitCall(const CallExpr *E, uint32_t Dest, bool IsTail) {
  uint32_t Free = NextRegister;
  List Arguments{Items.size()};
  uint32_t Callee = E->Method ? toRegister(loadedOperand(E->Callee))
                              : copiedOperand(E->Callee);
  if (E->Method) {
    Items.emplace_back(Callee);
    access({Source::at(Source::InRegister, Callee),
            Source::string(E->Method->Value), /*IsIndexed=*/true,
            describe(E->Callee)},
           NextRegister, E->Method->Line, Event::Index);
    Callee = reserve();
  }
  pushItems(E->Args, Arguments);
  // The arguments' registers are free during the call: the callee keeps alive
  // what it needs.
  NextRegister = Free;
  uint16_t Count = sizeOf(Arguments);
  emit(Call::select(Count, Arguments.IsOpen, IsTail),
       Call{{}, Dest, Callee, Count}, {E->Line, Event::Call, describeCall(E)});
  emitItems(Arguments);
}

void Translator::emitVarargs(const Expr *E, uint32_t Dest, size_t Count) {
  step(E->Line);
  emit(Unpack::varargs,
       Unpack{{}, Dest, varargs(), static_cast<uint16_t>(Count)});
}

/// Leaves exactly Count values in new registers, and returns the first. The
/// list ends on Line.
uint32_t Translator::evaluateAdjusted(ExprList Values, size_t Count,
                                      uint32_t Line) {
  uint32_t First = NextRegister;
  for (size_t I = 0; I < Values.size(); ++I) {
    const Expr *E = Values[I];
    size_t Wanted = I < Count;
    if (I < Count && I + 1 == Values.size() && E->isMultiValued())
      Wanted = Count - I;
    if (isa<VarargExpr>(E)) {
      emitVarargs(E, NextRegister, Wanted);
    } else {
      evaluateInto(E, NextRegister);
      if (Wanted > 1)
        emit(Unpack::results, Unpack{{},
                                     NextRegister,
                                     NextRegister,
                                     static_cast<uint16_t>(Wanted)});
    }
    // A surplus value lives until the last has been evaluated.
    reserve(std::max<size_t>(Wanted, I + 1 < Values.size()));
  }
  NextRegister = std::min<size_t>(NextRegister, First + Count);
  if (NextRegister < First + Count)
    stepForNils(NextRegister, First + Count - NextRegister, Line);
  while (NextRegister < First + Count)
    copy(Source());
  return First;
}
