// How much memory the program is using, to the byte.

#ifndef LUAC_COLLECTOR_USAGE_H
#define LUAC_COLLECTOR_USAGE_H

#include <cstddef>

namespace luac::rt {

/// What survived the latest collection, and what has been allocated since. It
/// is cheap enough to ask in a loop.
size_t bytesInUse();

} // namespace luac::rt

#endif // LUAC_COLLECTOR_USAGE_H
