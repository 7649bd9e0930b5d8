// Calls from C, and errors. A call that yields comes back to its own frame on
// Lua's stack, but not to the C function: see runAside.

#include "capi/Threads.h"
#include "execution/Native.h"

using namespace luac::rt;

/// Replaces the function at a position, and its arguments, with its results.
static void callAt(lua_State *L, size_t Position, int NumResults) {
  Results Returned =
      callWithList(L->Values[Position], L->last(L->Top - Position - 1));
  L->hideYielded();
  L->truncate(Position);
  L->pushResults(Returned, NumResults);
}

static int protectedCallAt(lua_State *L, size_t Position, int NumResults,
                           Value Handler) {
  Value Error;
  if (protect([&] { callAt(L, Position, NumResults); }, Error, Handler))
    return LUA_OK;
  L->truncate(Position);
  L->push(Error);
  return errorStatus(Error);
}

//===--- On another thread ------------------------------------------------===//

// Unless the thread is idle, the call runs in the current coroutine, and only
// its values come from the given thread.

static bool needsStarting(lua_State *L) {
  return !L->isRunning() && L->isIdle() && canNestResume();
}

static Results callAsBody(Args A) {
  luac_state.Top->setSite(&CallBarrier);
  return Value::integer(protectedCallAt(RunningCoroutine->View, A[1].Bits,
                                        static_cast<int>(A[2].Bits), A[3]));
}

static int callInThread(lua_State *L, size_t Position, int NumResults,
                        Value Handler) {
  static constexpr Builtin Body = {nativeCode<callAsBody>, nullptr};
  Results Arguments = Results::of(
      {Value(Tag::Integer, Position), Value::integer(NumResults), Handler});
  return static_cast<int>(
      runInThread(L, Value(Body).asFunction(), Arguments).Bits);
}

//===--- The API ----------------------------------------------------------===//

static bool canContinue(lua_State *L, lua_KFunction Continue) {
  return Continue && L->isRunning() && lua_isyieldable(L);
}

/// Runs Call, which returns a status, and lets it yield.
template <class Callable>
static void callYieldably(lua_State *L, lua_KContext Context,
                          lua_KFunction Continue, Callable Call) {
  uint64_t Before = L->epoch();
  allowYields();
  int Status = Call();
  luac_state.Top->setSite(&NativeSite);
  // As in the reference interpreter, an error goes to the continuation even if
  // the call never yielded.
  if (Status != LUA_OK || L->epoch() != Before)
    L->Pending = {Continue, Status == LUA_OK ? LUA_YIELD : Status, Context};
}

void lua_callk(lua_State *L, int NumArguments, int NumResults,
               lua_KContext Context, lua_KFunction Continue) {
  LUAC_CROSS(lua_callk, L, NumArguments, NumResults, Context, Continue);
  size_t Position = L->Top - NumArguments - 1;
  if (canContinue(L, Continue)) {
    callYieldably(L, Context, Continue, [&] {
      callAt(L, Position, NumResults);
      return LUA_OK;
    });
  } else if (!needsStarting(L)) {
    callAt(L, Position, NumResults);
  } else if (callInThread(L, Position, NumResults, {}) != LUA_OK) {
    raise(L->pop());
  }
}

int lua_pcallk(lua_State *L, int NumArguments, int NumResults, int HandlerIndex,
               lua_KContext Context, lua_KFunction Continue) {
  LUAC_CROSS(lua_pcallk, L, NumArguments, NumResults, HandlerIndex, Context,
             Continue);
  size_t Position = L->Top - NumArguments - 1;
  Value Handler = HandlerIndex ? L->get(HandlerIndex) : Value();
  if (needsStarting(L))
    return callInThread(L, Position, NumResults, Handler);
  auto Call = [&] { return protectedCallAt(L, Position, NumResults, Handler); };
  if (!canContinue(L, Continue))
    return Call();
  callYieldably(L, Context, Continue, Call);
  return LUA_OK;
}

int lua_error(lua_State *L) {
  LUAC_CROSS(lua_error, L);
  Value Error = L->pop();
  if (Error.isIdentical(OutOfMemoryMessage))
    raiseOutOfMemory();
  raise(Error);
}

int luaL_error(lua_State *L, const char *Format, ...) {
  luaL_where(L, 1);
  va_list Arguments;
  va_start(Arguments, Format);
  lua_pushvfstring(L, Format, Arguments);
  va_end(Arguments);
  lua_concat(L, 2);
  return lua_error(L);
}
