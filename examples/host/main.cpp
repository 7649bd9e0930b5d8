// Prices an order, such as `shop bolt 100 nut 12`, by the rules of pricing.lua.

#include <cstdio>
#include <cstdlib>
#include <lua.hpp>

static int unitPrice(lua_State *L) {
  static const char *const Items[] = {"bolt", "nut", nullptr};
  static const double Prices[] = {0.25, 0.1};
  lua_pushnumber(L, Prices[luaL_checkoption(L, 1, nullptr, Items)]);
  return 1;
}

/// Runs protected, so an error in any of these calls goes back to main.
static int priceOrder(lua_State *L) {
  char **Words = static_cast<char **>(lua_touserdata(L, 1));
  luaL_openlibs(L);
  lua_register(L, "unit_price", unitPrice);

  lua_getglobal(L, "require");
  lua_pushliteral(L, "pricing");
  lua_call(L, 1, 1);

  lua_getfield(L, -1, "total");
  lua_newtable(L);
  for (; Words[0] && Words[1]; Words += 2) {
    lua_pushinteger(L, std::strtol(Words[1], nullptr, 10));
    lua_setfield(L, -2, Words[0]);
  }
  lua_call(L, 1, 1);
  return 1;
}

int main(int, char **Argv) {
  lua_State *L = luaL_newstate();
  if (!L)
    return EXIT_FAILURE;
  lua_pushcfunction(L, priceOrder);
  lua_pushlightuserdata(L, Argv + 1);
  bool Succeeded = lua_pcall(L, 1, 1, 0) == LUA_OK;
  if (Succeeded)
    std::printf("total: %.2f\n", lua_tonumber(L, -1));
  else
    std::fprintf(stderr, "%s\n", lua_tostring(L, -1));
  lua_close(L);
  return Succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
