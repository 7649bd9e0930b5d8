// Arithmetic, comparison, length and concatenation.

#include "CodeGen/Activation.h"
#include "CodeGen/NaNSign.h"

using namespace llvm;
using namespace luac::codegen;
using luac::TypeSet;
using luac::rt::Event;
namespace types = luac::types;

/// The kinds of number to handle inline for operand N; none to leave it to the
/// runtime.
TypeSet Activation::numberPlan(size_t N) {
  RValue V = arg(N);
  if (V.is(types::Integer) || V.is(types::Float))
    return V.Types;
  if (!Speculates || !expects(N, types::Number) ||
      (Current->IsOverloaded && !expected(N).is(types::Number)))
    return types::None;
  if (Current->Args[N].Likely.IsPartial || expected(N).empty())
    return V.Types & types::Number;
  return expected(N) & types::Number;
}

//===--- Arithmetic -------------------------------------------------------===//

/// Other divisors are rare, and go to the slow track.
Value *Activation::emitDivision(Event Op, Value *X, Value *Y) {
  guard(B.CreateICmpSGT(Y, B.getInt64(0)));
  if (auto *Known = dyn_cast<ConstantInt>(Y)) {
    const APInt &Divisor = Known->getValue();
    if (!Divisor.isStrictlyPositive())
      return X;
    if (Divisor.isPowerOf2())
      return Op == Event::Mod ? B.CreateAnd(X, Divisor - 1)
                              : B.CreateAShr(X, Divisor.logBase2());
  }
  // For a negative X, X // Y is ~(~X // Y).
  Value *Sign = B.CreateAShr(X, 63), *Magnitude = B.CreateXor(X, Sign);
  if (Op == Event::IDiv)
    return B.CreateXor(B.CreateUDiv(Magnitude, Y), Sign);
  Value *Rest = B.CreateSRem(X, Y);
  return B.CreateAdd(Rest, B.CreateAnd(B.CreateAShr(Rest, 63), Y));
}

static Value *shiftLeft(ValueBuilder &B, Value *X, Value *Count) {
  Value *Back = B.CreateNeg(Count), *Width = B.getInt64(64);
  Value *Right = B.CreateSelect(B.CreateICmpULT(Back, Width),
                                B.CreateLShr(X, Back), B.getInt64(0));
  return B.CreateSelect(B.CreateICmpULT(Count, Width), B.CreateShl(X, Count),
                        Right);
}

Value *Activation::emitInteger(Event Op, Value *X, Value *Y) {
  switch (Op) {
  case Event::Add:
    return B.CreateAdd(X, Y);
  case Event::Sub:
    return B.CreateSub(X, Y);
  case Event::Mul:
    return B.CreateMul(X, Y);
  case Event::Mod:
  case Event::IDiv:
    return emitDivision(Op, X, Y);
  case Event::BAnd:
    return B.CreateAnd(X, Y);
  case Event::BOr:
    return B.CreateOr(X, Y);
  case Event::BXor:
    return B.CreateXor(X, Y);
  case Event::Shl:
    return shiftLeft(B, X, Y);
  case Event::Shr:
    return shiftLeft(B, X, B.CreateNeg(Y));
  case Event::Unm:
    return B.CreateNeg(X);
  default:
    return B.CreateNot(X);
  }
}

Value *Activation::emitFloat(Event Op, Value *X, Value *Y) {
  auto *Known = dyn_cast<ConstantFP>(Y);
  auto Divide = [&]() -> Value * {
    if (Known && Known->getValue().isFiniteNonZero())
      return B.CreateFDiv(X, Y);
    return B.CreateCall(CGM.pureFunction(OpaqueDivideName, 2), {X, Y});
  };
  switch (Op) {
  case Event::Add:
    return B.CreateFAdd(X, Y);
  case Event::Sub:
    return B.CreateFSub(X, Y);
  case Event::Mul:
    return B.CreateFMul(X, Y);
  case Event::Mod:
    return callRuntime(Runtime::FloatMod, {X, Y});
  case Event::Pow:
    if (Known && Known->isExactlyValue(2) &&
        P.Source.Language.SquaresByMultiplying)
      return B.CreateFMul(X, X);
    return callRuntime(Runtime::FloatPow, {X, Y});
  case Event::Div:
    return Divide();
  case Event::IDiv:
    return B.CreateUnaryIntrinsic(Intrinsic::floor, Divide());
  default:
    return B.CreateFNeg(X);
  }
}

