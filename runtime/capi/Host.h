// A C or C++ program that owns `main`, and links an object made with --embed.

#ifndef LUAC_CAPI_HOST_H
#define LUAC_CAPI_HOST_H

#include "capi/State.h"

namespace luac::rt {

/// A closure of the embedded script, if Path is how its own path ends.
Closure *findEmbeddedScript(std::string_view Path);

/// Takes the standard libraries out of sight, until a host asks for them.
void withholdLibraries();

} // namespace luac::rt

#endif // LUAC_CAPI_HOST_H
