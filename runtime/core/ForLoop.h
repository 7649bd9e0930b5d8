#ifndef LUAC_CORE_FORLOOP_H
#define LUAC_CORE_FORLOOP_H

#include "core/Value.h"

namespace luac::rt {

/// Checks the three values of a numeric `for` and converts them in place, to
/// integers if the counter is one and otherwise to floats. Returns whether the
/// body runs at all.
bool prepareForLoop(Value &Start, Value &Limit, Value &Step);

} // namespace luac::rt

#endif // LUAC_CORE_FORLOOP_H