/// Runs OnIntegers if both numbers are integers, and OnFloats if not.
static RValue dispatch(ValueBuilder &B, RValue X, RValue Y,
                       function_ref<RValue()> OnIntegers,
                       function_ref<RValue()> OnFloats) {
  if (!X.mayBe(types::Integer) || !Y.mayBe(types::Integer))
    return OnFloats();
  if (X.is(types::Integer) && Y.is(types::Integer))
    return OnIntegers();
  Join Result(B, "number");
  BasicBlock *Integers = B.newBlock("integers"), *Floats = B.newBlock("floats");
  B.CreateCondBr(
      B.both(B.hasType(X, types::Integer), B.hasType(Y, types::Integer)),
      Integers, Floats);
  B.enter(Integers);
  Result.add(OnIntegers());
  B.enter(Floats);
  Result.add(OnFloats());
  return Result.finish()[0];
}

/// X, given that X and Other are not both integers.
static RValue asMixed(RValue X, RValue Other) {
  return Other.is(types::Integer) && X.mayBe(types::Float)
             ? X.narrowed(types::Float)
             : X;
}

RValue Activation::emitNumeric(Event Op, RValue X, RValue Y) {
  auto OnFloats = [&](RValue Left, RValue Right) {
    Value *First = B.number(Left);
    return RValue::ofFloat(
        hideInfinity(B, emitFloat(Op, First, B.number(Right))));
  };
  if (Op == Event::Div || Op == Event::Pow)
    return OnFloats(X, Y);
  return dispatch(
      B, X, Y,
      [&] {
        Value *Left = B.integer(X), *Right = B.integer(Y);
        return P.Source.Language.HasIntegers
                   ? RValue::ofInteger(emitInteger(Op, Left, Right))
                   : emitWhole(Op, Left, Right);
      },
      [&] { return OnFloats(asMixed(X, Y), asMixed(Y, X)); });
}

/// Calls the metamethod of the operand that is expected to be a table, if one
/// is. The cache holds that table's shape, and the handler.
bool Activation::callHandler() {
  bool IsSecond = expected(0).is(types::Number);
  if (!expected(IsSecond).is(types::Table))
    return false;
  if (IsSecond)
    guardType(0, types::Number);
  Value *Table = B.address(guardType(IsSecond, types::Table));
  Value *Cache = CGM.newCache("handler");
  Value *Seen = B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Seen));
  Value *Known =
      B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Offset));
  Join Found(B, "handler");
  Found.addIfLikely(B.CreateICmpEQ(shapeOf(Table), Seen),
                    B.ofObject(Tag::Function, Known), "handler.find");
  Value *Fresh = callRuntime(Runtime::FindHandler,
                             {Table, B.getInt32(unsigned(Current->Operation)),
                              B.getInt32(IsSecond), Cache});
  guard(B.CreateIsNotNull(Fresh));
  Found.add(B.ofObject(Tag::Function, Fresh));
  Value *Handler = B.address(Found.finish()[0]);
  if (inlines(*Current))
    emitInlinedCall(Handler, {{arg(0), arg(1)}});
  else
    emitIndirectCall(Handler, {{arg(0), arg(1)}});
  return true;
}

