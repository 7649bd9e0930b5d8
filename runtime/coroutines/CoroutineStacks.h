// The frames of coroutines: how they leave a shared stack, and how the
// collector sees them.

#ifndef LUAC_COROUTINES_COROUTINESTACKS_H
#define LUAC_COROUTINES_COROUTINESTACKS_H

#include "coroutines/Coroutine.h"

namespace luac::rt {

/// A zeroed coroutine, which keeps alive what its frames point to or into.
Coroutine *allocateCoroutine();

/// Visits each coroutine that has frames and may have run since the last
/// collection, except the running one. It is for Collector.BeforeMarking, which
/// must call it every time.
void forEachChangedSleeper(void (*Visit)(Coroutine &));

/// Makes sure that Stack's resident, if any, can be moved out during the
/// caller's switch. Fails if there is no memory.
bool prepareToVacate(CoroutineStack &Stack);

/// Copies the resident out, if any. Nothing may be running on Stack.
void vacate(CoroutineStack &Stack);

} // namespace luac::rt

#endif // LUAC_COROUTINES_COROUTINESTACKS_H
