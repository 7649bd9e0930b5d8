// Marking that goes on after the collector's own has ended, for what only weak
// tables and finalizers keep alive. Use it from Collector.AfterMarking alone.

#ifndef LUAC_COLLECTOR_MARKER_H
#define LUAC_COLLECTOR_MARKER_H

#include <cstddef>

namespace luac::rt {

/// Whether an object is marked, or lies outside the heap.
bool isAlive(const void *Object);

/// Marks an object and all that it leads to.
void markFrom(void *Object);

/// The size of all that markFrom has ever marked. It may wrap around.
size_t markedBytes();

/// If set, hears of each object that gets marked. It may call markFrom, which
/// then leaves the work for later.
extern void (*OnMarked)(void *Object);

} // namespace luac::rt

#endif // LUAC_COLLECTOR_MARKER_H