void Activation::emitArithmetic() {
  if (Speculates && Current->IsOverloaded && callHandler())
    return;
  Event Op = Current->Operation;
  TypeSet Left = numberPlan(0), Right = numberPlan(1);
  if (rt::isBitwise(Op)) {
    Left = Left & types::Integer;
    Right = Right & types::Integer;
  }
  bool MayFail = (Op == Event::Mod || Op == Event::IDiv) &&
                 (Left & Right).mayBe(types::Integer) &&
                 !isPositiveConstant(B.integer(arg(1)));
  if (Left.empty() || Right.empty() || (MayFail && !Speculates)) {
    static_assert(unsigned(Runtime::BNot) == unsigned(Event::BNot));
    RValue X = arg(0);
    if (Current->SubtractsZero && X.mayBe(types::Float))
      X = B.select(B.hasType(X, types::Float),
                   emitNumeric(Event::Add, X.narrowed(types::Float), arg(1)),
                   X);
    RValue Result =
        B.ofPair(callRuntime(static_cast<Runtime>(Op), {X, arg(1)}));
    bool AreNumbers = !rt::isBitwise(Op) && arg(0).is(types::Number) &&
                      arg(1).is(types::Number);
    return setResult(Result.narrowed(AreNumbers ? types::Number : types::Any));
  }
  RValue X = guardType(0, Left);
  setResult(emitNumeric(Current->SubtractsZero ? Event::Add : Op, X,
                        guardType(1, Right)));
}

//===--- Comparison -------------------------------------------------------===//

/// Whether converting a number to a float loses nothing.
static Value *convertsExactly(ValueBuilder &B, RValue V) {
  if (V.is(types::Float) || !B.CGM.P.Source.Language.HasIntegers)
    return B.getTrue();
  return B.either(B.hasType(V, types::Float),
                  B.isWithin(B.integer(V), 1ULL << 53));
}

Value *Activation::compareNumbers(Event Op, RValue X, RValue Y) {
  static constexpr CmpInst::Predicate Predicates[][2] = {
      {CmpInst::ICMP_EQ, CmpInst::FCMP_OEQ},
      {CmpInst::ICMP_SLT, CmpInst::FCMP_OLT},
      {CmpInst::ICMP_SLE, CmpInst::FCMP_OLE}};
  const auto &Test = Predicates[unsigned(Op) - unsigned(Event::Eq)];
  return B.isTruthy(dispatch(
      B, X, Y,
      [&] {
        return B.ofBoolean(B.CreateCmp(Test[0], B.integer(X), B.integer(Y)));
      },
      [&] {
        RValue Left = asMixed(X, Y), Right = asMixed(Y, X);
        guard(B.both(convertsExactly(B, Left), convertsExactly(B, Right)));
        Value *First = B.number(Left);
        return B.ofBoolean(B.CreateCmp(Test[1], First, B.number(Right)));
      }));
}

Value *Activation::emitOrder() {
  Event Op = Current->Operation;
  TypeSet Left = numberPlan(0), Right = numberPlan(1);
  if (Left.empty() || Right.empty() || (!Speculates && Left != Right))
    return B.CreateIsNotNull(
        callRuntime(Op == Event::Lt ? Runtime::Less : Runtime::LessEqual,
                    {arg(0), arg(1)}));
  RValue X = guardType(0, Left);
  return compareNumbers(Op, X, guardType(1, Right));
}

/// `type(v) == "name"` as a test of v's tag; null if it is not that.
Value *Activation::compareTypeName(RValue Name, const lir::Operand &With) {
  if (!Name.TypeOf || !With.IsConstant)
    return nullptr;
  TypeSet Named = types::named(P.Constants[With.Id].Text);
  if (auto *Known = dyn_cast<ConstantInt>(Name.TypeOf))
    return B.getInt1(Named.mayBe(Tag(Known->getZExtValue())));
  return B.hasType({types::Any, Name.TypeOf}, Named);
}

