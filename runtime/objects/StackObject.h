// Tables and closures that compiled code makes in its own frames.

#ifndef LUAC_OBJECTS_STACKOBJECT_H
#define LUAC_OBJECTS_STACKOBJECT_H

#include "objects/Value.h"

namespace luac::rt {

/// V, or its copy in the heap if it lies on the running stack. It makes that
/// copy the first time, and runs no finalizer.
Value materialize(Value V);

} // namespace luac::rt

#endif // LUAC_OBJECTS_STACKOBJECT_H
