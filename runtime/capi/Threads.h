// Coroutines, as the API's threads.

#ifndef LUAC_CAPI_THREADS_H
#define LUAC_CAPI_THREADS_H

#include "capi/State.h"

namespace luac::rt {

void startThreads();

/// Starts an idle thread with Body, whatever its stack holds.
Results runInThread(lua_State *L, Closure *Body, Results Arguments);

} // namespace luac::rt

#endif // LUAC_CAPI_THREADS_H
