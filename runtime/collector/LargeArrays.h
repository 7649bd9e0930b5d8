// A large array part has a kind of its own, so that the collector reads its
// tags first, and skips the payloads if none is a pointer.

#ifndef LUAC_COLLECTOR_LARGEARRAYS_H
#define LUAC_COLLECTOR_LARGEARRAYS_H

#include <cstddef>

namespace luac::rt {

/// Zeroed storage for an array part. Failure is a Lua error.
void *allocateElements(size_t Capacity);

} // namespace luac::rt

#endif // LUAC_COLLECTOR_LARGEARRAYS_H
