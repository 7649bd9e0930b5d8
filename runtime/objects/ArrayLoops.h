// What compiled loops ask of a table's array part.

#ifndef LUAC_OBJECTS_ARRAYLOOPS_H
#define LUAC_OBJECTS_ARRAYLOOPS_H

#include "objects/Table.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace luac::rt {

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
  constexpr uint64_t EachByte = UINT64_MAX / 255;
  auto Differences = [&](int64_t At) {
    uint64_t Eight;
    std::memcpy(&Eight, Tags + At, sizeof Eight);
    return Eight ^ static_cast<uint8_t>(Wanted) * EachByte;
  };
  int64_t Count = 0;
  while (Count + 32 <= Max &&
         !(Differences(Count) | Differences(Count + 8) |
           Differences(Count + 16) | Differences(Count + 24)))
    Count += 32;
  while (Count + 8 <= Max && !Differences(Count))
    Count += 8;
  while (Count < Max && Tags[Count] == Wanted)
    ++Count;
  return Count;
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
