#include "module.h"

#include <stdio.h>
#include <stdlib.h>

static int get(lua_State *L) {
  lua_settop(L, 2);
  int Type = lua_gettable(L, 1);
  lua_pushstring(L, lua_typename(L, Type));
  lua_getfield(L, 1, "name");
  lua_geti(L, 1, 1);
  lua_rawgeti(L, 1, 1);
  return 5;
}

static int set(lua_State *L) {
  lua_settable(L, 1);
  return 0;
}

static int setField(lua_State *L) {
  lua_setfield(L, 1, lua_tostring(L, 2));
  return 0;
}

static int setGlobal(lua_State *L) {
  lua_setglobal(L, lua_tostring(L, 1));
  return 0;
}

static int setMetatable(lua_State *L) {
  lua_setmetatable(L, 1);
  return 1;
}

static int getMetatable(lua_State *L) { return lua_getmetatable(L, 1); }

static int copy(lua_State *L) {
  lua_newtable(L);
  for (lua_pushnil(L); lua_next(L, 1);) {
    lua_pushvalue(L, -2);
    lua_insert(L, -2);
    lua_rawset(L, 2);
  }
  return 1;
}

static int ref(lua_State *L) {
  lua_pushinteger(L, luaL_ref(L, LUA_REGISTRYINDEX));
  return 1;
}

static int unref(lua_State *L) {
  int Reference = shiftInteger(L);
  lua_rawgeti(L, LUA_REGISTRYINDEX, Reference);
  luaL_unref(L, LUA_REGISTRYINDEX, Reference);
  return 1;
}

/// Swaps its argument with what the registry has under a private key.
static int swap(lua_State *L) {
  static const char Key;
  lua_rawgetp(L, LUA_REGISTRYINDEX, &Key);
  lua_insert(L, 1);
  lua_rawsetp(L, LUA_REGISTRYINDEX, &Key);
  return 1;
}

static int light(lua_State *L) {
  lua_pushlightuserdata(L, lua_touserdata(L, 1));
  return 1;
}

//===--- A class ----------------------------------------------------------===//

static int NumFinalized;

static int boxText(lua_State *L) {
  lua_pushstring(L, luaL_checkudata(L, 1, "Box"));
  return 1;
}

static int boxFinalize(lua_State *L) {
  if (strcmp(luaL_checkudata(L, 1, "Box"), "last") == 0)
    puts("finalized at exit");
  ++NumFinalized;
  return 0;
}

static int box(lua_State *L) {
  static const luaL_Reg Methods[] = {
      {"text", boxText}, {"__gc", boxFinalize}, {"spare", NULL}, {NULL, NULL}};
  const char *Text = luaL_checkstring(L, 1);
  strcpy(lua_newuserdatauv(L, strlen(Text) + 1, 2), Text);
  if (luaL_newmetatable(L, "Box")) {
    luaL_setfuncs(L, Methods, 0);
    lua_pushvalue(L, -1);
    lua_setfield(L, -2, "__index");
  }
  lua_pop(L, 1);
  luaL_setmetatable(L, "Box");
  return 1;
}

static int swapUserValue(lua_State *L) {
  int Number = shiftInteger(L);
  lua_pushinteger(L, lua_getiuservalue(L, 1, Number));
  lua_pushvalue(L, 2);
  lua_pushboolean(L, lua_setiuservalue(L, 1, Number));
  return 3;
}

static int finalized(lua_State *L) {
  lua_pushinteger(L, NumFinalized);
  return 1;
}

static int collect(lua_State *L) { return lua_gc(L, LUA_GCCOLLECT); }

/// Keeps pointers only where the collector does not look, while their owners
/// are on the stack.
static int hold(lua_State *L) {
  enum { Count = 200 };
  const char **Held = malloc(Count * sizeof *Held);
  luaL_checkstack(L, Count + 2, NULL);
  for (int I = 0; I < Count; I += 2) {
    lua_pushinteger(L, 1000 + I);
    Held[I] = lua_tostring(L, -1);
    Held[I + 1] = strcpy(lua_newuserdatauv(L, 8, 0), Held[I]);
  }
  lua_pushvalue(L, 1);
  lua_call(L, 0, 0);
  int NumIntact = 0;
  for (int I = 0; I < Count; ++I)
    NumIntact += atoi(Held[I]) == 1000 + I - I % 2;
  free(Held);
  lua_pushinteger(L, NumIntact);
  return 1;
}

//===--- Files ------------------------------------------------------------===//

static int closeBorrowed(lua_State *L) {
  lua_pushliteral(L, "given back");
  return 1;
}

static int borrow(lua_State *L) {
  luaL_Stream *Lender = luaL_checkudata(L, 1, LUA_FILEHANDLE);
  luaL_Stream *New = lua_newuserdatauv(L, sizeof *New, 0);
  *New = (luaL_Stream){Lender->f, closeBorrowed};
  luaL_setmetatable(L, LUA_FILEHANDLE);
  return 1;
}

static int closeFile(lua_State *L) {
  luaL_Stream *File = luaL_checkudata(L, 1, LUA_FILEHANDLE);
  lua_CFunction Close = File->closef;
  File->closef = NULL;
  return Close(L);
}

static int removeFile(lua_State *L) {
  const char *Path = lua_tostring(L, 1);
  return luaL_fileresult(L, remove(Path) == 0, Path);
}

MODULE(c_objects, ENTRY(get), ENTRY(set), ENTRY(setField), ENTRY(setGlobal),
       ENTRY(setMetatable), ENTRY(getMetatable), ENTRY(copy), ENTRY(ref),
       ENTRY(unref), ENTRY(swap), ENTRY(light), ENTRY(box),
       ENTRY(swapUserValue), ENTRY(finalized), ENTRY(collect), ENTRY(hold),
       ENTRY(borrow), ENTRY(closeFile), ENTRY(removeFile))
