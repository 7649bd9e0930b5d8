#ifndef LUAC_ANALYSIS_RESULTTYPES_H
#define LUAC_ANALYSIS_RESULTTYPES_H

#include "ABI/Builtins.h"
#include "ABI/Site.h"
#include "Basic/LangOptions.h"

#include "llvm/ADT/ArrayRef.h"

namespace luac {

/// The types of an arithmetic or bitwise operator's result, given numbers.
inline TypeSet numericResult(rt::Event Op, TypeSet A, TypeSet B) {
  if (rt::isBitwise(Op))
    return types::Integer;
  if (Op == rt::Event::Div || Op == rt::Event::Pow)
    return types::Float;
  return (A & B & types::Integer) | ((A | B) & types::Float);
}

/// The types of a numeric `for`'s counter.
inline TypeSet counterType(TypeSet Start, TypeSet Limit, TypeSet Step,
                           const LangOptions &Language) {
  if (Start.is(types::Integer) && Step.is(types::Integer) &&
      (Language.HasIntegers || Limit.is(types::Integer)))
    return types::Integer;
  return (Start & Step & types::Integer) | types::Float;
}

/// The types of a builtin's first result where they follow from those of its
/// arguments; otherwise none.
inline TypeSet dependentResult(Builtin B, llvm::ArrayRef<TypeSet> Args) {
  TypeSet All;
  for (TypeSet Arg : Args)
    All |= Arg;
  switch (B) {
  case Builtin::MathRandom:
    return Args.empty() ? types::Float : types::Integer;
  case Builtin::MathFloor:
  case Builtin::MathCeil:
    return All.is(types::Integer) ? All : types::None;
  case Builtin::MathFMod:
    return All.is(types::Number) && Args.size() == 2
               ? numericResult(rt::Event::Mod, Args[0], Args[1])
               : types::None;
  case Builtin::MathAbs:
  case Builtin::MathMax:
  case Builtin::MathMin:
    return All.is(types::Number) ? All : types::None;
  default:
    return types::None;
  }
}

} // namespace luac

#endif // LUAC_ANALYSIS_RESULTTYPES_H
