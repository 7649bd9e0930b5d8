// Once C has seen a coroutine, the function that it starts with is whatever is
// at the top of its stack, and it may be started again after it has finished.

#include "capi/Threads.h"

#include "execution/Native.h"

using namespace luac::rt;
using Status = Coroutine::Status;

/// It links no frame, and so is no level of the stack.
LUAC_CALL static Results callTopOfStack(Closure *, uint64_t Header, uint64_t A0,
                                        uint64_t A1, uint64_t A2, uint64_t A3) {
  Value Callee = RunningCoroutine->View->pop();
  Closure *Body =
      Callee.isFunction() ? Callee.asFunction() : resolveCallee(Callee);
  return Body->code()(Body, Header, A0, A1, A2, A3);
}

static void refresh(lua_State *L) {
  static constexpr Builtin Starter = {callTopOfStack, nullptr};
  if (!L->isIdle())
    return;
  L->hideYielded();
  L->Thread->TheStatus = L->size() ? Status::Suspended : Status::Finished;
  L->Thread->Payload = Starter;
}

static void clear(lua_State *L) {
  L->hideYielded();
  L->truncate(0);
  L->Current = {};
  L->Marked = nullptr;
}

void luac::rt::startThreads() { ViewHooks = {refresh, clear}; }

Results luac::rt::runInThread(lua_State *L, Closure *Body, Results Arguments) {
  L->Thread->Payload = Body;
  return L->Thread->resume(Arguments);
}

lua_State *lua_newthread(lua_State *L) {
  LUAC_CROSS(lua_newthread, L);
  Coroutine *New = Coroutine::create(nullptr);
  New->Payload = {};
  L->push(New);
  return stateOf(*New);
}

lua_State *lua_tothread(lua_State *L, int Index) {
  Value V = L->get(Index);
  if (!V.isThread())
    return nullptr;
  LUAC_CROSS(lua_tothread, L, Index);
  return stateOf(*V.asThread());
}

int lua_pushthread(lua_State *L) {
  bool IsMain = L == MainCoroutine.View;
  L->push(IsMain ? &MainCoroutine : L->Thread);
  return IsMain;
}

int lua_status(lua_State *L) {
  const Coroutine &Thread = *L->Thread;
  if (Thread.TheStatus == Status::Failed)
    return errorStatus(Thread.Payload);
  return Thread.TheStatus == Status::Suspended && Thread.Home ? LUA_YIELD
                                                              : LUA_OK;
}

int lua_isyieldable(lua_State *L) { return L->Thread->isYieldable(); }

//===--- Resuming ---------------------------------------------------------===//

/// A host may resume the main thread. That cannot yield, so a coroutine takes
/// its place until the function ends.
static void replaceMainThread(lua_State *L) {
  if (L->Thread != &MainCoroutine || !L->isRunning() || luac_state.Top->Caller)
    return;
  Coroutine *Substitute = Coroutine::create(nullptr);
  Substitute->View = L;
  L->Thread = Substitute;
}

static void restoreMainThread(lua_State *L) {
  if (L == MainCoroutine.View && lua_status(L) != LUA_YIELD &&
      L->Thread->TheStatus != Status::Active)
    std::exchange(L->Thread, &MainCoroutine)->View = nullptr;
}

static int resume(lua_State *L, int NumArguments, int *NumResults) {
  Coroutine &Thread = *L->Thread;
  Results Arguments = Results::of(L->last(NumArguments));
  L->truncate(L->Top - NumArguments);
  L->hideYielded();
  refresh(L);
  *NumResults = 1;
  if (!Thread.canResume()) {
    L->push(Thread.whyNotResumable());
    return LUA_ERRRUN;
  }

  Results Values = Thread.resume(Arguments);
  L->hideYielded();
  if (Thread.TheStatus == Status::Failed)
    Values = Thread.Payload;
  else if (Thread.TheStatus == Status::Suspended)
    L->showYielded();
  L->pushResults(Values);
  *NumResults = static_cast<int>(Values.size());
  return lua_status(L);
}

int lua_resume(lua_State *L, lua_State *From, int NumArguments,
               int *NumResults) {
  LUAC_CROSS(lua_resume, L, From, NumArguments, NumResults);
  replaceMainThread(L);
  int Outcome = resume(L, NumArguments, NumResults);
  restoreMainThread(L);
  return Outcome;
}

int lua_resetthread(lua_State *L) {
  LUAC_CROSS(lua_resetthread, L);
  if (L->Thread->TheStatus == Status::Active) {
    if (!L->isRunning() || luac_state.Top->Caller)
      raiseLibraryError("cannot close a running coroutine");
    lua_settop(L, 0);
    return LUA_OK;
  }
  Value Error;
  bool Succeeded = L->Thread->close(Error);
  restoreMainThread(L);
  if (Succeeded)
    return LUA_OK;
  L->push(Error);
  return errorStatus(Error);
}

int lua_yieldk(lua_State *L, int NumResults, lua_KContext Context,
               lua_KFunction Continue) {
  LUAC_CROSS(lua_yieldk, L, NumResults, Context, Continue);
  if (!L->isRunning())
    raiseRuntimeError("attempt to yield a coroutine that is not running");
  Results Yielded = Results::of(L->last(NumResults));
  L->truncate(L->Top - NumResults);
  Results Arguments = yield(Yielded);
  L->hideYielded();
  L->pushResults(Arguments);
  L->Pending = {Continue, Continue ? LUA_YIELD : int(Arguments.size()),
                Context};
  return 0;
}
