#ifndef LUAC_ANALYSIS_USES_H
#define LUAC_ANALYSIS_USES_H

#include "LIR/Function.h"

#include "llvm/ADT/BitVector.h"

namespace luac::lir {

/// By number, the values on which an instruction that must stay depends.
/// IgnoresRoots leaves out the values that are only kept alive.
llvm::BitVector findUsedValues(const Function &F, bool IgnoresRoots = false);

} // namespace luac::lir

#endif // LUAC_ANALYSIS_USES_H
