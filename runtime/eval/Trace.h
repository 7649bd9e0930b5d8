// Hooks and interrupts in evaluated code.
//
// To trace a function is to give each marked instruction a handler that calls
// the hook before it runs the instruction's own. So a function that is not
// traced pays only for a poll on entry and at each jump back. A function stays
// traced until it has run for a while with no hook to call.
//
// A frame's site tells the line of its latest event, since every mark and every
// instruction that may call sets it.

#ifndef LUAC_EVAL_TRACE_H
#define LUAC_EVAL_TRACE_H

#include "eval/EvalFrame.h"
#include "execution/Attention.h"

/// Ends a handler by going to the start of a loop.
#define LUAC_GO_BACK(TARGET)                                                   \
  do {                                                                         \
    if (luac_attention) [[unlikely]]                                           \
      [[clang::musttail]] return loopWithAttention(TARGET, EF);                \
    LUAC_GO(TARGET);                                                           \
  } while (false)

namespace luac::rt::eval {

/// Lets hooks and the debug library see into evaluated functions.
void startTracing();

// These two run a function in a frame that is the innermost and has its
// registers set. They call every hook that is due, and may return a TailCall's
// request.

Results runFromStart(const Prototype &Proto, EvalFrame &EF);

/// PC is the start of a statement or of a loop. It has a line event unless its
/// line is LastLine, which is zero after a jump back.
Results runFrom(const Prototype &Proto, EvalFrame &EF, const Instruction *PC,
                uint32_t LastLine);

Handler loopWithAttention;

/// Ends a function whose tail call of a native function has returned. PC
/// follows the call.
[[gnu::cold]] Results returnWithAttention(Results Returned,
                                          const Instruction *PC, EvalFrame &EF);

} // namespace luac::rt::eval

#endif // LUAC_EVAL_TRACE_H
