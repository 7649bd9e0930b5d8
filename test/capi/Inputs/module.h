#include <lauxlib.h>
#include <string.h>

/// Defines the module NAME, with a table of functions.
#define MODULE(NAME, ...)                                                      \
  int luaopen_##NAME(lua_State *L) {                                           \
    static const luaL_Reg Functions[] = {__VA_ARGS__, {NULL, NULL}};           \
    luaL_newlib(L, Functions);                                                 \
    return 1;                                                                  \
  }

#define ENTRY(FUNCTION) {#FUNCTION, FUNCTION}

/// Takes the first argument off the stack.
static inline int shiftInteger(lua_State *L) {
  int Number = (int)luaL_checkinteger(L, 1);
  lua_remove(L, 1);
  return Number;
}
