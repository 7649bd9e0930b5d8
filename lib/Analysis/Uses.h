#ifndef LUAC_ANALYSIS_USES_H
#define LUAC_ANALYSIS_USES_H

#include "LIR/Function.h"

#include "llvm/ADT/BitVector.h"

namespace luac::lir {

/// By number, the values on which an instruction that must stay depends.
/// IgnoresRoots leaves out the values that are only kept alive.
llvm::BitVector findUsedValues(const Function &F, bool IgnoresRoots = false);

/// False if the table is only tested, or read by other names than Key.
bool mayReadField(const Value &Table, ConstantId Key);

/// Whether V is the `f` of `x:f()`, and nothing else.
bool isOnlyCalledAsMethod(const Value &V);

} // namespace luac::lir

#endif // LUAC_ANALYSIS_USES_H
