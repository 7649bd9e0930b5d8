#include "Analysis/Fold.h"

#include "ABI/NumberOperators.h"

using namespace luac;
using namespace luac::lir;
using rt::Event;

static bool isNumber(const Constant &C) {
  return C.Is == Constant::Integer || C.Is == Constant::Float;
}

ConstantId lir::foldArithmetic(ConstantPool &Pool, Event Op, ConstantId A,
                               ConstantId B, const LangOptions &Language) {
  Constant X = Pool[A], Y = Pool[B];
  if (!isNumber(X) || !isNumber(Y))
    return NoId;
  auto NumberOf = [](const Constant &C) {
    return C.Is == Constant::Integer ? rt::NumberValue::ofInteger(C.asInteger())
                                     : rt::NumberValue::ofFloat(C.asNumber());
  };
  auto Result = rt::applyArithmetic(Op, NumberOf(X), NumberOf(Y), Language);
  if (!Result)
    return NoId;
  if (Result->isInteger())
    return Pool.integer(Result->asInteger());
  // The sign of a NaN, which `print` shows, is for the target to decide.
  return std::isfinite(Result->asFloat()) ? Pool.number(Result->asFloat())
                                          : NoId;
}
