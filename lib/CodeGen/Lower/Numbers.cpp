// Arithmetic and comparison of numbers, and the functions of `math` and `bit`.

#include "CodeGen/Lower/Lowering.h"

#include "ABI/WholeNumbers.h"
#include "CodeGen/LLVMPasses/NaNSign.h"
#include "LIR/Typing.h"

using namespace llvm;
using namespace luac;
using namespace luac::codegen;
using lir::Flag;

using rt::Event;

//===--- Arithmetic -------------------------------------------------------===//

/// Other divisors are rare, and take the side exit.
static Value *emitDivision(Lowering &L, Event Op, Value *X, Value *Y) {
  ValueBuilder &B = L.B;
  L.exitUnless(B.CreateICmpSGT(Y, B.getInt64(0)));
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

static Value *emitInteger(Lowering &L, Event Op, Value *X, Value *Y) {
  ValueBuilder &B = L.B;
  switch (Op) {
  case Event::Add:
    return B.CreateAdd(X, Y);
  case Event::Sub:
    return B.CreateSub(X, Y);
  case Event::Mul:
    return B.CreateMul(X, Y);
  case Event::Mod:
  case Event::IDiv:
    return emitDivision(L, Op, X, Y);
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

static Value *emitFloat(Lowering &L, Event Op, Value *X, Value *Y) {
  ValueBuilder &B = L.B;
  auto *Known = dyn_cast<ConstantFP>(Y);
  auto Divide = [&]() -> Value * {
    if (Known && Known->getValue().isFiniteNonZero())
      return B.CreateFDiv(X, Y);
    return B.CreateCall(L.CGM.pureFunction(OpaqueDivideName, 2), {X, Y});
  };
  switch (Op) {
  case Event::Add:
    return B.CreateFAdd(X, Y);
  case Event::Sub:
    return B.CreateFSub(X, Y);
  case Event::Mul:
    return B.CreateFMul(X, Y);
  case Event::Mod:
    return L.callRuntime(Runtime::FloatMod, {X, Y});
  case Event::Pow:
    if (Known && Known->isExactlyValue(2) &&
        L.P.language().SquaresByMultiplying)
      return B.CreateFMul(X, X);
    return L.callRuntime(Runtime::FloatPow, {X, Y});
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

/// In a dialect without integers, a result that machine arithmetic would get
/// wrong has to become a float. It follows rt::wholeArithmetic.
static RValue emitWhole(Lowering &L, Event Op, Value *X, Value *Y) {
  ValueBuilder &B = L.B;
  if (lir::staysWhole(L.P, L.instr()))
    return RValue::ofInteger(emitInteger(L, Op, X, Y));

  Value *Result = nullptr, *IsExact = nullptr;
  if (Op == Event::Mul) {
    Value *Product =
        B.CreateBinaryIntrinsic(Intrinsic::smul_with_overflow, X, Y);
    Result = B.CreateExtractValue(Product, 0);
    IsExact = B.both(B.CreateNot(B.CreateExtractValue(Product, 1)),
                     B.isWithin(Result, MaxWhole));
    // Zero times a negative number is negative zero.
    if (!isPositiveConstant(X) && !isPositiveConstant(Y))
      IsExact = B.both(IsExact, B.either(B.CreateIsNotNeg(B.CreateOr(X, Y)),
                                         B.CreateIsNotNull(Result)));
  } else {
    Result = emitInteger(L, Op, X, Y);
    IsExact =
        Op == Event::Unm ? B.CreateIsNotNull(X) : B.isWithin(Result, MaxWhole);
  }

  if (L.instr().has(Flag::StaysWhole)) {
    L.exitUnless(IsExact);
    return RValue::ofInteger(Result);
  }
  Join Either(B, "whole");
  Either.addIf(IsExact, RValue::ofInteger(Result), "whole.float");
  Value *First = B.CreateSIToFP(X, L.CGM.Double);
  Either.add(RValue::ofFloat(
      emitFloat(L, Op, First, B.CreateSIToFP(Y, L.CGM.Double))));
  return Either.finish()[0];
}

void codegen::lowerNumeric(Lowering &L) {
  ValueBuilder &B = L.B;
  Event Op = L.instr().operation();
  RValue X = L.operand(0), Y = L.operand(1);
  auto OnFloats = [&](RValue Left, RValue Right) {
    Value *First = B.number(Left);
    return RValue::ofFloat(
        hideInfinity(B, emitFloat(L, Op, First, B.number(Right))));
  };
  auto OnIntegers = [&] {
    Value *Left = B.integer(X), *Right = B.integer(Y);
    return L.P.language().HasIntegers
               ? RValue::ofInteger(emitInteger(L, Op, Left, Right))
               : emitWhole(L, Op, Left, Right);
  };
  if (!rt::keepsIntegers(Op))
    return L.setResult(OnFloats(X, Y));
  L.setResult(dispatch(B, X, Y, OnIntegers,
                       [&] { return OnFloats(asMixed(X, Y), asMixed(Y, X)); }));
}

void codegen::lowerTryNumeric(Lowering &L) { lowerNumeric(L); }

void codegen::lowerToFloat(Lowering &L) {
  L.setResult(RValue::ofFloat(L.B.number(L.operand(0))));
}

//===--- Comparison -------------------------------------------------------===//

/// Whether converting a number to a float loses nothing.
static Value *convertsExactly(ValueBuilder &B, RValue V) {
  if (V.is(types::Float) || !B.CGM.P.language().HasIntegers)
    return B.getTrue();
  return B.either(B.hasType(V, types::Float),
                  B.isWithin(B.integer(V), 1ULL << 53));
}

void codegen::lowerCompareNumbers(Lowering &L) {
  ValueBuilder &B = L.B;
  const lir::Instr &I = L.instr();
  static constexpr CmpInst::Predicate Predicates[][2] = {
      {CmpInst::ICMP_EQ, CmpInst::FCMP_OEQ},
      {CmpInst::ICMP_SLT, CmpInst::FCMP_OLT},
      {CmpInst::ICMP_SLE, CmpInst::FCMP_OLE}};
  const auto &Test = Predicates[unsigned(I.operation()) - unsigned(Event::Eq)];
  RValue X = L.operand(0), Y = L.operand(1);
  auto OnIntegers = [&] {
    return B.ofBoolean(B.CreateCmp(Test[0], B.integer(X), B.integer(Y)));
  };
  auto OnFloats = [&] {
    RValue Left = asMixed(X, Y), Right = asMixed(Y, X);
    if (I.isGuard())
      L.exitUnless(B.both(convertsExactly(B, Left), convertsExactly(B, Right)));
    Value *First = B.number(Left);
    return B.ofBoolean(B.CreateCmp(Test[1], First, B.number(Right)));
  };
  L.setResult(dispatch(B, X, Y, OnIntegers, OnFloats));
}

void codegen::lowerTryCompare(Lowering &L) { lowerCompareNumbers(L); }

//===--- Library functions ------------------------------------------------===//

/// The baseline x86-64 has no instruction that rounds, but can truncate.
void codegen::lowerTryRound(Lowering &L) {
  ValueBuilder &B = L.B;
  CodeGenModule &CGM = L.CGM;
  bool IsFloor = L.P.builtinOf(L.instr().known()) == Builtin::MathFloor;
  Value *D = B.number(L.operand(0));
  // That far, an integer's conversion was exact too.
  L.exitUnless(B.CreateFCmpOLT(B.CreateUnaryIntrinsic(Intrinsic::fabs, D),
                               ConstantFP::get(CGM.Double, double(MaxWhole))));
  Value *Whole = B.CreateFPToSI(D, CGM.Int64);
  Value *Back = B.CreateSIToFP(Whole, CGM.Double);
  Value *Off = B.CreateZExt(
      IsFloor ? B.CreateFCmpOGT(Back, D) : B.CreateFCmpOLT(Back, D), CGM.Int64);
  Whole = IsFloor ? B.CreateSub(Whole, Off) : B.CreateAdd(Whole, Off);
  // Negative zero is a float.
  if (!L.P.language().HasIntegers)
    L.exitUnless(B.either(B.CreateIsNotNeg(B.CreateBitCast(D, CGM.Int64)),
                          B.CreateIsNotNull(Whole)));
  L.setResult(RValue::ofInteger(Whole));
}

void codegen::lowerAbsolute(Lowering &L) {
  ValueBuilder &B = L.B;
  RValue X = L.operand(0);
  RValue OfInteger = RValue::ofInteger(
      B.CreateBinaryIntrinsic(Intrinsic::abs, B.integer(X), B.getFalse()));
  RValue OfFloat =
      RValue::ofFloat(B.CreateUnaryIntrinsic(Intrinsic::fabs, B.number(X)));
  L.setResult(B.select(B.hasType(X, types::Integer), OfInteger, OfFloat));
}

void codegen::lowerFloatFunction(Lowering &L) {
  ValueBuilder &B = L.B;
  Builtin Which = *L.P.builtinOf(L.instr().known());
  Value *X = B.number(L.operand(0));
  L.setResult(RValue::ofFloat(
      Which == Builtin::MathSqrt
          ? B.CreateUnaryIntrinsic(Intrinsic::sqrt, X)
          : B.CreateCall(
                L.CGM.pureFunction(builtinInfo(Which, L.P.language()).Name, 1),
                X)));
}

static Value *toBits(ValueBuilder &B, RValue V) {
  Value *Bits = B.integer(V);
  // The addition rounds a float, and leaves its units in the lowest bits.
  if (!V.is(types::Integer))
    Bits = B.CreateBitCast(
        B.CreateFAdd(B.number(V), ConstantFP::get(B.CGM.Double, 0x1.8p52)),
        B.CGM.Int64);
  return B.CreateTrunc(Bits, B.CGM.Int32);
}

static Value *combineBits(ValueBuilder &B, Builtin Which, Value *X, Value *Y) {
  switch (Which) {
  case Builtin::BitToBit:
    return X;
  case Builtin::BitNot:
    return B.CreateNot(X);
  case Builtin::BitAnd:
    return B.CreateAnd(X, Y);
  case Builtin::BitOr:
    return B.CreateOr(X, Y);
  case Builtin::BitXor:
    return B.CreateXor(X, Y);
  case Builtin::BitLShift:
    return B.CreateShl(X, B.CreateAnd(Y, 31));
  case Builtin::BitRShift:
    return B.CreateLShr(X, B.CreateAnd(Y, 31));
  case Builtin::BitARShift:
    return B.CreateAShr(X, B.CreateAnd(Y, 31));
  case Builtin::BitRotateLeft:
    return B.CreateIntrinsic(B.CGM.Int32, Intrinsic::fshl, {X, X, Y});
  case Builtin::BitRotateRight:
    return B.CreateIntrinsic(B.CGM.Int32, Intrinsic::fshr, {X, X, Y});
  default:
    llvm_unreachable("not a function of `bit`");
  }
}

void codegen::lowerBitFunction(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *X = toBits(B, L.operand(0)), *Y = toBits(B, L.operand(1));
  Value *Result = combineBits(B, *L.P.builtinOf(L.instr().known()), X, Y);
  L.setResult(RValue::ofInteger(B.CreateSExt(Result, L.CGM.Int64)));
}
