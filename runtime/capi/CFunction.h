// C functions as Lua values, and calls of them.

#ifndef LUAC_CAPI_CFUNCTION_H
#define LUAC_CAPI_CFUNCTION_H

#include "capi/State.h"

namespace luac::rt {

void startCFunctions();

/// The one closure of Function that has no upvalues.
Closure *lightClosure(lua_CFunction Function);
void setLightClosure(lua_CFunction Function, Closure *Meant);

/// Calls Function on behalf of the running native function, whose level of the
/// stack it shares.
Results callInPlace(lua_CFunction Function, Value Argument);

} // namespace luac::rt

#endif // LUAC_CAPI_CFUNCTION_H
