// One word tells running code to leave its fast path.

#ifndef LUAC_EXECUTION_ATTENTION_H
#define LUAC_EXECUTION_ATTENTION_H

#include <cstdint>

extern "C" {
/// Not zero while the running coroutine has a hook to call, an interrupt to
/// take, or a compiled frame whose locals have been changed. A signal handler
/// may set it. Compiled code polls it in loops and on entry to functions.
extern volatile uint32_t luac_attention;
}

namespace luac::rt {

/// Raises the error for a pending interrupt. Code that cannot call hooks comes
/// here when a poll finds luac_attention set.
[[noreturn]] void raiseInterrupt();

} // namespace luac::rt

#endif // LUAC_EXECUTION_ATTENTION_H
