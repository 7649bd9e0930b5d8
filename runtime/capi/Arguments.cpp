// Checking a C function's arguments.

#include "stdlib/Arguments.h"
#include "capi/State.h"
#include "operators/MetaLayer.h"

using namespace luac::rt;

int luaL_argerror(lua_State *L, int Number, const char *Complaint) {
  LUAC_CROSS(luaL_argerror, L, Number, Complaint);
  if (!luac_state.Top->Caller)
    raiseLibraryError("bad argument #%d (%s)", Number, Complaint);
  raiseArgumentError(Number, "%s", Complaint ? Complaint : "(null)");
}

int luaL_typeerror(lua_State *L, int Number, const char *Expected) {
  LUAC_CROSS(luaL_typeerror, L, Number, Expected);
  const char *Actual = argumentTypeName(L->get(Number), L->isNone(Number));
  return luaL_argerror(
      L, Number, lua_pushfstring(L, "%s expected, got %s", Expected, Actual));
}

void luaL_checkany(lua_State *L, int Number) {
  luaL_argcheck(L, !L->isNone(Number), Number, "value expected");
}

void luaL_checktype(lua_State *L, int Number, int Type) {
  luaL_argexpected(L, lua_type(L, Number) == Type, Number,
                   lua_typename(L, Type));
}

void *luaL_checkudata(lua_State *L, int Number, const char *Name) {
  void *Block = luaL_testudata(L, Number, Name);
  luaL_argexpected(L, Block, Number, Name);
  return Block;
}

lua_Number luaL_checknumber(lua_State *L, int Number) {
  Value V = L->get(Number);
  if (!V.isNumber()) [[unlikely]]
    V = toNumber(V);
  luaL_argexpected(L, V.isNumber(), Number, "number");
  return V.asNumber();
}

lua_Number luaL_optnumber(lua_State *L, int Number, lua_Number Default) {
  return L->get(Number).isNil() ? Default : luaL_checknumber(L, Number);
}

lua_Integer luaL_checkinteger(lua_State *L, int Number) {
  Value V = L->get(Number);
  if (V.isInteger()) [[likely]]
    return V.asInteger();
  V = toNumber(V);
  luaL_argexpected(L, V.isNumber(), Number, "number");
  std::optional<int64_t> Whole = toExactInteger(V);
  luaL_argcheck(L, Whole.has_value(), Number,
                "number has no integer representation");
  return *Whole;
}

lua_Integer luaL_optinteger(lua_State *L, int Number, lua_Integer Default) {
  return L->get(Number).isNil() ? Default : luaL_checkinteger(L, Number);
}

const char *luaL_checklstring(lua_State *L, int Number, size_t *Length) {
  const char *Text = lua_tolstring(L, Number, Length);
  luaL_argexpected(L, Text, Number, "string");
  return Text;
}

const char *luaL_optlstring(lua_State *L, int Number, const char *Default,
                            size_t *Length) {
  if (!L->get(Number).isNil())
    return luaL_checklstring(L, Number, Length);
  if (Length)
    *Length = Default ? std::strlen(Default) : 0;
  return Default;
}

int luaL_checkoption(lua_State *L, int Number, const char *Default,
                     const char *const Options[]) {
  std::string_view Name =
      Default && L->get(Number).isNil() ? Default : luaL_checkstring(L, Number);
  for (int I = 0; Options[I]; ++I)
    if (Name == Options[I])
      return I;
  return luaL_argerror(L, Number,
                       lua_pushfstring(L, "invalid option '%s'", Name.data()));
}

void luaL_checkstack(lua_State *L, int Count, const char *Complaint) {
  if (!lua_checkstack(L, Count))
    luaL_error(L, Complaint ? "stack overflow (%s)" : "stack overflow",
               Complaint);
}
