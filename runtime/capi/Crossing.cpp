#include "capi/Crossing.h"

#include <cstdio>
#include <cstdlib>

using namespace luac::rt;

constinit thread_local bool luac::rt::IsOnLuaStack;
uint64_t luac::rt::Answer;

[[gnu::tls_model(
    "initial-exec")]] static constinit thread_local const char *WhyNotCross =
    "a Lua state can only be used by the thread that created it";

/// Where Lua's side waits while C code runs.
static Context Waiting;

void luac::rt::claimThread() {
  WhyNotCross = nullptr;
  IsOnLuaStack = true;
}

void luac::rt::forbidCrossing(const char *Reason) { WhyNotCross = Reason; }

void luac::rt::complain(const char *Message) {
  std::fprintf(stderr, "luac-llvm: %s\n", Message);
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
