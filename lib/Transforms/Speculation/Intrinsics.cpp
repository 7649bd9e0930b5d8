// Each intrinsic handles only its function's usual arguments. Guards send the
// rest, and a callee that turns out to be something else, to the generic
// version, which makes the call.
//
// To add one, write its rule and give it a row in the table below.

#include "Transforms/Speculation/Intrinsics.h"

#include "Transforms/Speculation/Rules.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;
using namespace luac::types;

namespace {

/// Argument N of the Lua call is operand N, since the callee is operand 0.
struct CallInfo {
  Builtin Which;
  size_t NumArgs;

  AttrValue known() const {
    return {attr::Known, ConstantPool::builtin(Which)};
  }
};

using Values = llvm::SmallVector<Value *, 4>;

struct Intrinsic {
  Builtin Which;
  unsigned MinArgs, MaxArgs;
  /// What the first argument has to be.
  TypeSet First;
  /// Returns all the results. A reference, so that no row can lack one.
  Values (&Rule)(Rewrite &, CallInfo);
  /// A further condition on the form of the call.
  bool (*Fits)(const Program &, const Instr &) = nullptr;
};

} // namespace

static Value *named(Rewrite &R, Builtin Which) {
  return R.B.constant(ConstantPool::builtin(Which));
}

static Value *integerOr(Rewrite &R, CallInfo Call, size_t N, int64_t Default) {
  return N > Call.NumArgs ? R.B.integer(Default) : R.guardType(N, Integer);
}

static bool takesAllResults(const Instr &Call) {
  return Call.has(Flag::AllResults) || Call.Is == Op::TailCall;
}

//===--- Basic functions --------------------------------------------------===//

static Values inlineAssert(Rewrite &R, CallInfo Call) {
  Values Results = {R.guardType(1, Truthy)};
  for (size_t N = 2; N <= Call.NumArgs; ++N)
    Results.push_back(R.operand(N));
  return Results;
}

static Values inlineIPairs(Rewrite &R, CallInfo) {
  if (R.P.language().HasRawIPairs)
    R.guardType(1, Table);
  else if (R.P.language().HasIPairsHandler)
    R.guardPlainTable(1);
  return {named(R, Builtin::IPairsStep), R.operand(1), R.B.integer(0)};
}

static Values inlinePairs(Rewrite &R, CallInfo) {
  R.guardPlainTable(1);
  return {named(R, Builtin::Next), R.operand(1), R.B.nil()};
}

static Values inlineRawGet(Rewrite &R, CallInfo) {
  Value *Object = R.guardType(1, Table);
  return {emitRawGet(
      R, Object, R.operand(2),
      {.ExpectsArray = R.expects(2, Integer), .RespectsMetatable = false})};
}

static Values inlineRawEqual(Rewrite &R, CallInfo) {
  if (R.expected(1) == Table && R.expected(2) == Table)
    return {R.B.value(
        Instr(Op::Identical, {R.guardType(1, Table), R.guardType(2, Table)})
            .with(Flag::Raw))};
  return {R.attempt(Instr(Op::TryEqual, {R.operand(1), R.operand(2)}))};
}

/// The error for a bad key has to come from the function.
static Values inlineRawSet(Rewrite &R, CallInfo) {
  Value *Object = R.guardType(1, Table);
  R.B.emit(Instr(Op::InitIndex,
                 {Object, R.guardType(2, Any - Nil - Float), R.operand(3)}));
  return {Object};
}

static Values inlineRawLen(Rewrite &R, CallInfo) {
  return {R.B.value(Op::RawLength, R.guardType(1, Table))};
}

static bool selectsFixedResults(const Program &P, const Instr &Call) {
  return Call.Rest != Tail::Results &&
         (Call.Rest == Tail::None || Call.Operands.size() == 2) &&
         (P.stringOf(Call.Operands[1]) == "#" || !takesAllResults(Call));
}

/// What is left of `select(n, ...)` once its function has been inlined.
static Values selectArguments(Rewrite &R, CallInfo Call) {
  Builder &B = R.B;
  auto Count = static_cast<int64_t>(Call.NumArgs - 1);
  if (R.P.stringOf(R.I.Operands[1]) == "#")
    return {B.integer(Count)};
  Value *First =
      R.guard(Instr(Op::GuardRange, {R.guardType(1, Integer), B.integer(1),
                                     B.integer(INT32_MAX)}));
  Values Results(R.I.Results.size(), B.nil());
  for (auto [N, Result] : llvm::enumerate(Results))
    for (int64_t At = 1; At + int64_t(N) <= Count; ++At)
      Result =
          B.value(Op::Select, {B.value(Op::Identical, {First, B.integer(At)}),
                               R.operand(1 + At + N), Result});
  return Results;
}

