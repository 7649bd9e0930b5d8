#ifndef LUAC_OPERATORS_FORLOOP_H
#define LUAC_OPERATORS_FORLOOP_H

#include "objects/Value.h"

namespace luac::rt {

/// Checks the three values of a numeric `for` and converts them in place, to
/// integers if the counter is one and otherwise to floats. Returns whether the
/// body runs at all.
bool prepareForLoop(Value &Start, Value &Limit, Value &Step);

} // namespace luac::rt

#endif // LUAC_OPERATORS_FORLOOP_H
