// Lists of values, for the passes that learn how long one is.

#ifndef LUAC_TRANSFORMS_LISTS_H
#define LUAC_TRANSFORMS_LISTS_H

#include "LIR/Builder.h"

namespace luac::lir {

/// If I's tail is known to have at most one value, makes that a fixed operand.
/// A longer one stays in the transfer area.
void closeShortList(const Program &P, Instr &I);

/// The values that an `adjust` gives. Emits it only if they are not simply its
/// operands.
llvm::SmallVector<Value *, 4> emitAdjust(Builder &B, Instr Adjust,
                                         size_t NumResults);

} // namespace luac::lir

#endif // LUAC_TRANSFORMS_LISTS_H
