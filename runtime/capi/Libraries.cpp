// The helpers with which C code makes a library.

#include "capi/State.h"
#include "stdlib/os/SystemResult.h"

using namespace luac::rt;

void luaL_setfuncs(lua_State *L, const luaL_Reg *Functions, int NumUpvalues) {
  int Library = lua_gettop(L) - NumUpvalues;
  for (const luaL_Reg *Entry = Functions; Entry->name; ++Entry) {
    if (Entry->func) {
      for (int Number = 1; Number <= NumUpvalues; ++Number)
        lua_pushvalue(L, Library + Number);
      lua_pushcclosure(L, Entry->func, NumUpvalues);
    } else {
      lua_pushboolean(L, false);
    }
    lua_setfield(L, Library, Entry->name);
  }
  lua_settop(L, Library);
}

int luaL_getsubtable(lua_State *L, int Index, const char *Name) {
  int Parent = lua_absindex(L, Index);
  bool Exists = lua_getfield(L, Parent, Name) == LUA_TTABLE;
  if (!Exists) {
    lua_newtable(L);
    lua_copy(L, -1, -2);
    lua_setfield(L, Parent, Name);
  }
  return Exists;
}

void luaL_requiref(lua_State *L, const char *Name, lua_CFunction Open,
                   int IsGlobal) {
  luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
  int Loaded = lua_gettop(L);
  lua_getfield(L, Loaded, Name);
  if (!lua_toboolean(L, -1)) {
    lua_pushcfunction(L, Open);
    lua_pushstring(L, Name);
    lua_call(L, 1, 1);
    lua_copy(L, -1, -2);
    lua_setfield(L, Loaded, Name);
  }
  lua_copy(L, -1, Loaded);
  if (IsGlobal)
    lua_setglobal(L, Name);
  lua_settop(L, Loaded);
}

static int pushAll(lua_State *L, Results Values) {
  L->pushResults(Values);
  return static_cast<int>(Values.size());
}

int luaL_fileresult(lua_State *L, int Succeeded, const char *Path) {
  LUAC_CROSS(luaL_fileresult, L, Succeeded, Path);
  return pushAll(L, systemResult(Succeeded, Path));
}

int luaL_execresult(lua_State *L, int Status) {
  LUAC_CROSS(luaL_execresult, L, Status);
  return pushAll(L, commandResult(Status));
}
