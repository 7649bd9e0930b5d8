#ifndef LUAC_ANALYSIS_BUILTINRESULTS_H
#define LUAC_ANALYSIS_BUILTINRESULTS_H

#include "ABI/Builtins.h"
#include "Basic/LangOptions.h"
#include "LIR/Typing.h"

#include "llvm/ADT/ArrayRef.h"

namespace luac::lir {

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

} // namespace luac::lir

#endif // LUAC_ANALYSIS_BUILTINRESULTS_H
