#ifndef LUAC_STDLIB_BASE_COLLECTOR_H
#define LUAC_STDLIB_BASE_COLLECTOR_H

namespace luac::rt {

/// A full collection, and then its finalizers. Only for a safe point.
void collectAndFinalize(bool ReleasesMemory = false);

/// As `collectgarbage` counts them.
double kilobytesInUse();

} // namespace luac::rt

#endif // LUAC_STDLIB_BASE_COLLECTOR_H
