// `__gc`. A collection only queues the objects that it finds dead, and revives
// them; their finalizers run later, at a safe point.

#ifndef LUAC_COLLECTOR_FINALIZERS_H
#define LUAC_COLLECTOR_FINALIZERS_H

#include "objects/Value.h"

namespace luac::rt {

/// Has no effect on an object that is still to be finalized.
void markForFinalization(Value Object);

bool hasObjectsToFinalize();

/// Inside the collector. Returns whether any finalizer is waiting to run.
bool resurrectFinalizable();

/// At a safe point: collects if enough objects have been marked for it since
/// the last time, however little memory they take.
void relieveFinalizerPressure();

/// If set, it is asked as each object is marked whether to collect early.
extern bool (*AreResourcesPilingUp)();

/// Runs the finalizers that are waiting, unless one is running already.
void runFinalizers();
/// Runs those of all objects, at the end of the program.
void runAllFinalizers();

/// Whether a finalizer is running, or the program is ending.
bool isFinalizing();

/// Hears of an error in a finalizer. In a dialect without warnings, it raises.
extern void (*OnFinalizerError)(Value Error);

} // namespace luac::rt

#endif // LUAC_COLLECTOR_FINALIZERS_H
