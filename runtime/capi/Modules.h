// C modules, for `require` and package.loadlib. A program that can reach one
// calls luac_open_cmodules as it starts, and the driver may supply its own
// definition of that.

#ifndef LUAC_CAPI_MODULES_H
#define LUAC_CAPI_MODULES_H

#include "capi/Lua.h"

extern "C" {

/// Registers a function that was linked in from File.
void luac_add_c_module(const char *Symbol, const char *File,
                       lua_CFunction Open);

/// Lets the program load shared libraries, for which it must export the API.
void luac_allow_c_libraries();
}

#endif // LUAC_CAPI_MODULES_H
