// The libFuzzer targets for the runtime: a host that passes each input to one
// function of library.lua. LUAC_FUZZ_TARGET names the function. An input's
// first byte picks the dialect whose rules the library follows.

#include "execution/Dialect.h"

#include <cstdio>
#include <cstdlib>
#include <lua.hpp>

#define XXH_INLINE_ALL
#include <xxhash.h>

static lua_State *State;

static void check(int Status) {
  if (Status == LUA_OK)
    return;
  std::fprintf(stderr, "%s\n", lua_tostring(State, -1));
  std::abort();
}

/// A dump with a wrong checksum would never get further.
static int checksum(lua_State *L) {
  size_t Size = 0;
  const char *Bytes = luaL_checklstring(L, 1, &Size);
  lua_pushinteger(L, XXH32(Bytes, Size, 0));
  return 1;
}

// NOLINTBEGIN(readability-identifier-naming): libFuzzer chose the names.

extern "C" int LLVMFuzzerInitialize(int *, char ***) {
  // Without free lists, RedZones.cpp sees the size of every object.
  setenv("LUAC_LLVM_GC_STRESS", "1000000000", /*replace=*/0);
  State = luaL_newstate();
  luaL_openlibs(State);
  check(luaL_loadfile(State, "library.lua"));
  lua_pushstring(State, std::getenv("LUAC_FUZZ_TARGET"));
  lua_pushcfunction(State, checksum);
  check(lua_pcall(State, 2, 1, 0));
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char *Data, size_t Size) {
  if (Size == 0)
    return 0;
  auto Standards = luac::langStandards();
  const luac::LangStandard &Standard =
      Standards[static_cast<unsigned char>(Data[0]) % Standards.size()];
  luac::rt::Dialect = Standard.Options;
  lua_pushvalue(State, -1);
  lua_pushlstring(State, Data + 1, Size - 1);
  lua_pushboolean(State, Standard.Options.HasIntegers);
  check(lua_pcall(State, 2, 0, 0));
  return 0;
}

// NOLINTEND(readability-identifier-naming)
