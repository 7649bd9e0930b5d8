#include <lauxlib.h>
#include <lualib.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <string.h>

static lua_State *L;
static const char *Mode;
static jmp_buf Recovery;

static int recover(lua_State *Failed) {
  printf("panic: %s\n", lua_tostring(Failed, -1));
  longjmp(Recovery, 1);
}

static int addTraceback(lua_State *Failed) {
  luaL_traceback(Failed, Failed, lua_tostring(Failed, 1), 1);
  return 1;
}

static int callGlobal(const char *Name, lua_Number Argument) {
  lua_getglobal(L, Name);
  lua_pushnumber(L, Argument);
  lua_call(L, 1, 1);
  return (int)lua_tointeger(L, -1);
}

static void openStepByStep(void) {
  lua_Debug Record;
  const char *Type = lua_typename(L, lua_getglobal(L, "print"));
  printf("before: %s %d\n", Type, lua_getstack(L, 0, &Record));
  luaL_requiref(L, LUA_GNAME, luaopen_base, 1);
  luaL_requiref(L, LUA_MATHLIBNAME, luaopen_math, 1);
  (void)luaL_dostring(
      L, "print('sandbox:', not getmetatable '', io, require, math.abs(-3))");
  luaL_openlibs(L);
}

static void runScript(void) {
  lua_settop(L, 0);
  (void)luaL_dostring(L, "return (require 'game')");
  (void)luaL_dofile(L, "game.lua");
  lua_call(L, 0, 1);
  lua_insert(L, 1);
  lua_call(L, 0, 1);
  printf("runs: %s %s\n", lua_tostring(L, 1), lua_tostring(L, 2));

  int Before = callGlobal("step", 3.5);
  lua_pushnumber(L, -0.75);
  lua_setglobal(L, "SPEED");
  printf("step: %d %d\n", Before, callGlobal("step", 3.5));
  printf("depth: %d\n", callGlobal("depth", *Mode ? 100 : 150000));

  lua_pushcfunction(L, addTraceback);
  lua_getglobal(L, "explode");
  int Status = lua_pcall(L, 0, 0, -2);
  printf("%d %s\n", Status, lua_tostring(L, -1));
}

static void resumeMainThread(void) {
  lua_settop(L, 0);
  lua_getglobal(L, "produce");
  lua_pushinteger(L, 10);
  for (int Status = LUA_YIELD, Count; Status == LUA_YIELD;) {
    Status = lua_resume(L, NULL, 1, &Count);
    printf("resume: %d %d %s\n", Status, Count, lua_tostring(L, -1));
  }
}

static void *useState(void *Unused) {
  lua_newtable(L);
  return Unused;
}

static void runInThread(void *(*Body)(void *)) {
  pthread_attr_t Small;
  pthread_attr_init(&Small);
  pthread_attr_setstacksize(&Small, 1 << 17);
  pthread_t Thread;
  pthread_create(&Thread, &Small, Body, NULL);
  pthread_join(Thread, NULL);
}

static void *play(void *Unused) {
  L = luaL_newstate();
  openStepByStep();
  runScript();
  resumeMainThread();
  lua_atpanic(L, recover);
  lua_pushnil(L);
  if (setjmp(Recovery) == 0)
    lua_getfield(L, -1, "x");
  lua_getglobal(L, "GUARD");
  lua_toclose(L, -1);
  lua_close(L);
  return Unused;
}

static int countChangedSignals(void) {
  struct sigaction Before[NSIG] = {0}, After[NSIG] = {0};
  sigset_t Blocked;
  sigfillset(&Blocked);
  pthread_sigmask(SIG_SETMASK, &Blocked, NULL);
  pthread_sigmask(SIG_BLOCK, NULL, &Blocked);
  for (int Signal = 1; Signal < NSIG; ++Signal)
    sigaction(Signal, NULL, &Before[Signal]);
  L = luaL_newstate();
  luaL_openlibs(L);
  lua_gc(L, LUA_GCCOLLECT);

  sigset_t StillBlocked;
  pthread_sigmask(SIG_BLOCK, NULL, &StillBlocked);
  int Count = 0;
  for (int Signal = 1; Signal < NSIG; ++Signal) {
    sigaction(Signal, NULL, &After[Signal]);
    Count +=
        Before[Signal].sa_handler != After[Signal].sa_handler ||
        sigismember(&Blocked, Signal) != sigismember(&StillBlocked, Signal);
  }
  return Count;
}

int main(int Argc, char **Argv) {
  Mode = Argc > 1 ? Argv[1] : "";
  if (!*Mode || strcmp(Mode, "shallow") == 0) {
    runInThread(play);
    return 0;
  }
  if (strcmp(Mode, "signals") == 0)
    return countChangedSignals();
  L = luaL_newstate();
  if (strcmp(Mode, "second") == 0)
    return luaL_newstate() != NULL;
  if (strcmp(Mode, "thread") == 0)
    runInThread(useState);
  if (strcmp(Mode, "unprotected") == 0)
    luaL_checkinteger(L, 1);
  lua_close(L);
  useState(NULL);
}