static Values inlineSelect(Rewrite &R, CallInfo Call) {
  if (R.I.Rest == Tail::None)
    return selectArguments(R, Call);
  Builder &B = R.B;
  if (R.P.stringOf(R.I.Operands[1]) == "#")
    return {B.value(Op::VarargCount)};
  Value *First =
      R.guard(Instr(Op::GuardRange, {R.guardType(1, Integer), B.integer(1),
                                     B.integer(INT32_MAX)}));
  Values Results;
  for (uint32_t N = 0; N < R.I.Results.size(); ++N)
    Results.push_back(B.value(Op::GetVararg, First, {{attr::Count, N}}));
  return Results;
}

static bool allowsMetatables(const Program &P, const Instr &) {
  return P.language().Metamethods;
}

static Values inlineSetMetatable(Rewrite &R, CallInfo) {
  Value *Object = R.guardType(1, Table);
  R.guard(Instr(Op::TrySetMetatable, {Object, R.guardType(2, Table)})
              .with(Flag::Delegates, R.I.has(Flag::Delegates)));
  return {Object};
}

static bool expectsNumber(const Program &, const Instr &Call) {
  return !Call.Operands[1].Likely.IsPartial &&
         !Call.Operands[1].Likely.Types.mayBe(String);
}

static Values inlineToNumber(Rewrite &R, CallInfo) {
  return {R.guardNumber(1)};
}

static Values inlineType(Rewrite &R, CallInfo) {
  return {R.B.value(Op::TypeName, R.operand(1))};
}

//===--- math and bit -----------------------------------------------------===//

static Values inlineAbs(Rewrite &R, CallInfo) {
  return {R.B.value(Op::Absolute, R.guardNumber(1))};
}

static Values inlineRounding(Rewrite &R, CallInfo Call) {
  Value *X = R.guardNumber(1);
  return {X->is(Integer) ? X : R.guard(Instr(Op::TryRound, X, {Call.known()}))};
}

static Values inlineExtreme(Rewrite &R, CallInfo Call) {
  Value *Best = R.guardNumber(1);
  for (size_t N = 2; N <= Call.NumArgs; ++N) {
    Value *Next = R.guardNumber(N), *Low = Best, *High = Next;
    if (Call.Which == Builtin::MathMin)
      std::swap(Low, High);
    Value *IsBetter =
        R.attempt(Instr(Op::TryCompare, {Low, High}, {Event::Lt}));
    Best = R.B.value(Op::Select, {IsBetter, Next, Best});
  }
  return {Best};
}

/// For those that the C library has under the same name.
static Values inlineFloatFunction(Rewrite &R, CallInfo Call) {
  return {R.B.value(Op::FloatFunction, R.guardNumber(1), {Call.known()})};
}

static Values inlineBitFunction(Rewrite &R, CallInfo Call) {
  Value *Result = R.guardNumber(1);
  // With one argument, `band` and its like only convert it.
  if (Call.NumArgs == 1 && Call.Which != Builtin::BitNot)
    Call.Which = Builtin::BitToBit;
  for (size_t N = std::min<size_t>(Call.NumArgs, 2); N <= Call.NumArgs; ++N)
    Result =
        R.B.value(Op::BitFunction, {Result, R.guardNumber(N)}, {Call.known()});
  return {Result};
}

//===--- string -----------------------------------------------------------===//

static bool isOneByte(const Instr &Call) {
  return Call.Operands.size() < 4 || Call.Operands[2].V == Call.Operands[3].V ||
         (Call.Rest == Tail::Results && Call.Operands.size() == 4);
}

/// The number of bytes in a range is not known, so neither is that of results.
static bool hasFixedByteCount(const Program &, const Instr &Call) {
  return isOneByte(Call) || (!takesAllResults(Call) && !Call.Results.empty());
}

