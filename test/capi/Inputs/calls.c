#include "module.h"

static int call(lua_State *L) {
  int NumResults = shiftInteger(L);
  lua_call(L, lua_gettop(L) - 1, NumResults);
  return lua_gettop(L);
}

/// Returns the stack and then the status. The handler may be nil.
static int pcall(lua_State *L) {
  int Handler = lua_isnil(L, 1) ? 0 : 1;
  lua_pushinteger(L, lua_pcall(L, lua_gettop(L) - 2, LUA_MULTRET, Handler));
  return lua_gettop(L) - 1;
}

static int raise(lua_State *L) { return lua_error(L); }

static int fail(lua_State *L) { return luaL_error(L, "failed %d times", 3); }

/// Marks each argument but the first, closes the last and pops the next, and
/// then calls the first.
static int closing(lua_State *L) {
  for (int I = 2; I <= lua_gettop(L); ++I)
    lua_toclose(L, I);
  lua_closeslot(L, -1);
  lua_pop(L, 2);
  lua_pushvalue(L, 1);
  lua_call(L, 0, 1);
  return 1;
}

//===--- Continuations ----------------------------------------------------===//

static int finish(lua_State *L, int Status, lua_KContext Context) {
  lua_pushfstring(L, "status %d, context %d", Status, (int)Context);
  return lua_gettop(L);
}

static int yield(lua_State *L) { return lua_yield(L, lua_gettop(L) - 1); }

static int yieldk(lua_State *L) { return lua_yieldk(L, 1, 7, finish); }

static int callk(lua_State *L) {
  lua_callk(L, 0, LUA_MULTRET, 8, finish);
  return finish(L, LUA_OK, 0);
}

static int pcallk(lua_State *L) {
  return finish(L, lua_pcallk(L, 0, LUA_MULTRET, 0, 9, finish), 0);
}

static int countDown(lua_State *L, int Status, lua_KContext Left) {
  (void)Status;
  lua_settop(L, 0);
  lua_pushinteger(L, Left);
  return Left ? lua_yieldk(L, 1, Left - 1, countDown) : 0;
}

static int countFrom(lua_State *L) { return countDown(L, 0, shiftInteger(L)); }

static int yieldable(lua_State *L) {
  lua_pushboolean(L, lua_isyieldable(L));
  return 1;
}

//===--- Threads ----------------------------------------------------------===//

static int moveAll(lua_State *L, lua_State *Thread) {
  int Count = lua_gettop(L) - 1;
  lua_xmove(L, Thread, Count);
  return Count;
}

static int thread(lua_State *L) {
  lua_newthread(L);
  return 1;
}

static int push(lua_State *L) {
  lua_State *Thread = lua_tothread(L, 1);
  moveAll(L, Thread);
  lua_pushinteger(L, lua_gettop(Thread));
  return 1;
}

static int resume(lua_State *L) {
  lua_State *Thread = lua_tothread(L, 1);
  int NumResults;
  int Status = lua_resume(Thread, L, moveAll(L, Thread), &NumResults);
  lua_pushinteger(L, Status);
  lua_pushinteger(L, lua_status(Thread));
  lua_xmove(Thread, L, Status <= LUA_YIELD ? NumResults : 1);
  return lua_gettop(L) - 1;
}

static int reset(lua_State *L) {
  lua_State *Thread = lua_tothread(L, 1);
  lua_pushinteger(L, lua_resetthread(Thread));
  lua_xmove(Thread, L, lua_gettop(Thread));
  return lua_gettop(L) - 1;
}

static int pcallOn(lua_State *L) {
  lua_State *Thread = lua_tothread(L, 1);
  lua_pushinteger(L, lua_pcall(Thread, moveAll(L, Thread) - 1, 1, 0));
  lua_xmove(Thread, L, 1);
  return 2;
}

static int swapExtra(lua_State *L) {
  size_t *Extra = lua_getextraspace(L), Old = *Extra;
  *Extra = shiftInteger(L);
  lua_pushinteger(L, (lua_Integer)Old);
  return 1;
}

/// Calls a function with a pointer to a local.
static int lend(lua_State *L) {
  int Local = 0;
  lua_pushlightuserdata(L, &Local);
  lua_call(L, 1, 0);
  lua_pushinteger(L, Local);
  return 1;
}

static int increment(lua_State *L) {
  ++*(int *)lua_touserdata(L, 1);
  return 0;
}

MODULE(c_calls, ENTRY(call), ENTRY(pcall), ENTRY(raise), ENTRY(fail),
       ENTRY(closing), ENTRY(yield), ENTRY(yieldk), ENTRY(callk), ENTRY(pcallk),
       ENTRY(countFrom), ENTRY(yieldable), ENTRY(thread), ENTRY(push),
       ENTRY(resume), ENTRY(reset), ENTRY(pcallOn), ENTRY(swapExtra),
       ENTRY(lend), ENTRY(increment))
