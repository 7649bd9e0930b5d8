#include "module.h"

static int rotate(lua_State *L) {
  int Index = shiftInteger(L);
  lua_rotate(L, Index, shiftInteger(L));
  return lua_gettop(L);
}

static int settop(lua_State *L) {
  lua_settop(L, shiftInteger(L));
  return lua_gettop(L);
}

static int spread(lua_State *L) {
  int Count = shiftInteger(L);
  luaL_checkstack(L, Count, "no room to spread");
  for (int I = 1; I <= Count; ++I)
    lua_pushinteger(L, I);
  return Count;
}

static int describe(lua_State *L) {
  int IsNumber, IsInteger;
  lua_Number Number = lua_tonumberx(L, 1, &IsNumber);
  lua_Integer Integer = lua_tointegerx(L, 1, &IsInteger);
  lua_pushfstring(L, "%s %d%d%d%d%d%d %d:%f %d:%I", luaL_typename(L, 1),
                  lua_isnumber(L, 1), lua_isinteger(L, 1), lua_isstring(L, 1),
                  lua_iscfunction(L, 1), lua_isuserdata(L, 1),
                  lua_toboolean(L, 1), IsNumber, Number, IsInteger, Integer);
  return 1;
}

static int inPlace(lua_State *L) {
  size_t Length;
  lua_pushstring(L, lua_tolstring(L, 1, &Length));
  lua_pushinteger(L, (lua_Integer)Length);
  lua_pushstring(L, luaL_typename(L, 1));
  return 3;
}

static int numeral(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)lua_stringtonumber(L, lua_tostring(L, 1)));
  return lua_gettop(L) - 1;
}

static int arith(lua_State *L) {
  lua_arith(L, shiftInteger(L));
  return lua_gettop(L);
}

static int compare(lua_State *L) {
  for (int Op = LUA_OPEQ, Second = lua_gettop(L) > 1 ? 2 : 9; Op <= LUA_OPLE;
       ++Op)
    lua_pushboolean(L, lua_compare(L, 1, Second, Op));
  return 3;
}

static int concat(lua_State *L) {
  lua_concat(L, lua_gettop(L));
  return lua_gettop(L);
}

static int lengths(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)lua_rawlen(L, 1));
  lua_len(L, 1);
  lua_pushinteger(L, luaL_len(L, 1));
  return 3;
}

static int format(lua_State *L) {
  lua_pushfstring(L, luaL_checkstring(L, 1), 'x', -7, (lua_Integer)1 << 40, 2.0,
                  0x20ACL, "text", (const char *)NULL);
  return 1;
}

/// Joins its arguments many times over, in each way that a buffer allows.
static int buffer(lua_State *L) {
  int Times = shiftInteger(L), Count = lua_gettop(L);
  luaL_Buffer Out;
  luaL_buffinit(L, &Out);
  while (Times--) {
    for (int I = 1; I <= Count; ++I) {
      lua_pushvalue(L, I);
      luaL_addvalue(&Out);
      luaL_addchar(&Out, ',');
    }
    luaL_buffsub(&Out, 1);
    memcpy(luaL_prepbuffsize(&Out, 100), "; ", 2);
    luaL_addsize(&Out, 2);
    if (Times % 100 == 0)
      lua_gc(L, LUA_GCCOLLECT);
  }
  luaL_addstring(&Out, "end");
  luaL_pushresult(&Out);
  lua_pushinteger(L, lua_gettop(L) - Count);
  return 2;
}

static int gsub(lua_State *L) {
  luaL_gsub(L, lua_tostring(L, 1), lua_tostring(L, 2), lua_tostring(L, 3));
  return 1;
}

static int check(lua_State *L) {
  static const char *const Colours[] = {"red", "green", NULL};
  lua_Integer Integer = luaL_checkinteger(L, 1);
  lua_Number Number = luaL_optnumber(L, 2, 0.5);
  const char *Text = luaL_optstring(L, 3, "none");
  int Colour = luaL_checkoption(L, 4, "green", Colours);
  lua_pushfstring(L, "%I %f %s %d", Integer, Number, Text, Colour);
  return 1;
}

static int checkLast(lua_State *L) {
  luaL_checkany(L, 1);
  luaL_checktype(L, -1, LUA_TTABLE);
  return 0;
}

static int count(lua_State *L) {
  lua_pushinteger(L, lua_tointeger(L, lua_upvalueindex(1)) + 1);
  lua_copy(L, -1, lua_upvalueindex(1));
  lua_pushboolean(L, lua_isnone(L, lua_upvalueindex(2)));
  return 2;
}

static int counter(lua_State *L) {
  lua_pushcclosure(L, count, 1);
  return 1;
}

static int byPointer(lua_State *L) {
  lua_CFunction Function = lua_tocfunction(L, 1);
  if (!Function)
    return 0;
  lua_pushcfunction(L, Function);
  lua_pushboolean(L, lua_rawequal(L, 1, -1));
  lua_replace(L, lua_upvalueindex(1));
  lua_pop(L, 1);
  lua_remove(L, 1);
  int Count = Function(L);
  lua_pushvalue(L, lua_upvalueindex(1));
  return Count + 1;
}

static int makeByPointer(lua_State *L) {
  lua_pushnil(L);
  lua_pushcclosure(L, byPointer, 1);
  return 1;
}

MODULE(c_values, ENTRY(rotate), ENTRY(settop), ENTRY(spread), ENTRY(describe),
       ENTRY(inPlace), ENTRY(numeral), ENTRY(arith), ENTRY(compare),
       ENTRY(concat), ENTRY(lengths), ENTRY(format), ENTRY(buffer), ENTRY(gsub),
       ENTRY(check), ENTRY(checkLast), ENTRY(counter), ENTRY(makeByPointer))
