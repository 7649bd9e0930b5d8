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
/// The distance between stacks that are reserved together. With a power of two,
/// their page tables would compete for the same cache sets.
static constexpr size_t StackStride = StackSize + (18 << 20);
/// Below the limit there is room for a message handler, and below that for what
/// never checks: the C library, the collector, one function's own frame.
static constexpr size_t HandlerReserve = 512 << 10;
static constexpr size_t UncheckedReserve = 1 << 20;
static constexpr size_t GuardSize = UncheckedReserve / 16;
/// A stack limit is normally even. Its lowest bit says that it has been lowered
/// into the reserve.
static constexpr uintptr_t LoweredMark = 1;

/// This is more than most frames take.
static constexpr size_t ProbedSize = 2 << 10;

NativeStack luac::rt::MainStack;
bool luac::rt::HasStackOverflowed;
unsigned luac::rt::ResumesUntilReview = 1;
const NativeStack *luac::rt::RunningStack = &MainStack;

NativeStack NativeStack::map() {
  // Under a cap on mappings the heap needs most of it, and a shallower
  // stack is better than none.
  constexpr size_t MinSize = 4 * UncheckedReserve;
  size_t Share = std::bit_floor(mappingLimit() / 8);
  for (size_t Size = std::clamp(Share, MinSize, StackSize); Size >= MinSize;
       Size /= 4) {
    if (char *Memory = mapStackPages(Size)) {
      guardPages(Memory, GuardSize);
      return {Memory, Memory + Size};
    }
  }
  return {};
}

char *NativeStack::reserve(size_t Count) {
  return mapStackPages(Count * StackStride);
}

NativeStack NativeStack::within(char *Reserved, size_t Index) {
  char *Memory = Reserved + Index * StackStride;
  if (!guardPages(Memory, GuardSize))
    return {};
  return {Memory, Memory + StackSize};
}

uintptr_t NativeStack::limit() const {
  return reinterpret_cast<uintptr_t>(Low) + UncheckedReserve + HandlerReserve;
}

bool NativeStack::trim(const char *InUse, size_t Spare) const {
  size_t Unused = (InUse - Low) / Spare * Spare;
  if (Unused <= Spare + GuardSize)
    return false;
  Unused -= Spare;
  // Frames that reached this far would have left return addresses.
  uintptr_t Traces = 0;
  for (uintptr_t Word :
       std::span(reinterpret_cast<uintptr_t *>(Low + Unused - ProbedSize),
                 ProbedSize / sizeof(uintptr_t)))
    Traces |= Word;
  if (Traces)
    discardPages(Low + GuardSize, Unused - GuardSize);
  return Traces;
}

void NativeStack::discard() const {
  discardPages(Low + GuardSize, High - Low - GuardSize);
}

void luac::rt::setStackLimit(uintptr_t Limit) {
  luac_state.StackLimit = Limit;
  refreshPolls(Limit);
}

bool luac::rt::useStackReserve() {
  if (luac_state.StackLimit & LoweredMark)
    return false;
  HasStackOverflowed = true;
  ResumesUntilReview = 1;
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