Value *Activation::emitEquality() {
  RValue X = arg(0), Y = arg(1);
  if (Value *Test = compareTypeName(X, Current->Args[1]))
    return Test;
  if (Value *Test = compareTypeName(Y, Current->Args[0]))
    return Test;
  if (expected(0).is(types::Number) && expected(1).is(types::Number) &&
      !((Current->Args[0].Likely.Types | Current->Args[1].Likely.Types) &
        types::Falsy)
           .mask()) {
    TypeSet Left = numberPlan(0), Right = numberPlan(1);
    if (!Left.empty() && !Right.empty() && (Left | Right).mayBe(types::Float) &&
        (Speculates || Left == Right)) {
      X = guardType(0, Left);
      return compareNumbers(Event::Eq, X, guardType(1, Right));
    }
  }

  // For all but these types, equal values are identical.
  TypeSet Subtle = X.Types & Y.Types & (types::String | types::Userdata);
  if (P.HasMetatables)
    Subtle |= X.Types & Y.Types & types::Table;
  for (const lir::Operand &Arg : Current->Args)
    if (Arg.IsConstant &&
        P.Constants[Arg.Id].Text.size() <= rt::MaxInternedLength)
      Subtle = Subtle - types::String;
  bool MayCompareFloats = X.mayBe(types::Number) && Y.mayBe(types::Number) &&
                          (X.Types | Y.Types).mayBe(types::Float);
  if ((!Speculates || Current->IsOverloaded) &&
      (MayCompareFloats || !Subtle.empty()))
    return B.CreateIsNotNull(callRuntime(Runtime::Equal, {X, Y}));

  Value *SameTag = X.Types.isSingle()   ? B.hasType(Y, X.Types)
                   : Y.Types.isSingle() ? B.hasType(X, Y.Types)
                                        : B.CreateICmpEQ(B.tag(X), B.tag(Y));
  if ((X.Types & Y.Types).is(types::Nil | types::Boolean) && !MayCompareFloats)
    return SameTag;
  Value *SameBits = B.CreateICmpEQ(B.bits(X), B.bits(Y));
  Value *Identical = B.both(SameTag, SameBits);
  Value *IsSubtle =
      B.both(B.both(SameTag, B.CreateNot(SameBits)), B.hasType(X, Subtle));
  if (MayCompareFloats)
    IsSubtle = B.either(IsSubtle, B.either(B.hasType(X, types::Float),
                                           B.hasType(Y, types::Float)));
  if (IsSubtle == B.getFalse())
    return Identical;

  Join Result(B, "equal");
  BasicBlock *Plain = B.newBlock("equal.plain"),
             *Look = B.newBlock("equal.look");
  B.CreateCondBr(IsSubtle, Look, Plain);
  B.enter(Plain);
  Result.add(B.ofBoolean(Identical));
  B.enter(Look);
  if (Subtle.mayBe(types::String) &&
      (expected(0) | expected(1)).mayBe(types::String)) {
    BasicBlock *Text = B.newBlock("equal.string"),
               *Other = B.newBlock("equal.other");
    B.CreateCondBr(B.hasType(X, types::String), Text, Other);
    B.enter(Text);
    Value *Length =
        B.loadMember(CGM.Word, B.address(X), LUAC_MEMBER(String, Length));
    Result.addIfLikely(
        B.CreateICmpULE(Length,
                        ConstantInt::get(CGM.Word, rt::MaxInternedLength)),
        B.ofBoolean(B.getFalse()), "equal.long");
    B.CreateBr(Other);
    B.enter(Other);
  }
  Value *Answer = callRuntime(Runtime::TryEqual, {X, Y});
  guard(B.CreateICmpNE(Answer, B.getInt32(rt::EqualityNeedsHandler)));
  Result.add(B.ofBoolean(B.CreateIsNotNull(Answer)));
  return B.isTruthy(Result.finish()[0]);
}

//===--- Length and concatenation -----------------------------------------===//

void Activation::emitLength() {
  if (arg(0).is(types::String) ||
      (Speculates && expected(0).is(types::String))) {
    Value *Text = B.address(guardType(0, types::String));
    return setResult(RValue::ofInteger(stringLength(Text)));
  }
  if (!Speculates || Current->IsOverloaded || !expected(0).is(types::Table) ||
      Current->Access.HasMetatable)
    return setResult(B.ofPair(callRuntime(Runtime::Length, {arg(0)})));
  Value *Table = B.address(guardType(0, types::Table));
  guard(lacksMetatable(Table));
  setResult(RValue::ofInteger(rawLength(Table)));
}

void Activation::emitConcat() {
  size_t Count = Current->Args.size();
  Value *Parts = CGF.scratch(Count);
  bool IsPlain = true;
  for (size_t N = 0; N < Count; ++N) {
    B.storeValue(arg(N), Parts, N);
    IsPlain &= arg(N).is(types::String | types::Number);
  }
  RValue Result =
      B.ofPair(callRuntime(Current->Appends ? Runtime::Extend : Runtime::Concat,
                           {Parts, B.getInt64(Count)}));
  setResult(Result.narrowed(IsPlain ? types::String : types::Any));
}
