#include "Transforms/Speculation/Rewrite.h"

#include "LIR/Typing.h"
#include "Transforms/Lists.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

Rewrite::Rewrite(Builder &B, RewriteContext &Context, const Instr &I,
                 State &Now, bool MayExit)
    : B(B), P(B.P), Context(Context), I(I), MayExit(MayExit), Now(Now) {
  B.enter(Now.At);
  B.Where = I.Where;
  for (const Value *V : I.Operands)
    Operands.push_back(current(V));
}

Value *Rewrite::current(const Value *Original) const {
  return Original->isConstant() ? B.constant(Original->Const)
                                : Now.lookUp(Original->Number);
}

//===--- Guesses ----------------------------------------------------------===//

bool Rewrite::expects(size_t N, TypeSet Types) const {
  TypeSet Expected = expected(N);
  return (Expected.empty() ? Operands[N]->Type : Expected).mayBe(Types);
}

TypeSet Rewrite::numberPlan(size_t N) const {
  TypeSet Proved = Operands[N]->Type;
  if (Proved.is(types::Integer) || Proved.is(types::Float))
    return Proved;
  if (!MayExit || !expects(N, types::Number) ||
      (I.Likely.has(Hunch::Overloaded) && !expected(N).is(types::Number)))
    return types::None;
  bool IsOpen = guess(N).IsPartial || expected(N).empty();
  return (IsOpen ? Proved : expected(N)) & types::Number;
}

//===--- Guards -----------------------------------------------------------===//

Value *Rewrite::guard(Instr Guard) {
  assert(MayExit && "there is no generic version to exit to");
  if (!Exit) {
    Exit = {B.newBlock("exit"), Now.Bindings, Now.IsQuiet, Now.HasPolled};
    Exit.At->IsGeneric = true;
  }
  return B.guard(std::move(Guard), {Exit.At});
}

Value *Rewrite::guardType(size_t N, TypeSet Types) {
  Value *Tested = Operands[N];
  if (Tested->is(Types))
    return Tested;
  Instr Guard(Op::GuardType, Tested, {Types});
  Guard.Operands[0].Likely = guess(N);
  Value *Narrowed = guard(std::move(Guard));
  Narrowed->Name = Tested->Name;
  Now.narrow(Narrowed);
  std::ranges::replace(Operands, Tested, Narrowed);
  return Narrowed;
}

Value *Rewrite::guardNumber(size_t N) {
  TypeSet Plan = numberPlan(N);
  return guardType(N, Plan.empty() ? types::Number : Plan);
}

Value *Rewrite::guardPlainTable(size_t N) {
  Value *Table = guardType(N, types::Table);
  return P.Facts.HasMetatables ? guard(Instr(Op::GuardPlain, Table)) : Table;
}

Value *Rewrite::attempt(Instr Checked) {
  return needsNoCheck(P, Checked) ? B.value(withoutCheck(Checked))
                                  : guard(std::move(Checked));
}

Value *Rewrite::testType(Value *V, TypeSet Types, Block *Otherwise) {
  return V->is(Types) ? V
                      : B.guard(Instr(Op::GuardType, V, {Types}), {Otherwise});
}

//===--- Results ----------------------------------------------------------===//

Instr Rewrite::generic() const {
  Instr Copy = I;
  Copy.Operands.assign(Operands.begin(), Operands.end());
  for (Value *&V : Copy.Kept)
    V = current(V);
  Copy.Likely = {};
  closeShortList(P, Copy);
  return Copy;
}

void Rewrite::emit(Instr New) {
  IsGeneric |= New.may(effect::RunsLua);
  setResults(B.emit(std::move(New), I.Results.size()).Results);
}

void Rewrite::setResults(llvm::ArrayRef<Value *> Values) {
  for (auto [Original, V] : llvm::zip_equal(I.Results, Values)) {
    // What was proved of the operation holds however it is carried out.
    Value *Result = B.assume(V, Original->Type);
    if (Result->Name.empty() && !Result->isConstant())
      Result->Name = Original->Name;
    Now.bind(Original->Number, Result);
  }
}

void Rewrite::returnValues(llvm::ArrayRef<Value *> Values) {
  if (I.Is != Op::TailCall)
    return setResults(
        emitAdjust(B,
                   Instr(Op::Adjust, Values)
                       .with(Flag::AllResults, I.has(Flag::AllResults)),
                   I.Results.size()));
  Instr Return(Op::Return, Values);
  if (B.F.returnsUnboxed() && !Values.empty())
    Return.Operands[0] = B.assume(Values[0], B.F.ResultType);
  B.emit(std::move(Return));
}
