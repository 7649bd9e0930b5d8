// Specializes arithmetic, comparison and length.

#include "LIR/Typing.h"
#include "Transforms/Speculation/Rules.h"

using namespace luac;
using namespace luac::lir;

/// Whether a result that would not be a small whole number should rather exit
/// than become a float, in a dialect without integers.
static bool expectsWhole(const Rewrite &R, const Instr &Try) {
  return !R.P.language().HasIntegers && R.MayExit &&
         rt::keepsIntegers(Try.operation()) &&
         Try.Operands[0]->is(types::Integer) &&
         Try.Operands[1]->is(types::Integer) &&
         !R.I.result()->Likely.Types.mayBe(types::Float);
}

bool lir::specializeArithmetic(Rewrite &R) {
  Event Operator = R.I.has(Flag::SubtractsZero) ? Event::Add : R.I.operation();
  TypeSet Wanted = rt::isBitwise(Operator) ? types::Integer : types::Number;
  TypeSet Left = R.numberPlan(0) & Wanted, Right = R.numberPlan(1) & Wanted;
  if (Left.empty() || Right.empty())
    return false;
  // The one value of `x * x` cannot have two types.
  Value *X = R.guardType(0, Left);
  Value *Y = R.operand(1) == X ? X : R.guardType(1, Right);
  if (R.I.has(Flag::InFloats) && Y->mayBe(types::Integer))
    X = R.B.value(Op::ToFloat, X);
  Instr Try(Op::TryNumeric, {X, Y}, {Operator});
  Try.set(Flag::StaysWhole, expectsWhole(R, Try));
  if (!R.MayExit && !needsNoCheck(R.P, Try))
    return false;
  R.setResults(R.attempt(std::move(Try)));
  return true;
}

static Value *compareNumbers(Rewrite &R) {
  TypeSet Left = R.numberPlan(0), Right = R.numberPlan(1);
  if (Left.empty() || Right.empty())
    return nullptr;
  Value *X = R.guardType(0, Left);
  Value *Y = R.operand(1) == X ? X : R.guardType(1, Right);
  Instr Try(Op::TryCompare, {X, Y}, {R.I.operation()});
  return R.MayExit || needsNoCheck(R.P, Try) ? R.attempt(std::move(Try))
                                             : nullptr;
}

/// `type(v) == "name"` as a test of v's tag; null if it is not that.
static Value *compareTypeName(Rewrite &R) {
  for (size_t N : {0, 1}) {
    Value *Name = R.operand(N)->root();
    std::optional<std::string_view> With = R.P.stringOf(R.operand(1 - N));
    if (With && Name->isResultOf(Op::TypeName))
      return R.B.value(Op::HasType, Name->Def->Operands[0].V,
                       {types::named(*With)});
  }
  return nullptr;
}

static bool expectsFloatEquality(const Rewrite &R) {
  return R.expected(0).is(types::Number) && R.expected(1).is(types::Number) &&
         !(R.guess(0).Types | R.guess(1).Types).mayBe(types::Falsy) &&
         (R.numberPlan(0) | R.numberPlan(1)).mayBe(types::Float);
}

static Value *compareForEquality(Rewrite &R) {
  if (Value *Test = compareTypeName(R))
    return Test;
  if (Value *Test = expectsFloatEquality(R) ? compareNumbers(R) : nullptr)
    return Test;
  Instr Try(Op::TryEqual, {R.operand(0), R.operand(1)});
  Try.set(Flag::Shortcut, (R.expected(0) | R.expected(1)).mayBe(types::String));
  bool MayTry = R.MayExit && !R.I.Likely.has(Hunch::Overloaded);
  return MayTry || needsNoCheck(R.P, Try) ? R.attempt(std::move(Try)) : nullptr;
}

bool lir::specializeCompare(Rewrite &R) {
  Value *Result =
      R.I.operation() == Event::Eq ? compareForEquality(R) : compareNumbers(R);
  if (Result)
    R.setResults(Result);
  return Result;
}

bool lir::specializeLength(Rewrite &R) {
  if (R.operand(0)->is(types::String) ||
      (R.MayExit && R.expected(0).is(types::String))) {
    R.emit(Instr(Op::StringLength, R.guardType(0, types::String)));
    return true;
  }
  if (!R.MayExit || !R.expected(0).is(types::Table) ||
      R.I.Likely.has(Hunch::Overloaded) || R.I.Likely.has(Hunch::HasMetatable))
    return false;
  R.emit(Instr(Op::RawLength, R.guardPlainTable(0)));
  return true;
}
