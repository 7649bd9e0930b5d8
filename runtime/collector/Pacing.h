// When to collect sooner than libgc would, and when to give memory back.

#ifndef LUAC_COLLECTOR_PACING_H
#define LUAC_COLLECTOR_PACING_H

#include <cstddef>

namespace luac::rt {

/// Call it before the collector starts.
void initializePacing();

// These run inside the collector.

void noteCollectionStart();
void noteCollectionEnd();

/// The size of the heap's blocks that hold any object.
size_t bytesInBlocks();

/// What another collection would cost, as a number of bytes to mark.
size_t collectionCost();

/// Before an allocation: collects, and gives memory back, if either is due.
void keepPace();

/// After a collection that the program asked for: gives back the memory that it
/// has stopped using.
void releaseUnusedMemory();

} // namespace luac::rt

#endif // LUAC_COLLECTOR_PACING_H
