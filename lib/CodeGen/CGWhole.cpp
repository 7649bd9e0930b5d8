// Arithmetic on whole numbers in a dialect without integers, where a result
// that machine arithmetic would get wrong has to become a float. It follows
// wholeArithmetic in ABI/WholeNumbers.h.

#include "ABI/WholeNumbers.h"
#include "CodeGen/Activation.h"

using namespace llvm;
using namespace luac::codegen;
using luac::rt::Event;
using luac::rt::IntegerRange;

static IntegerRange rangeOf(Value *V) {
  auto *Known = dyn_cast<ConstantInt>(V);
  return Known ? IntegerRange::exactly(Known->getSExtValue()) : IntegerRange();
}

RValue Activation::emitWhole(Event Op, Value *X, Value *Y) {
  // emitDivision guards that a divisor is positive.
  if (luac::rt::staysWhole(Op, rangeOf(X),
                           Op == Event::Mod ? IntegerRange::positive()
                                            : rangeOf(Y)))
    return RValue::ofInteger(emitInteger(Op, X, Y));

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
    Result = emitInteger(Op, X, Y);
    IsExact =
        Op == Event::Unm ? B.CreateIsNotNull(X) : B.isWithin(Result, MaxWhole);
  }

  if (Speculates && !Current->Likely.Types.mayBe(types::Float)) {
    guard(IsExact);
    return RValue::ofInteger(Result);
  }
  Join Either(B, "whole");
  Either.addIf(IsExact, RValue::ofInteger(Result), "whole.float");
  Value *First = B.CreateSIToFP(X, CGM.Double);
  Either.add(
      RValue::ofFloat(emitFloat(Op, First, B.CreateSIToFP(Y, CGM.Double))));
  return Either.finish()[0];
}
