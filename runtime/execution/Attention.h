// One word tells running code to leave its fast path.

#ifndef LUAC_EXECUTION_ATTENTION_H
#define LUAC_EXECUTION_ATTENTION_H

#include <atomic>
#include <cstdint>

extern "C" {
/// Not zero while the running coroutine has a hook to call, an interrupt to
/// take, or a compiled frame whose locals have been changed. A signal handler
/// may set it. Compiled code polls it in loops and at resume points.
/// Inside a hook or a finalizer, only the last of those counts.
extern volatile uint32_t luac_attention;
/// The stack's limit, or the highest address while luac_attention is set. One
/// comparison with it checks the stack and polls.
extern volatile uintptr_t luac_polled_limit;
}

namespace luac::rt {

struct Coroutine;

/// The bits of luac_attention. The first four are also the C API's masks.
enum AttentionBits : uint8_t {
  HookOnCall = 1,
  HookOnReturn = 2,
  HookOnLine = 4,
  HookOnCount = 8,
  AnyHook = HookOnCall | HookOnReturn | HookOnLine | HookOnCount,
  InterruptIsPending = 16,
  LocalsHaveChanged = 32,
};

/// One coroutine's reasons for attention. A signal handler may set its hook.
struct AttentionState {
  /// The lua_Hook, or null if debug.sethook gave the hook.
  void (*volatile ForeignHook)();
  /// The steps from one count event to the next, and how many are left.
  volatile int32_t Count, Countdown;
  /// Unless it is TraceEpoch, some of its evaluated frames may not be traced.
  volatile uint32_t TracedEpoch;
  volatile uint8_t Mask;
  /// The hook has a mask but no function, having been inherited.
  volatile bool IsSilent;
  /// A hook or a finalizer is running.
  volatile bool IsSuspended;
  /// The outermost compiled function whose locals debug.setlocal has changed;
  /// zero for none. Until that has left for the evaluator, so does any other.
  uint32_t ChangedFirstSlot;
  volatile uintptr_t ChangedFrame;
};

/// Until some coroutine has had a reason, a switch need not refresh the word.
extern volatile bool IsAttentionInUse;

/// Follows any change to the reasons, or to which coroutine is running. It is
/// safe in a signal handler.
[[gnu::cold]] void refreshAttention();

/// Follows a change to the stack's limit, or to which coroutine is running.
inline void refreshPolls(uintptr_t StackLimit) {
  luac_polled_limit = StackLimit;
  // A signal before the test has to see the change.
  std::atomic_signal_fence(std::memory_order_seq_cst);
  if (IsAttentionInUse) [[unlikely]]
    refreshAttention();
}

/// Sets the running coroutine's IsSuspended, and returns what it was.
bool suspendAttention(bool IsSuspended);

/// Asks for an error in the main coroutine. It is safe in a signal handler.
void requestInterrupt();
void cancelInterrupt();

/// Raises the error for a pending interrupt. Code that cannot call hooks comes
/// here when a poll finds luac_attention set.
[[noreturn]] void raiseInterrupt();

} // namespace luac::rt

#endif // LUAC_EXECUTION_ATTENTION_H
