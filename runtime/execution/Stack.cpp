#include "execution/Stack.h"

#include "collector/Pages.h"
#include "execution/Attention.h"
#include "execution/Call.h"
#include "execution/Error.h"

#include <algorithm>
#include <bit>
#include <boost/context/detail/fcontext.hpp>
#include <cstdlib>

using namespace luac::rt;
namespace context = boost::context::detail;

static constexpr size_t StackSize =
    size_t(sizeof(void *) == 8 && UnusedPagesAreFree ? 256 : 96) << 20;
/// Below the limit there is room for a message handler, and below that for what
/// never checks: the C library, the collector, one function's own frame.
static constexpr size_t HandlerReserve = 512 << 10;
static constexpr size_t UncheckedReserve = 1 << 20;
static constexpr size_t GuardSize = UncheckedReserve / 16;
/// A stack limit is normally even. Its lowest bit says that it has been lowered
/// into the reserve.
static constexpr uintptr_t LoweredMark = 1;

/// Trimming leaves this much. It is a multiple of any page size.
static constexpr size_t UntrimmedSize = 1 << 20;

NativeStack luac::rt::MainStack;
bool luac::rt::HasStackOverflowed;
const NativeStack *luac::rt::RunningStack = &MainStack;

NativeStack NativeStack::map() {
  // Under a cap on mappings the heap needs most of it, and a shallower
  // stack is better than none.
  constexpr size_t MinSize = 4 * UncheckedReserve;
  size_t Share = std::bit_floor(mappingLimit() / 8);
  for (size_t Size = std::clamp(Share, MinSize, StackSize); Size >= MinSize;
       Size /= 4) {
    if (char *Memory = mapStackPages(Size, GuardSize))
      return {Memory, Memory + Size};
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
    discardPages(Low + GuardSize, Unused - GuardSize);
}

void luac::rt::setStackLimit(uintptr_t Limit) {
  luac_state.StackLimit = Limit;
  refreshPolls(Limit);
}

bool luac::rt::useStackReserve() {
  if (luac_state.StackLimit & LoweredMark)
    return false;
  HasStackOverflowed = true;
  setStackLimit(luac_state.StackLimit - HandlerReserve + LoweredMark);
  return true;
}

void luac::rt::runOnMainStack(void (*Body)()) {
  MainStack = NativeStack::map();
  if (!MainStack.Low)
    raiseOutOfMemory();
  auto Enter = [](context::transfer_t From) {
    setStackLimit(MainStack.limit());
    (*static_cast<void (**)()>(From.data))();
  };
  context::jump_fcontext(context::make_fcontext(MainStack.High,
                                                MainStack.High - MainStack.Low,
                                                Enter),
                         static_cast<void *>(&Body));
  std::abort();
}
