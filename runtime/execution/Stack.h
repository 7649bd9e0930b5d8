// Native stacks for Lua code. The process's own is too small: programs expect
// to recurse several hundred thousand calls deep.

#ifndef LUAC_EXECUTION_STACK_H
#define LUAC_EXECUTION_STACK_H

#include <cstddef>
#include <cstdint>

namespace luac::rt {

struct NativeStack {
  char *Low, *High;

  /// Reserves address space, which costs memory only as it is used. Low is null
  /// if there is none to be had.
  static NativeStack map();

  /// Reserves the address space of Count stacks, or returns null.
  static char *reserve(size_t Count);
  /// One of those. Low is null if it cannot be set up.
  static NativeStack within(char *Reserved, size_t Index);

  /// The ordinary value of ExecutionState::StackLimit on this stack.
  uintptr_t limit() const;

  /// If the stack has been used deeply, gives back the memory well below InUse
  /// and returns true. It leaves at least Spare, a multiple of the page size.
  bool trim(const char *InUse, size_t Spare = 1 << 20) const;
  /// Gives back all its memory.
  void discard() const;
};

/// The stack that the main script runs on.
extern NativeStack MainStack;
extern const NativeStack *RunningStack;

/// How much of the running stack is in use.
inline size_t runningStackBytes() {
  return RunningStack->High - static_cast<char *>(__builtin_frame_address(0));
}

/// Runs Body on MainStack, before the heap is set up. It must end the process.
[[noreturn]] void runOnMainStack(void (*Body)());

void setStackLimit(uintptr_t Limit);

/// Lowers the limit so that an overflow can be handled; catching the error
/// raises it again. Fails if it is already lowered.
bool useStackReserve();

/// Set by useStackReserve, so that the memory of a full stack can be given
/// back.
extern bool HasStackOverflowed;
/// Counts down to the next look for coroutines' stacks to trim.
extern unsigned ResumesUntilReview;

} // namespace luac::rt

#endif // LUAC_EXECUTION_STACK_H
