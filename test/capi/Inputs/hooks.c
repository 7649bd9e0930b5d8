#include "module.h"

#include <signal.h>

/// Adds a line to the global `events`.
static void record(lua_State *L, lua_Debug *Event) {
  static const char *const Names[] = {"call", "return", "line", "count",
                                      "tail call"};
  int Line = Event->currentline;
  lua_getinfo(L, "S", Event);
  if (strcmp(Event->what, "Lua") != 0)
    return;
  lua_getglobal(L, "events");
  const char *Local = lua_getlocal(L, Event, 1);
  lua_pushfstring(L, "%s %d %s=%s", Names[Event->event], Line, Local,
                  lua_tostring(L, -1));
  lua_seti(L, -3, luaL_len(L, -3) + 1);
  lua_pop(L, 2);
}

static void fail(lua_State *L, lua_Debug *Event) {
  (void)Event;
  lua_sethook(L, NULL, 0, 0);
  lua_pushliteral(L, "signalled");
  lua_error(L);
}

static void yield(lua_State *L, lua_Debug *Event) {
  (void)Event;
  lua_yield(L, 0);
}

static int watch(lua_State *L) {
  lua_sethook(L, record, LUA_MASKCALL | LUA_MASKRET | LUA_MASKLINE, 0);
  return 0;
}

static int preempt(lua_State *L) {
  lua_sethook(lua_tothread(L, 1), yield, LUA_MASKLINE, 0);
  return 0;
}

static lua_State *Signalled;

static void onSignal(int Number) {
  (void)Number;
  lua_sethook(Signalled, fail, LUA_MASKCOUNT, 1);
}

static int signalSelf(lua_State *L) {
  Signalled = L;
  signal(SIGTERM, onSignal);
  raise(SIGTERM);
  return 0;
}

/// Calls a function with no hook, and then puts the hook back.
static int unhooked(lua_State *L) {
  lua_Hook Hook = lua_gethook(L);
  int Mask = lua_gethookmask(L), Count = lua_gethookcount(L);
  lua_sethook(L, NULL, 0, 0);
  lua_call(L, 0, 0);
  lua_sethook(L, Hook, Mask, Count);
  return 0;
}

/// Replaces a local of the caller, and returns its name.
static int assign(lua_State *L) {
  int Number = shiftInteger(L);
  lua_Debug Caller;
  lua_getstack(L, 1, &Caller);
  lua_pushstring(L, lua_setlocal(L, &Caller, Number));
  return 1;
}

static int parameter(lua_State *L) {
  lua_pushstring(L, lua_getlocal(L, NULL, shiftInteger(L)));
  return 1;
}

static int activeLines(lua_State *L) {
  lua_Debug Record;
  lua_getinfo(L, ">L", &Record);
  return 1;
}

MODULE(c_hooks, ENTRY(watch), ENTRY(preempt), ENTRY(signalSelf),
       ENTRY(unhooked), ENTRY(assign), ENTRY(parameter), ENTRY(activeLines))