/// With a last position, it handles a range that has all the bytes that are
/// wanted.
static Values inlineByte(Rewrite &R, CallInfo Call) {
  Builder &B = R.B;
  Value *Text = R.guardType(1, String), *First = integerOr(R, Call, 2, 1);
  uint32_t Count = isOneByte(R.I) ? 1 : R.I.Results.size();
  First = R.guard(Instr(Op::GuardByte, {First, Text}, {{attr::Count, Count}}));
  if (!isOneByte(R.I)) {
    Value *Last = R.guardType(3, Integer);
    Value *End = B.assume(
        B.value(Op::Numeric, {First, B.integer(Count - 1)}, {Event::Add}),
        Integer);
    R.guard(Instr(Op::GuardType,
                  B.value(Op::CompareNumbers, {End, Last}, {Event::Le}),
                  {Truthy}));
  }
  Values Bytes;
  for (uint32_t N = 0; N < Count; ++N)
    Bytes.push_back(B.value(Op::StringByte, {First, Text}, {{attr::Count, N}}));
  return Bytes;
}

static Values inlineChar(Rewrite &R, CallInfo) {
  Value *Byte =
      R.guard(Instr(Op::GuardRange, {R.guardType(1, Integer), R.B.integer(0),
                                     R.B.integer(256)}));
  return {R.B.value(Op::ByteString, Byte)};
}

static Values inlineLen(Rewrite &R, CallInfo) {
  return {R.B.value(Op::StringLength, R.guardType(1, String))};
}

static Values inlineSub(Rewrite &R, CallInfo Call) {
  return {R.B.value(Op::Substring,
                    {R.guardType(1, String), integerOr(R, Call, 2, 1),
                     integerOr(R, Call, 3, -1)})};
}

//===--- table ------------------------------------------------------------===//

static Values inlineInsert(Rewrite &R, CallInfo) {
  R.B.emit(Instr(Op::RawAppend, {R.guardPlainTable(1), R.operand(2)}));
  return {};
}

static Values inlineRemove(Rewrite &R, CallInfo) {
  Builder &B = R.B;
  Value *List = R.guardPlainTable(1);
  Value *Last =
      R.guard(Instr(Op::GuardBounds, {B.value(Op::RawLength, List), List}));
  Value *Removed = B.value(Op::LoadElement, {Last, List});
  B.emit(Instr(Op::StoreElement, {Last, List, B.nil()}).with(Flag::Pops));
  return {Removed};
}

static bool hasFewResults(const Program &, const Instr &Call) {
  return !takesAllResults(Call) && Call.Results.size() <= 8;
}

/// It handles a list that has a value for each result.
static Values inlineUnpack(Rewrite &R, CallInfo) {
  constexpr int64_t MaxSurplus = 200;
  Builder &B = R.B;
  Value *List = R.guardPlainTable(1);
  Values Results(R.I.Results.size());
  R.guard(Instr(Op::GuardRange,
                {B.value(Op::RawLength, List),
                 B.integer(int64_t(Results.size())), B.integer(MaxSurplus)}));
  for (auto [N, Result] : llvm::enumerate(Results))
    Result = B.value(
        Op::LoadElement,
        {R.guard(Instr(Op::GuardBounds, {B.integer(int64_t(N) + 1), List})),
         List});
  return Results;
}

//===--- The table --------------------------------------------------------===//

