// C code does not say what its objects own. So, as objects get finalizers, the
// process's descriptors and malloc's heap are measured now and then. Much
// growth in either brings on a collection.

#include "capi/Resources.h"

#include "collector/Finalizers.h"
#include "collector/Pacing.h"
#include "stdlib/io/File.h"
#include "stdlib/os/System.h"

#include <algorithm>
#include <utility>

#ifndef _WIN32
#include <poll.h>
#endif

#ifdef __GLIBC__
#if __GLIBC_PREREQ(2, 33)
#include <malloc.h>
// A static host may have a malloc of its own.
#pragma weak mallinfo2
#define LUAC_HAS_MALLINFO2
#endif
#endif

using namespace luac::rt;

namespace {

struct Reading {
  size_t Amount;
  /// How many items had to be visited to find it.
  size_t Effort;
};

/// Follows one resource. Its readings are spaced by how fast that grows.
class Gauge {
public:
  /// Counts an object. Allowed gives the growth to put up with, from a level.
  bool isOverdrawn(Reading (*Read)(), size_t (*Allowed)(size_t Level)) {
    if (++Objects < Interval)
      return false;
    auto [Amount, Effort] = Read();
    size_t Growth = Amount - std::min(Amount, std::exchange(Latest, Amount));
    Level = std::min(Level, Amount);
    size_t Budget = Allowed(Level);
    // A quarter of the budget at the present rate, if that is affordable.
    Interval = Growth ? Budget / 4 / (Growth / Objects + 1) : MaxInterval;
    Interval = std::min({Interval, 2 * Objects, MaxInterval, Budget});
    Interval = std::max(Interval, Effort / EffortPerObject);
    Objects = 0;
    if (Amount - Level <= Budget)
      return false;
    // The next reading tells what the finalizers have left.
    Level = SIZE_MAX;
    Interval = 1;
    return true;
  }

private:
  static constexpr size_t MaxInterval = 128, EffortPerObject = 64;

  /// The least that has been read since this last asked for a collection.
  size_t Level = SIZE_MAX;
  size_t Latest = SIZE_MAX, Objects = 0, Interval = 1;
};

} // namespace

static Reading readMalloc() {
#ifdef LUAC_HAS_MALLINFO2
  if (mallinfo2) {
    // It walks the free chunks, and each may well miss the cache.
    struct mallinfo2 Info = mallinfo2();
    return {Info.uordblks + Info.hblkhd, (Info.ordblks + Info.smblks) * 16};
  }
#endif
  return {};
}

static size_t allowedMallocGrowth(size_t) {
  constexpr size_t MinBytes = 8 << 20;
  return std::max(MinBytes, collectionCost());
}

/// The lowest free number is always taken first, so the count may stop at a run
/// of closed ones.
static Reading readDescriptors() {
  Reading Open = {};
#ifndef _WIN32
  constexpr long RunLength = 64;
  long Length = std::min(RunLength, maxOpenFiles());
  for (size_t Before = SIZE_MAX; Open.Amount != Before;) {
    pollfd Run[RunLength];
    for (long I = 0; I < Length; ++I)
      Run[I] = {static_cast<int>(Open.Effort++), 0, 0};
    if (poll(Run, Length, 0) < 0)
      break;
    Before = Open.Amount;
    Open.Amount += std::count_if(
        Run, Run + Length, [](pollfd P) { return P.revents != POLLNVAL; });
  }
#endif
  return Open;
}

void luac::rt::watchResources() {
  AreResourcesPilingUp = [] {
    static constinit Gauge Memory, Descriptors;
    return Memory.isOverdrawn(readMalloc, allowedMallocGrowth) ||
           Descriptors.isOverdrawn(readDescriptors, allowedAbandonedFiles);
  };
}
