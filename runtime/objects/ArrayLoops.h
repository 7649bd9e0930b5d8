// What compiled loops ask of a table's array part.

#ifndef LUAC_OBJECTS_ARRAYLOOPS_H
#define LUAC_OBJECTS_ARRAYLOOPS_H

#include "objects/Table.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace luac::rt {

/// It says no for fewer than sixteen, and stops at the first 128 that fail.
inline bool allAre(const Tag *Tags, int64_t Count, Tag Wanted) {
  using Sixteen = uint64_t __attribute__((vector_size(16)));
  constexpr int64_t Width = sizeof(Sixteen), Run = 8 * Width;
  if (Count < Width)
    return false;
  auto DifferencesAt = [&](int64_t At) {
    Sixteen Loaded;
    std::memcpy(&Loaded, Tags + At, Width);
    return Loaded ^ static_cast<uint8_t>(Wanted) * (UINT64_MAX / 255);
  };
  Sixteen Found = DifferencesAt(Count - Width);
  int64_t At = 0;
  for (; At + Run <= Count; At += Run) {
    for (int64_t Part = 0; Part < Run; Part += Width)
      Found |= DifferencesAt(At + Part);
    if (Found[0] | Found[1])
      return false;
  }
  for (; At + Width < Count; At += Width)
    Found |= DifferencesAt(At);
  return !(Found[0] | Found[1]);
}

/// How many keys in a row from First on, up to Max, are in the array part with
/// that tag.
inline int64_t countElements(const Table &T, int64_t First, int64_t Max,
                             Tag Wanted) {
  if (!T.inArray(First))
    return 0;
  Max = std::min<int64_t>(Max, T.Capacity - First + 1);
  // The loop is about to read these, and need not wait for the tags to ask.
  for (int64_t At = 0; At < 32; At += 8)
    __builtin_prefetch(T.Array + First - 1 + At);
  const Tag *Tags = T.tags() + First - 1;
  if (allAre(Tags, Max, Wanted))
    return Max;
  return std::find_if(Tags, Tags + Max,
                      [&](Tag Each) { return Each != Wanted; }) -
         Tags;
}

/// T[Key] = V, in a loop that will do the same for each key up to Last.
inline void fillElement(Table &T, int64_t Key, Value V, int64_t Last) {
  // An error may yet end the loop, so it must not take much on trust.
  constexpr int64_t MaxFirstSize = 1024, MaxGrowth = 3, MaxPresized = 1 << 24;
  uint32_t Before = T.Capacity;
  T.setInteger(Key, V);
  if (T.Capacity <= Before || !T.inArray(Key) || Last <= T.Capacity)
    return;
  int64_t Trusted = std::clamp(Key * MaxGrowth, MaxFirstSize, MaxPresized);
  T.reserveArray(std::bit_ceil(static_cast<size_t>(std::min(Last, Trusted))));
}

} // namespace luac::rt

#endif // LUAC_OBJECTS_ARRAYLOOPS_H
