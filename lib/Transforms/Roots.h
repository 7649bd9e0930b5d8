// Which values have to be kept alive. An object may die early only if no weak
// table and no finalizer could tell.

#ifndef LUAC_TRANSFORMS_ROOTS_H
#define LUAC_TRANSFORMS_ROOTS_H

#include "LIR/Program.h"

namespace luac::lir {

/// Whether a value with these facts may be an object whose death can be seen.
bool isMortal(const Program &P, TypeSet Types, ConstantId Known);

/// Whether a local that holds V is needed to keep something alive.
bool needsRoot(const Program &P, const Function &F, Value *V);

/// Takes from I's keep-alive uses the values that need no root, and repeats.
void dropNeedlessRoots(const Program &P, const Function &F, Instr &I);

} // namespace luac::lir

#endif // LUAC_TRANSFORMS_ROOTS_H
