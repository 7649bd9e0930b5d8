#include "Analysis/Fold.h"

#include "ABI/WholeNumbers.h"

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
  bool AreIntegers = X.Is == Constant::Integer && Y.Is == Constant::Integer;
  if (AreIntegers && !Language.HasIntegers) {
    if (auto Whole = rt::wholeArithmetic(Op, X.asInteger(), Y.asInteger()))
      return Pool.integer(*Whole);
  } else if (AreIntegers && Op != Event::Div && Op != Event::Pow) {
    if (Y.Bits == 0 && (Op == Event::Mod || Op == Event::IDiv))
      return NoId;
    return Pool.integer(
        rt::integerArithmetic(Op, X.asInteger(), Y.asInteger()));
  }
  if (rt::isBitwise(Op))
    return NoId;
  // The sign of a NaN, which `print` shows, is for the target to decide.
  double Result = rt::floatArithmetic(Op, X.asNumber(), Y.asNumber(), Language);
  return std::isfinite(Result) ? Pool.number(Result) : NoId;
}
