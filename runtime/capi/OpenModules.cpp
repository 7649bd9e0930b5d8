// A file of its own, so that the driver's definition can take its place.

#include "capi/Modules.h"
#include "objects/Value.h"

LUAC_ENTRY void luac_open_cmodules() { luac_allow_c_libraries(); }
