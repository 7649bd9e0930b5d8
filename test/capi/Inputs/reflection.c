#include "module.h"

#include <stdio.h>

static const char *readByte(lua_State *L, void *Data, size_t *Size) {
  const char **Next = Data;
  if (**Next == '!')
    luaL_error(L, "unreadable");
  *Size = **Next != '\0';
  return (*Next)++;
}

static int withStatus(lua_State *L, int Status) {
  lua_pushinteger(L, Status);
  return 2;
}

static int load(lua_State *L) {
  const char *Next = lua_tostring(L, 1);
  return withStatus(L,
                    lua_load(L, readByte, &Next, "=bytes", lua_tostring(L, 2)));
}

static int loadFile(lua_State *L) {
  return withStatus(L, luaL_loadfile(L, lua_tostring(L, 1)));
}

static int write(lua_State *L, const void *Bytes, size_t Size, void *Data) {
  (void)Data;
  lua_pushlstring(L, Bytes, Size);
  return 0;
}

static int serialize(lua_State *L) {
  if (lua_dump(L, write, NULL, 0) != 0)
    return 0;
  lua_concat(L, lua_gettop(L) - 1);
  return 1;
}

/// Of a function, or of a level in this thread or another.
static int info(lua_State *L) {
  lua_State *Thread = lua_isthread(L, 2) ? lua_tothread(L, 2) : L;
  lua_Debug Record;
  if (lua_isfunction(L, 1))
    lua_getinfo(L, ">Slnut", &Record);
  else if (lua_getstack(Thread, shiftInteger(L), &Record))
    lua_getinfo(Thread, "Slnut", &Record);
  else
    return 0;
  lua_pushfstring(L, "%s %s:%d [%d-%d] %s '%s' %d%s", Record.what,
                  Record.short_src, Record.currentline, Record.linedefined,
                  Record.lastlinedefined, Record.name, Record.namewhat,
                  Record.nparams, Record.isvararg ? "..." : "");
  return 1;
}

static int traceback(lua_State *L) {
  luaL_traceback(L, lua_tothread(L, 1), "message", 0);
  return 1;
}

static int swapCaptured(lua_State *L) {
  int Number = shiftInteger(L);
  const char *Name = lua_getupvalue(L, 1, Number);
  if (!Name)
    return 0;
  lua_pushvalue(L, 2);
  lua_pushstring(L, lua_setupvalue(L, 1, Number));
  return 2;
}

static int join(lua_State *L) {
  lua_upvaluejoin(L, 1, 1, 2, 1);
  lua_pushboolean(L, lua_upvalueid(L, 1, 1) == lua_upvalueid(L, 2, 1));
  return 1;
}

static int captured(lua_State *L) {
  lua_pushvalue(L, lua_upvalueindex(1));
  return 1;
}

static int capture(lua_State *L) {
  lua_pushcclosure(L, captured, 1);
  return 1;
}

static int collector(lua_State *L) {
  lua_gc(L, LUA_GCSTOP);
  int WhileStopped = lua_gc(L, LUA_GCISRUNNING);
  lua_gc(L, LUA_GCRESTART);
  lua_gc(L, LUA_GCINC, 160, 0, 0);
  int Pause = lua_gc(L, LUA_GCSETPAUSE, 200);
  lua_pushfstring(L, "%d %d %d %d %d", WhileStopped, lua_gc(L, LUA_GCISRUNNING),
                  Pause, lua_gc(L, LUA_GCGEN, 0, 0) == LUA_GCINC,
                  lua_gc(L, LUA_GCCOUNT) > 0);
  return 1;
}

static void showWarning(void *Data, const char *Piece, int Continues) {
  printf("%s%s", Piece, Continues ? (const char *)Data : "\n");
}

static int catchWarnings(lua_State *L) {
  lua_setwarnf(L, showWarning, "|");
  lua_warning(L, "from C", 0);
  return 0;
}

MODULE(c_reflection, ENTRY(load), ENTRY(loadFile), ENTRY(serialize),
       ENTRY(info), ENTRY(traceback), ENTRY(swapCaptured), ENTRY(join),
       ENTRY(capture), ENTRY(collector), ENTRY(catchWarnings))
