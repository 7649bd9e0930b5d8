// The stack below the running frame holds what earlier calls left there. A new
// frame seldom writes all of its words, and the collector scans the others too.
// A loop makes the same frames each time round, so a pointer in such a gap
// could hold up a finalizer for ever.
//
// So the dead stack is wiped at the first few safe points after a collection,
// which cleans the frames below a loop that waits. It is also wiped after an
// object gets a finalizer or becomes weak, for the frames that lead to the
// loop.

#ifndef LUAC_COLLECTOR_DEADSTACK_H
#define LUAC_COLLECTOR_DEADSTACK_H

#include "execution/Call.h"

extern "C" {
/// Set for good by the first weak table, or finalizer other than a file's. From
/// then on, compiled functions wipe what their new frames happen to hold.
extern bool luac_watches_deaths;
}

namespace luac::rt {

void startWipingAfterCollection();
void startWipingAfterMetatable();

/// At a safe point. It asks for another while there are wipes to come.
void continueWiping();

/// Zeroes the frame of the function that it is inlined into.
template <size_t Bytes> [[gnu::always_inline]] inline void clearHere() {
  char Dead[Bytes];
  __builtin_memset(Dead, 0, sizeof Dead);
  asm volatile("" : : "r"(Dead) : "memory");
}

/// Zeroes the stack below the caller.
template <size_t Bytes> [[gnu::noinline]] void clearBelow() {
  clearHere<Bytes>();
}

/// This is more than the frames of a library function take.
inline constexpr size_t WipedBytes = 4 << 10;

/// A safe point cannot wipe the gaps in its own frame. So where this is set, it
/// first gives the frame up, and starts again by way of a wipe.
extern bool IsWipeDue;

/// An evaluated function's native frame has gaps too, and is often made with no
/// safe point just before. So this many of the next such calls wipe first.
extern unsigned CallsToWipe;

/// That way, for a native function.
LUAC_CALL Results enterAfterWiping(Closure *Self, uint64_t Header, uint64_t A0,
                                   uint64_t A1, uint64_t A2, uint64_t A3);

template <auto Entry, class... Params>
[[gnu::noinline]] LUAC_CALL auto retryAfterWiping(Params... Args) {
  IsWipeDue = false;
  clearHere<WipedBytes>();
  [[clang::musttail]] return Entry(Args...);
}

/// Begins an entry point that has a safe point, given its name and parameters.
#define LUAC_WIPE_IF_DUE(ENTRY, ...)                                           \
  if (IsWipeDue) [[unlikely]]                                                  \
  [[clang::musttail]] return retryAfterWiping<ENTRY>(__VA_ARGS__)

} // namespace luac::rt

#endif // LUAC_COLLECTOR_DEADSTACK_H
