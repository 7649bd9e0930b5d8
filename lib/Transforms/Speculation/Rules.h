// How each of Lua's own operations is specialized. A rule that returns false
// has left the operation to its generic form.

#ifndef LUAC_TRANSFORMS_SPECULATION_RULES_H
#define LUAC_TRANSFORMS_SPECULATION_RULES_H

#include "Transforms/Speculation/Rewrite.h"

namespace luac::lir {

// Operators.cpp
bool specializeArithmetic(Rewrite &R);
bool specializeCompare(Rewrite &R);
bool specializeLength(Rewrite &R);

// Fields.cpp
bool specializeGetField(Rewrite &R);
bool specializeSetField(Rewrite &R);

// Elements.cpp
bool specializeGetIndex(Rewrite &R);
bool specializeSetIndex(Rewrite &R);
/// Whether it is `t[k] = nil`, other than at the end of a list.
bool removesKey(const Instr &I);

struct RawGetPlan {
  /// The key is likely to be in the array part.
  bool ExpectsArray;
  /// It exits if `__index` might have had a say.
  bool RespectsMetatable;
  /// If there are any, it exits unless the value has one of them.
  TypeSet Wanted = {};
};
Value *emitRawGet(Rewrite &R, Value *Table, Value *Key, RawGetPlan Plan);

// ForLoops.cpp
bool specializeForPrepare(Rewrite &R);
bool specializeForStep(Rewrite &R);
bool specializeIterate(Rewrite &R);
/// The one that an `iterate` is likely to call, if it can be inlined.
std::optional<Builtin> likelyIterator(const Program &P, const Instr &I);

} // namespace luac::lir

#endif // LUAC_TRANSFORMS_SPECULATION_RULES_H
