#ifndef LUAC_COLLECTOR_ISOLATION_H
#define LUAC_COLLECTOR_ISOLATION_H

namespace luac::rt {

/// Starts libgc so that it reads no environment variable, touches no signal,
/// starts no thread and prints no warning.
void startIsolatedCollector();

/// From now on another core helps to mark, if there is one. No Lua code runs
/// meanwhile.
void startSecondMarker();

} // namespace luac::rt

#endif // LUAC_COLLECTOR_ISOLATION_H
