// The caches that all sites share, indexed by shape and key. A miss in an
// inline cache goes there, and so does a site without one.

#ifndef LUAC_OBJECTS_SHAREDCACHE_H
#define LUAC_OBJECTS_SHAREDCACHE_H

#include "objects/FieldCache.h"

namespace luac::rt {

/// What an access takes. An inline cache can express only the first.
enum class Route : uint8_t {
  /// The plan's cell.
  Direct,
  /// A load from the plan's cell, and from `__index` if that holds nil.
  Shadowing,
  /// A load for which the shape has no slot, and the plan no cell.
  Search,
  /// A store to the plan's cell, for which the table must first make room.
  Growing = Shadowing,
};

struct SharedCache {
  static constexpr uintptr_t RouteMask = 3;

  FieldCache Plan;
  /// The key's address plus the Route. So compiled code, which compares this
  /// with its key, takes only a direct one.
  uintptr_t KeyAndRoute;

  static SharedCache of(const FieldCache &Plan, const String *Key, Route Way) {
    return {Plan, uintptr_t(Key) + uintptr_t(Way)};
  }
  const String *key() const {
    return reinterpret_cast<const String *>(KeyAndRoute & ~RouteMask);
  }
  Route route() const { return static_cast<Route>(KeyAndRoute & RouteMask); }
  bool holds(const Shape *S, const String *Key) const {
    return Plan.Seen == S && key() == Key;
  }
};
static_assert(sizeof(SharedCache) == sizeof(SharedCacheLayout<uintptr_t>) &&
              alignof(String) > SharedCache::RouteMask);

} // namespace luac::rt

#endif // LUAC_OBJECTS_SHAREDCACHE_H
