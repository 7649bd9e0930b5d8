// Specializes the heads of both kinds of `for`.

#include "Analysis/Loops.h"
#include "Transforms/Speculation/Rules.h"

using namespace luac;
using namespace luac::lir;

//===--- Numeric for ------------------------------------------------------===//

/// A float limit, such as `2^k` or `n / 2`, is rounded towards the start. With
/// a step of unknown sign it has to be whole.
static Value *guardLimit(Rewrite &R, int64_t KnownStep) {
  if (!R.expected(1).mayBe(types::Float))
    return R.guardType(1, types::Integer);
  Value *Limit = R.guardNumber(1);
  if (Limit->is(types::Integer))
    return Limit;
  if (!KnownStep)
    return R.guard(Instr(Op::GuardType, R.B.value(Op::NormalizeKey, Limit),
                         {types::Integer}));
  Builtin Round = KnownStep > 0 ? Builtin::MathFloor : Builtin::MathCeil;
  return R.guard(Instr(Op::TryRound, Limit,
                       {{attr::Known, ConstantPool::builtin(Round)}}));
}

bool lir::specializeForPrepare(Rewrite &R) {
  auto IsInteger = [&](size_t N) {
    return R.operand(N)->is(types::Integer) ||
           (R.MayExit &&
            R.expects(N, N == 1 ? types::Number : types::Integer) &&
            (N == 1 || !R.expected(N).mayBe(types::Float)));
  };
  int64_t KnownStep = R.P.integerOf(R.operand(2)).value_or(0);
  if (!IsInteger(0) || !IsInteger(1) || !IsInteger(2) ||
      (!KnownStep && !R.MayExit))
    return false;

  Builder &B = R.B;
  Value *Start = R.guardType(0, types::Integer);
  Value *Step = R.guardType(2, types::Integer);
  Value *Limit = guardLimit(R, KnownStep);
  auto IsOrdered = [&](Value *Low, Value *High) {
    return B.value(Op::CompareNumbers, {Low, High}, {Event::Le});
  };
  Value *Runs = nullptr;
  if (KnownStep) {
    Runs = KnownStep > 0 ? IsOrdered(Start, Limit) : IsOrdered(Limit, Start);
  } else {
    // From 1 on, a range of 2^64 - 1 integers is all but zero.
    R.guard(Instr(Op::GuardRange, {Step, B.integer(1), B.integer(-1)}));
    Runs =
        B.value(Op::Select, {IsOrdered(B.integer(1), Step),
                             IsOrdered(Start, Limit), IsOrdered(Limit, Start)});
  }
  R.setResults({Runs, Start, Limit, Step});
  return true;
}

bool lir::specializeForStep(Rewrite &R) {
  if (R.MayExit && R.expected(0).isSingle())
    R.guardType(0, R.expected(0));
  // The three are the same kind of number, so an integer step is as written.
  std::optional<int64_t> Step = knownStep(R.P, R.I);
  if (!Step || !R.operand(0)->is(types::Integer))
    return false;
  R.emit(Instr(Op::ForStep,
               {R.operand(0), R.B.assume(R.operand(1), types::Integer),
                R.B.integer(*Step)}));
  return true;
}

//===--- Generic for ------------------------------------------------------===//

std::optional<Builtin> lir::likelyIterator(const Program &P, const Instr &I) {
  std::optional<Builtin> Which = I.Likely.Callees.size() == 1
                                     ? P.builtinOf(I.Likely.Callees[0])
                                     : std::nullopt;
  return Which == Builtin::Next || Which == Builtin::IPairsStep ? Which
                                                                : std::nullopt;
}

/// The loop may have fewer variables than these results provide for, or more.
static llvm::SmallVector<Value *, 4> padded(Rewrite &R,
                                            llvm::ArrayRef<Value *> Results) {
  llvm::SmallVector<Value *, 4> All(Results);
  All.resize(R.I.Results.size(), R.B.nil());
  return All;
}

/// Guard emits a guard, whether it leads to a side exit or not.
static void guardIterator(Value *Iterator, Builtin Which,
                          llvm::function_ref<Value *(Instr)> Guard) {
  if (ConstantId Known = ConstantPool::builtin(Which); Iterator->Const != Known)
    Guard(Instr(Op::GuardCallee, Iterator, {{attr::Known, Known}}));
}

static void iterateArray(Rewrite &R) {
  Builder &B = R.B;
  guardIterator(R.guardType(0, types::Function), Builtin::IPairsStep,
                [&](Instr Guard) { return R.guard(std::move(Guard)); });
  Value *Table = R.guardType(1, types::Table);
  Value *Key =
      B.value(Op::Numeric, {R.guardType(2, types::Integer), B.integer(1)},
              {Event::Add});
  Value *Element = emitRawGet(
      R, Table, Key, {.ExpectsArray = true, .RespectsMetatable = true});
  Value *More = B.value(Op::HasType, Element, {types::Any - types::Nil});
  R.setResults(padded(R, {More, R.operand(3), Key, Element}));
}

/// Follows a cursor, and so never has to find the previous key again. Both
/// versions must do so, or the other would find the cursor out of date.
static void iterateTable(Rewrite &R) {
  Builder &B = R.B;
  lir::Block *Other = R.MayExit ? nullptr : B.newBlock("pairs.call");
  auto Guard = [&](Instr New) {
    return Other ? B.guard(std::move(New), {Other}) : R.guard(std::move(New));
  };
  auto Narrow = [&](size_t N, TypeSet Types) {
    return Other ? R.testType(R.operand(N), Types, Other)
                 : R.guardType(N, Types);
  };
  guardIterator(Narrow(0, types::Function), Builtin::Next, Guard);
  Value *Table = Narrow(1, types::Table);
  Value *Cursor = Guard(Instr(Op::GuardCursor, {R.operand(3), R.operand(2)}));
  Guess Keys = R.I.Results[2]->Likely;
  Instr Next(Op::NextEntry, {Cursor, Table});
  Next.set(Flag::Shortcut,
           R.MayExit && (Keys.IsPartial || Keys.Types.mayBe(types::Integer)));
  auto Entry = padded(R, B.emit(std::move(Next)).Results);
  if (!Other)
    return R.setResults(Entry);

  Join Stepped(B, "pairs.stepped");
  Stepped.add(Entry);
  B.enter(Other);
  Stepped.add(B.emit(R.generic(), R.I.Results.size()).Results);
  R.setResults(Stepped.finish());
}

bool lir::specializeIterate(Rewrite &R) {
  std::optional<Builtin> Iterator = likelyIterator(R.P, R.I);
  if (Iterator == Builtin::Next)
    iterateTable(R);
  else if (Iterator == Builtin::IPairsStep && R.MayExit)
    iterateArray(R);
  else
    return false;
  return true;
}
