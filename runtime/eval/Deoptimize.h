#ifndef LUAC_EVAL_DEOPTIMIZE_H
#define LUAC_EVAL_DEOPTIMIZE_H

#include "execution/Call.h"

namespace luac::rt::eval {

/// Takes the state of the innermost compiled function, which is at a resume
/// point. Returns what it must tail-call, at once and with no arguments, for
/// the evaluator to finish it.
Closure *deoptimize(const ScopedSite &Where, uint32_t Point);

} // namespace luac::rt::eval

#endif // LUAC_EVAL_DEOPTIMIZE_H
