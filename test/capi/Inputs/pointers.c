#include "module.h"

//===--- Addresses --------------------------------------------------------===//

static int address(lua_State *L) {
  lua_pushlightuserdata(L, (void *)lua_topointer(L, 1));
  return 1;
}

static int roundTrip(lua_State *L) {
  void *Pointer = (void *)(size_t)luaL_checkinteger(L, 1);
  lua_pushlightuserdata(L, Pointer);
  lua_pushboolean(L, lua_touserdata(L, -1) == Pointer &&
                         lua_topointer(L, -1) == Pointer);
  return 2;
}

/// A userdata with so many user values, which the registry knows by address.
static int noted(lua_State *L) {
  void *Block = lua_newuserdatauv(L, 40, shiftInteger(L));
  lua_pushboolean(L, 1);
  lua_rawsetp(L, LUA_REGISTRYINDEX, Block);
  return 1;
}

/// A userdata in a list that only C knows.
static int linked(lua_State *L) {
  static void *volatile Newest;
  void **Block = lua_newuserdatauv(L, sizeof *Block, 0);
  *Block = Newest;
  Newest = Block;
  return 1;
}

//===--- Functions --------------------------------------------------------===//

/// Makes a C function anew from its address and its upvalues.
static int clone(lua_State *L) {
  int Count = 0;
  while (lua_getupvalue(L, 1, Count + 1))
    ++Count;
  lua_pushcclosure(L, lua_tocfunction(L, 1), Count);
  return 1;
}

static int sameCode(lua_State *L) {
  lua_pushboolean(L, lua_tocfunction(L, 1) == lua_tocfunction(L, 2));
  return 1;
}

/// A file of the module's own, which closes as the given one does.
static int sibling(lua_State *L) {
  luaL_Stream *Model = luaL_checkudata(L, 1, LUA_FILEHANDLE);
  luaL_Stream *New = lua_newuserdatauv(L, sizeof *New, 0);
  *New = *Model;
  if (lua_toboolean(L, 2))
    Model->closef = NULL;
  luaL_setmetatable(L, LUA_FILEHANDLE);
  return 1;
}

MODULE(c_pointers, ENTRY(address), ENTRY(roundTrip), ENTRY(noted),
       ENTRY(linked), ENTRY(clone), ENTRY(sameCode), ENTRY(sibling))
