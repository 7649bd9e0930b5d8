// C code does not always run on one of Lua's stacks. A host has its own. A C
// function that a coroutine calls runs on a side stack, because a coroutine's
// frames may be moved, and C expects pointers to its locals to stay good.
//
// Only Lua's stacks are scanned and catch errors. So an API function that may
// allocate, raise an error or run Lua code first crosses over, to where a loop
// is waiting to run it. Any other must hold no object that the state does not.

#ifndef LUAC_CAPI_CROSSING_H
#define LUAC_CAPI_CROSSING_H

#include "coroutines/Context.h"

#include <cstring>
#include <type_traits>

/// Begins FUNCTION, and has it start over on Lua's stack if it is not there.
#define LUAC_CROSS(FUNCTION, ...)                                              \
  if (!::luac::rt::IsOnLuaStack) [[unlikely]]                                  \
  return ::luac::rt::crossTo(FUNCTION, __VA_ARGS__)

namespace luac::rt {

/// Never true in a thread other than the one that owns the state.
[[gnu::tls_model(
    "initial-exec")]] extern constinit thread_local bool IsOnLuaStack;

/// Gives the state to the calling thread, which is on Lua's stack.
void claimThread();

/// Whether the state belongs to the calling thread.
bool ownsState();

/// Has every later crossing end the process, with Reason.
void forbidCrossing(const char *Reason);

/// Reports a misuse that no Lua code is there to catch.
void complain(const char *Message);

/// For code that cannot do without another state. Any thread may call it.
[[noreturn]] void exitForSecondState();

//===--- The C side -------------------------------------------------------===//

struct Request {
  void (*Run)(const void *Operands);
  const void *Operands;
};

/// Has Lua's side run the request. It may never come back.
void cross(Request Wanted);

/// Has the next request go to a context that has yet to start.
void awaitRequestsAt(Context LuaSide);

/// The body of a side stack's first frame.
[[noreturn]] void runForLua(Arrival From);

/// A result travels here, since the frame that asked for it may be gone.
extern uint64_t Answer;

template <class Result, class... Parameters>
[[gnu::noinline]] Result
crossTo(Result (*Function)(Parameters...),
        std::type_identity_t<Parameters>... Arguments) {
  auto Call = [&] { return Function(Arguments...); };
  auto Run = [](const void *Operands) {
    const auto &Pending = *static_cast<const decltype(Call) *>(Operands);
    if constexpr (std::is_void_v<Result>) {
      Pending();
    } else {
      static_assert(sizeof(Result) <= sizeof Answer);
      Result Given = Pending();
      std::memcpy(&Answer, static_cast<const void *>(&Given), sizeof Given);
    }
  };
  cross({Run, &Call});
  if constexpr (!std::is_void_v<Result>) {
    Result Given;
    std::memcpy(static_cast<void *>(&Given), &Answer, sizeof Given);
    return Given;
  }
}

//===--- Lua's side -------------------------------------------------------===//

/// Runs the C side, which first does Errand if there is one, until its next
/// request. That is the arrival's data, or null if it has finished. It is
/// inlined so that calls and returns pair up, and the returns are predicted.
[[gnu::always_inline]] inline Arrival
runCSide(Context CSide, const Request *Errand = nullptr) {
  return switchContext(CSide, const_cast<Request *>(Errand));
}

inline void serve(Arrival From) {
  const auto *Wanted = static_cast<const Request *>(From.data);
  Wanted->Run(Wanted->Operands);
}

} // namespace luac::rt

#endif // LUAC_CAPI_CROSSING_H
