// The interface that this folder implements, from Lua 5.4's own headers. Unlike
// the rest of the runtime it is visible, so that an executable can export it.

#ifndef LUAC_CAPI_LUA_H
#define LUAC_CAPI_LUA_H

#include <climits>
#include <cstdarg>
#include <cstddef>
#include <cstdint>
#include <cstdio>

#pragma GCC visibility push(default)
#include <lua.hpp>
#pragma GCC visibility pop

static_assert(LUA_VERSION_NUM == 504, "the headers must be those of Lua 5.4");

#endif // LUAC_CAPI_LUA_H
