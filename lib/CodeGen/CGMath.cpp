// The functions of `math` and `bit` that CGBuiltin.cpp emits in place of a
// call.

#include "Basic/Numeral.h"
#include "CodeGen/Activation.h"

using namespace llvm;
using namespace luac::codegen;

//===--- math -------------------------------------------------------------===//

/// The baseline x86-64 has no instruction that rounds, but can truncate.
RValue Activation::emitRounding(bool IsFloor, RValue X) {
  if (X.is(types::Integer))
    return X;
  Value *D = B.number(X);
  // That far, an integer's conversion was exact too.
  guard(B.CreateFCmpOLT(B.CreateUnaryIntrinsic(Intrinsic::fabs, D),
                        ConstantFP::get(CGM.Double, double(MaxWhole))));
  Value *Whole = B.CreateFPToSI(D, CGM.Int64);
  Value *Back = B.CreateSIToFP(Whole, CGM.Double);
  Value *Off = B.CreateZExt(
      IsFloor ? B.CreateFCmpOGT(Back, D) : B.CreateFCmpOLT(Back, D), CGM.Int64);
  Whole = IsFloor ? B.CreateSub(Whole, Off) : B.CreateAdd(Whole, Off);
  // Negative zero is a float.
  if (!P.Source.Language.HasIntegers)
    guard(B.either(B.CreateIsNotNeg(B.CreateBitCast(D, CGM.Int64)),
                   B.CreateIsNotNull(Whole)));
  return RValue::ofInteger(Whole);
}

RValue Activation::guardNumber(size_t N) {
  TypeSet Plan = numberPlan(N);
  return guardType(N, Plan.empty() ? types::Number : Plan);
}

RValue Activation::emitMath(Builtin Which, size_t NumArgs) {
  RValue X = guardNumber(1);
  switch (Which) {
  case Builtin::MathFloor:
  case Builtin::MathCeil:
    return emitRounding(Which == Builtin::MathFloor, X);
  case Builtin::MathAbs: {
    RValue OfInteger = RValue::ofInteger(
        B.CreateBinaryIntrinsic(Intrinsic::abs, B.integer(X), B.getFalse()));
    RValue OfFloat =
        RValue::ofFloat(B.CreateUnaryIntrinsic(Intrinsic::fabs, B.number(X)));
    return B.select(B.hasType(X, types::Integer), OfInteger, OfFloat);
  }
  case Builtin::MathMax:
  case Builtin::MathMin:
    for (size_t N = 2; N <= NumArgs; ++N) {
      RValue Y = guardNumber(N);
      X = B.select(Which == Builtin::MathMax
                       ? compareNumbers(lir::Event::Lt, X, Y)
                       : compareNumbers(lir::Event::Lt, Y, X),
                   Y, X);
    }
    return X;
  case Builtin::MathSqrt:
    return RValue::ofFloat(
        B.CreateUnaryIntrinsic(Intrinsic::sqrt, B.number(X)));
  default:
    return RValue::ofFloat(B.CreateCall(
        CGM.pureFunction(luac::builtinInfo(Which, P.Source.Language).Name, 1),
        B.number(X)));
  }
}

//===--- bit --------------------------------------------------------------===//

RValue Activation::emitBit(Builtin Which, size_t NumArgs) {
  auto Word = [&](size_t N) {
    RValue V = guardNumber(N);
    Value *Bits = B.integer(V);
    // The addition rounds a float, and leaves its units in the lowest bits.
    if (!V.is(types::Integer))
      Bits = B.CreateBitCast(
          B.CreateFAdd(B.number(V), ConstantFP::get(CGM.Double, 0x1.8p52)),
          CGM.Int64);
    return B.CreateTrunc(Bits, CGM.Int32);
  };
  auto Combine = [&](Value *X, Value *Y) -> Value * {
    switch (Which) {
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
    default:
      return B.CreateIntrinsic(
          CGM.Int32,
          Which == Builtin::BitRotateLeft ? Intrinsic::fshl : Intrinsic::fshr,
          {X, X, Y});
    }
  };
  Value *Result = Word(1);
  for (size_t N = 2; N <= NumArgs; ++N)
    Result = Combine(Result, Word(N));
  if (Which == Builtin::BitNot)
    Result = B.CreateNot(Result);
  return RValue::ofInteger(B.CreateSExt(Result, CGM.Int64));
}
