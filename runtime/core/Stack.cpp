#include "core/Stack.h"

#include "core/Call.h"
#include "core/Error.h"

#include <algorithm>
#include <bit>
#include <boost/context/detail/fcontext.hpp>
#include <cstdlib>
#include <sys/mman.h>
#include <sys/resource.h>

using namespace luac::rt;
namespace context = boost::context::detail;

static constexpr size_t StackSize = size_t(sizeof(void *) == 8 ? 256 : 48)
                                    << 20;
/// Below the limit there is room for a message handler, and below that for what
/// never checks: the C library, the collector, one function's own frame.
static constexpr size_t HandlerReserve = 512 << 10;
static constexpr size_t UncheckedReserve = 1 << 20;
/// Limits are even. An odd one has been lowered.
static constexpr uintptr_t LoweredMark = 1;

/// Trimming leaves this much. It is a multiple of any page size.
static constexpr size_t UntrimmedSize = 1 << 20;

NativeStack luac::rt::MainStack;
bool luac::rt::HasStackOverflowed;
const NativeStack *luac::rt::RunningStack = &MainStack;

size_t luac::rt::addressSpaceLimit() {
  rlimit Limit;
  if (getrlimit(RLIMIT_AS, &Limit) != 0)
    return SIZE_MAX;
  return static_cast<size_t>(std::min<rlim_t>(Limit.rlim_cur, SIZE_MAX));
}

NativeStack NativeStack::map() {
  // Under a cap on address space the heap needs most of it, and a shallower
  // stack is better than none.
  constexpr size_t MinSize = 4 * UncheckedReserve;
  size_t Share = std::bit_floor(addressSpaceLimit() / 8);
  for (size_t Size = std::clamp(Share, MinSize, StackSize); Size >= MinSize;
       Size /= 4) {
    void *Memory = mmap(nullptr, Size, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (Memory == MAP_FAILED)
      continue;
    mprotect(Memory, UncheckedReserve / 16, PROT_NONE);
#ifdef MADV_NOHUGEPAGE
    // Or the first frame would cost two megabytes.
    madvise(Memory, Size, MADV_NOHUGEPAGE);
#endif
    return {static_cast<char *>(Memory), static_cast<char *>(Memory) + Size};
  }
  return {};
}

uintptr_t NativeStack::limit() const {
  return reinterpret_cast<uintptr_t>(Low) + UncheckedReserve + HandlerReserve;
}

void NativeStack::trim(const char *InUse) const {
  size_t Unused = (InUse - Low) / UntrimmedSize * UntrimmedSize;
  if (Unused <= UntrimmedSize)
    return;
  Unused -= UntrimmedSize;
  // Frames that reached this far would have left return addresses.
  const char *End = Low + Unused;
  if (std::any_of(End - 2048, End, [](char Byte) { return Byte != 0; }))
    madvise(Low, Unused, MADV_DONTNEED);
}

bool luac::rt::useStackReserve() {
  if (luac_state.StackLimit & LoweredMark)
    return false;
  HasStackOverflowed = true;
  luac_state.StackLimit -= HandlerReserve - LoweredMark;
  return true;
}

void luac::rt::runOnMainStack(void (*Body)()) {
  MainStack = NativeStack::map();
  if (!MainStack.Low)
    raiseOutOfMemory();
  auto Enter = [](context::transfer_t From) {
    luac_state.StackLimit = MainStack.limit();
    (*static_cast<void (**)()>(From.data))();
  };
  context::jump_fcontext(context::make_fcontext(MainStack.High,
                                                MainStack.High - MainStack.Low,
                                                Enter),
                         static_cast<void *>(&Body));
  std::abort();
}
