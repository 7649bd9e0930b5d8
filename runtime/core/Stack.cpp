#include "core/Stack.h"

#include "core/Call.h"
#include "core/Error.h"

#include <boost/context/detail/fcontext.hpp>
#include <cstdlib>
#include <gc/gc.h>
#include <sys/mman.h>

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

NativeStack luac::rt::MainStack;

NativeStack NativeStack::map() {
  // Under a cap on address space a shallower stack is better than none.
  for (size_t Size = StackSize; Size >= 4 * UncheckedReserve; Size /= 4) {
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

bool luac::rt::useStackReserve() {
  if (luac_state.StackLimit & LoweredMark)
    return false;
  luac_state.StackLimit -= HandlerReserve - LoweredMark;
  return true;
}

void luac::rt::noteStackSwitch(const NativeStack &Stack) {
  GC_stack_base Base{};
  Base.mem_base = Stack.High;
  GC_set_stackbottom(nullptr, &Base);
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
