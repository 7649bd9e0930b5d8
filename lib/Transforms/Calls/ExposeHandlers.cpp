// Turns an operator on what is likely to be a table, or a call of one, into a
// guarded call of its metamethod. That can then be inlined like any other.

#include "Transforms/Calls/Expansion.h"
#include "Transforms/Passes.h"

using namespace luac;
using namespace luac::lir;

namespace {

class Exposer {
public:
  Exposer(Builder &B, Instr &I) : B(B), I(I) {}

  /// Returns whether it replaced the instruction.
  bool run();

private:
  bool expects(size_t N, TypeSet Types) const {
    TypeSet Expected = I.Operands[N].expected(I.Operands[N]->Type);
    return !Expected.empty() && Expected.is(Types);
  }
  Value *guard(Instr Guard);
  Value *guardType(size_t N, TypeSet Types) {
    return guard(Instr(Op::GuardType, I.Operands[N].V, {Types}));
  }
  Value *guardHandler(Value *Table, Event Operation) {
    return guard(Instr(Op::GuardHandler, Table, {Operation}));
  }
  Instr callOf(llvm::ArrayRef<Value *> Operands) const;
  bool exposeArithmetic();
  bool exposeComparison();
  bool exposeLength();
  bool exposeCall();

  Builder &B;
  Instr &I;
  /// There from the first guard on.
  std::optional<Expansion> Arms;
};

} // namespace

Value *Exposer::guard(Instr Guard) {
  if (!Arms)
    Arms.emplace(B, I);
  return B.guard(std::move(Guard), {Arms->fallback(/*IsGeneric=*/true)});
}

Instr Exposer::callOf(llvm::ArrayRef<Value *> Operands) const {
  Instr Call(Op::Call, Operands);
  Call.Likely.Callees = I.Likely.Callees;
  return Call;
}

bool Exposer::exposeArithmetic() {
  // The second operand's handler counts only if the first has none.
  bool IsSecond = expects(0, types::Number);
  if (!expects(IsSecond, types::Table))
    return false;
  Value *Operands[] = {I.Operands[0], I.Operands[1]};
  if (IsSecond)
    Operands[0] = guardType(0, types::Number);
  Operands[IsSecond] = guardType(IsSecond, types::Table);
  Value *Handler =
      guard(Instr(Op::GuardHandler, Operands[IsSecond], {I.operation()})
                .with(Flag::Second, IsSecond));
  Arms->addCall(callOf({Handler, Operands[0], Operands[1]}));
  return true;
}

bool Exposer::exposeComparison() {
  if (!expects(0, types::Table) || !expects(1, types::Table))
    return false;
  Event Operator = I.operation();
  Value *Left = guardType(0, types::Table), *Right = guardType(1, types::Table);
  Value *Handler = guardHandler(Left, Operator);
  const LangOptions &Language = B.P.language();
  if (!(Operator == Event::Eq ? Language.HasMixedEquality
                              : Language.HasMixedOrder)) {
    Value *Other = guardHandler(Right, Operator);
    guard(Instr(Op::GuardType, B.value(Op::Identical, {Handler, Other}),
                {types::Truthy}));
  }
  if (Operator == Event::Eq) {
    lir::Block *Same = B.newBlock("eq.same"), *Other = B.newBlock("eq.other");
    B.branch(B.value(Instr(Op::Identical, {Left, Right}).with(Flag::Raw)), Same,
             Other);
    B.enter(Same);
    Arms->addReturn(Instr(Op::Return, B.boolean(true)));
    B.enter(Other);
  }
  Value *Answer = B.value(callOf({Handler, Left, Right}));
  Arms->addReturn(
      Instr(Op::Return, B.value(Op::HasType, Answer, {types::Truthy})));
  return true;
}

bool Exposer::exposeLength() {
  if (!expects(0, types::Table) || !B.P.language().HasTableLen)
    return false;
  Value *Table = guardType(0, types::Table);
  Instr Call = callOf({guardHandler(Table, Event::Len), Table, Table});
  Arms->addCall(std::move(Call));
  return true;
}

bool Exposer::exposeCall() {
  if (!expects(0, types::Table) || I.Rest == Tail::Results ||
      I.known() != NoId || I.get(attr::Function) != NoId ||
      I.has(Flag::Delegates))
    return false;
  Instr Call = I;
  Call.Operands[0] = guardType(0, types::Table);
  Value *Handler = guardHandler(Call.Operands[0], Event::Call);
  Call.Operands.insert(Call.Operands.begin(), Handler);
  Call.Likely.set(Hunch::Overloaded, false);
  // They are the handler's, and not the fallback's.
  I.Likely.Callees.clear();
  Arms->addCall(std::move(Call));
  return true;
}

bool Exposer::run() {
  bool IsExposed = I.Is == Op::Arithmetic ? exposeArithmetic()
                   : I.Is == Op::Compare  ? exposeComparison()
                   : I.Is == Op::Length   ? exposeLength()
                                          : I.isCall() && exposeCall();
  if (IsExposed)
    Arms->finish();
  return IsExposed;
}

void lir::exposeHandlers(Program &P, Function &F) {
  Builder B(P, F);
  B.rewrite([&](Instr &I) {
    return I.Likely.has(Hunch::Overloaded) && B.Current->isFast() &&
           Exposer(B, I).run();
  });
}
