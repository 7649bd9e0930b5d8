#include "capi/Crossing.h"

#include <cstdio>
#include <cstdlib>

using namespace luac::rt;

constinit thread_local bool luac::rt::IsOnLuaStack;
uint64_t luac::rt::Answer;

static constexpr char WrongThread[] =
    "a Lua state can only be used by the thread that created it";

[[gnu::tls_model(
    "initial-exec")]] static constinit thread_local const char *WhyNotCross =
    WrongThread;

/// Where Lua's side waits while C code runs.
static Context Waiting;

void luac::rt::claimThread() {
  WhyNotCross = nullptr;
  IsOnLuaStack = true;
}

bool luac::rt::ownsState() { return WhyNotCross != WrongThread; }

void luac::rt::forbidCrossing(const char *Reason) { WhyNotCross = Reason; }

void luac::rt::complain(const char *Message) {
  std::fprintf(stderr, "luac-llvm: %s\n", Message);
}

/// Another thread may be running Lua code, or waiting for input with a stream
/// locked. So nothing is finalized, and only the standard output is flushed.
void luac::rt::exitForSecondState() {
  std::fflush(stdout);
  complain("C code needs a second Lua state, as for a thread, but a process "
           "can have only one");
  std::_Exit(EXIT_FAILURE);
}

void luac::rt::awaitRequestsAt(Context LuaSide) {
  Waiting = LuaSide;
  WhyNotCross = nullptr;
}

static void arriveFromLua(Arrival From) {
  Waiting = From.fctx;
  IsOnLuaStack = false;
  if (From.data) [[unlikely]]
    serve(From);
}

void luac::rt::cross(Request Wanted) {
  if (WhyNotCross) [[unlikely]] {
    complain(WhyNotCross);
    std::abort();
  }
  IsOnLuaStack = true;
  arriveFromLua(switchContext(Waiting, &Wanted));
}

void luac::rt::runForLua(Arrival From) {
  arriveFromLua(From);
  IsOnLuaStack = true;
  switchContext(Waiting, nullptr);
  std::abort();
}
