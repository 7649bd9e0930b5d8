// Setting and calling hooks. Only native functions and the evaluator call them.

#ifndef LUAC_EXECUTION_HOOKS_H
#define LUAC_EXECUTION_HOOKS_H

#include "execution/Attention.h"
#include "execution/Call.h"

namespace luac::rt {

/// The first five have the C API's numbers.
enum class HookEvent : uint8_t {
  Call,
  Return,
  Line,
  Count,
  TailCall,
  TailReturn
};

/// The barrier between a hook and the function that it was called for.
struct HookFrame : Frame {
  /// Where an error of that function goes.
  const ErrorTrap *Trap;
  /// The results in a return event; in a call event, a native's arguments.
  std::span<Value> Transfer;
  HookEvent Event;
};
extern const Site HookBarrier;

/// Each is set by the part of the runtime that can set such a hook. Line is -1
/// if there is none.
using HookCaller = void(HookEvent Event, int32_t Line);
extern HookCaller *CallLuaHook, *CallForeignHook;

/// Set by the evaluator: has the running coroutine's frames report their steps.
extern void (*TraceFrames)();
/// Changes whenever a function ceases to be traced. It is never zero.
extern uint32_t TraceEpoch;

/// A Mask of zero removes the hook. It is safe in a signal handler.
void setHook(Coroutine &Thread, void (*ForeignHook)(), uint8_t Mask,
             int32_t Count);

/// Makes the running coroutine's frames ready for its hook.
void prepareForHooks();

// The rest are for the innermost frame, whose site must be valid.

/// Calls the hook, whose mask has asked for Event.
void callHook(HookEvent Event, int32_t Line = -1,
              std::span<Value> Transfer = {});

/// Each takes a pending interrupt, and calls the hook if it wants the event.
void reportCall(std::span<Value> NativeArguments = {});
/// Returns the results, which the hook may have changed.
[[gnu::cold]] Results reportReturn(Results Returned);

/// An error is about to unwind, and may end a hook.
void leaveFailedHook();

} // namespace luac::rt

#endif // LUAC_EXECUTION_HOOKS_H
