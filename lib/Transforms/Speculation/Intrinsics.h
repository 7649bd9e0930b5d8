// Library functions that are compiled in place of a call.

#ifndef LUAC_TRANSFORMS_SPECULATION_INTRINSICS_H
#define LUAC_TRANSFORMS_SPECULATION_INTRINSICS_H

#include "Transforms/Speculation/Rewrite.h"

namespace luac::lir {

bool hasIntrinsic(Builtin Which);

/// Whether the fast version of this call will make no call.
bool callsIntrinsic(const Program &P, const Instr &Call);

bool specializeCall(Rewrite &R);

} // namespace luac::lir

#endif // LUAC_TRANSFORMS_SPECULATION_INTRINSICS_H
