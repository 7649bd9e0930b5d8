// A handler cannot give up its function's registers, so it makes a tail call by
// returning a request in place of results. The entry point then jumps.

#ifndef LUAC_EVAL_TAILCALL_H
#define LUAC_EVAL_TAILCALL_H

#include "eval/EvalFrame.h"

/// Ends an entry point, by returning OUTCOME or making the call that it asks
/// for.
#define LUAC_LEAVE(FRAME, OUTCOME)                                             \
  do {                                                                         \
    (FRAME).leave();                                                           \
    if (!TailCall::isRequested(OUTCOME))                                       \
      return OUTCOME;                                                          \
    (FRAME).Caller->noteTailCall();                                            \
    TailCall Next = TailCall::take(OUTCOME, FRAME);                            \
    [[clang::musttail]] return Next.Callee->code()(                            \
        Next.Callee, Next.Header, Next.Payloads[0], Next.Payloads[1],          \
        Next.Payloads[2], Next.Payloads[3]);                                   \
  } while (false)

namespace luac::rt::eval {

struct TailCall {
  Closure *Callee;
  uint64_t Header;
  uint64_t Payloads[RegisterArguments];

  /// A request holds the complement of the header, which sets a bit that no
  /// summary of results has.
  Results request(EvalFrame &EF) const {
    EF.registers()[0] = {Payloads[0], Payloads[1]};
    EF.registers()[1] = {Payloads[2], Payloads[3]};
    return Register{reinterpret_cast<uintptr_t>(Callee), ~Header}.list();
  }

  static bool isRequested(Results Outcome) {
    return static_cast<int64_t>(Outcome.Summary) < 0;
  }

  static TailCall take(Results Request, EvalFrame &EF) {
    const Register *Saved = EF.registers();
    return {Request.first().asFunction(),
            ~Request.Summary,
            {Saved[0].Bits, Saved[0].Word, Saved[1].Bits, Saved[1].Word}};
  }
};

} // namespace luac::rt::eval

#endif // LUAC_EVAL_TAILCALL_H