static constexpr Intrinsic Intrinsics[] = {
    {Builtin::Assert, 1, 8, Any, inlineAssert},
    {Builtin::IPairs, 1, 1, Any, inlineIPairs},
    {Builtin::Pairs, 1, 1, Table, inlinePairs},
    {Builtin::RawEqual, 2, 2, Any, inlineRawEqual},
    {Builtin::RawGet, 2, 2, Table, inlineRawGet},
    {Builtin::RawLen, 1, 1, Table, inlineRawLen},
    {Builtin::RawSet, 3, 3, Table, inlineRawSet},
    {Builtin::Select, 1, 9, Any, inlineSelect, selectsFixedResults},
    {Builtin::SetMetatable, 2, 2, Table, inlineSetMetatable, allowsMetatables},
    {Builtin::ToNumber, 1, 1, Number, inlineToNumber, expectsNumber},
    {Builtin::Type, 1, 1, Any, inlineType},
    {Builtin::BitAnd, 1, 8, Number, inlineBitFunction},
    {Builtin::BitARShift, 2, 2, Number, inlineBitFunction},
    {Builtin::BitLShift, 2, 2, Number, inlineBitFunction},
    {Builtin::BitNot, 1, 1, Number, inlineBitFunction},
    {Builtin::BitOr, 1, 8, Number, inlineBitFunction},
    {Builtin::BitRotateLeft, 2, 2, Number, inlineBitFunction},
    {Builtin::BitRotateRight, 2, 2, Number, inlineBitFunction},
    {Builtin::BitRShift, 2, 2, Number, inlineBitFunction},
    {Builtin::BitToBit, 1, 1, Number, inlineBitFunction},
    {Builtin::BitXor, 1, 8, Number, inlineBitFunction},
    {Builtin::MathAbs, 1, 1, Number, inlineAbs},
    {Builtin::MathACos, 1, 1, Number, inlineFloatFunction},
    {Builtin::MathASin, 1, 1, Number, inlineFloatFunction},
    {Builtin::MathCeil, 1, 1, Number, inlineRounding},
    {Builtin::MathCos, 1, 1, Number, inlineFloatFunction},
    {Builtin::MathExp, 1, 1, Number, inlineFloatFunction},
    {Builtin::MathFloor, 1, 1, Number, inlineRounding},
    {Builtin::MathLog, 1, 1, Number, inlineFloatFunction},
    {Builtin::MathMax, 2, 4, Number, inlineExtreme},
    {Builtin::MathMin, 2, 4, Number, inlineExtreme},
    {Builtin::MathSin, 1, 1, Number, inlineFloatFunction},
    {Builtin::MathSqrt, 1, 1, Number, inlineFloatFunction},
    {Builtin::MathTan, 1, 1, Number, inlineFloatFunction},
    {Builtin::StringByte, 1, 3, String, inlineByte, hasFixedByteCount},
    {Builtin::StringChar, 1, 1, Integer, inlineChar},
    {Builtin::StringLen, 1, 1, String, inlineLen},
    {Builtin::StringSub, 2, 3, String, inlineSub},
    {Builtin::TableInsert, 2, 2, Table, inlineInsert},
    {Builtin::TableRemove, 1, 1, Table, inlineRemove},
    {Builtin::TableUnpack, 1, 1, Table, inlineUnpack, hasFewResults},
};

static const Intrinsic *findIntrinsic(std::optional<Builtin> Which) {
  const Intrinsic *Found =
      std::ranges::find(Intrinsics, Which, &Intrinsic::Which);
  return Found == std::end(Intrinsics) ? nullptr : Found;
}

bool lir::hasIntrinsic(Builtin Which) { return findIntrinsic(Which); }

/// An open list of results is taken to have one, and a guard makes sure.
static size_t countArguments(const Instr &Call) {
  return Call.fixedOperands(1).size() + (Call.Rest == Tail::Results);
}

static const Intrinsic *intrinsicFor(const Program &P, const Instr &Call) {
  ConstantId Callee = Call.known();
  if (Callee == NoId && Call.Likely.Callees.size() == 1)
    Callee = Call.Likely.Callees[0];
  const Intrinsic *Form = findIntrinsic(P.builtinOf(Callee));
  size_t Count = countArguments(Call);
  if (!Form || Count < Form->MinArgs || Count > Form->MaxArgs ||
      (Call.Rest == Tail::Varargs && Form->Which != Builtin::Select) ||
      (Call.has(Flag::Delegates) && Form->Which != Builtin::SetMetatable) ||
      (Form->Fits && !Form->Fits(P, Call)))
    return nullptr;
  Guess Likely = Call.Operands[1].Likely;
  return Likely.IsPartial || Likely.Types.mayBe(Form->First) ? Form : nullptr;
}

bool lir::callsIntrinsic(const Program &P, const Instr &Call) {
  return intrinsicFor(P, Call);
}

/// A real call needs the table of `f(x, {__index = y})` after all.
static bool makeDelegator(Rewrite &R) {
  Instr Call = R.generic();
  Call.Operands.back() = R.B.value(Op::NewDelegator, Call.Operands.back().V);
  Call.set(Flag::Delegates, false);
  R.emit(std::move(Call));
  return true;
}

bool lir::specializeCall(Rewrite &R) {
  const Intrinsic *Form = R.MayExit ? intrinsicFor(R.P, R.I) : nullptr;
  if (!Form)
    return R.I.has(Flag::Delegates) && makeDelegator(R);

  CallInfo Call = {Form->Which, countArguments(R.I)};
  Value *Callee = R.guardType(0, types::Function);
  if (R.I.known() == NoId && Callee->Const != Call.known().Number)
    R.guard(Instr(Op::GuardCallee, Callee, {Call.known()}));
  if (R.I.Rest == Tail::Results) {
    Value *Count = R.operand(R.I.Operands.size() - 1), *One = R.B.integer(1);
    if (Count != One)
      R.guard(Instr(Op::GuardRange, {Count, One, One}));
  }
  R.returnValues(Form->Rule(R, Call));
  return true;
}
