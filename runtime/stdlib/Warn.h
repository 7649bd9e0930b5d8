#ifndef LUAC_STDLIB_WARN_H
#define LUAC_STDLIB_WARN_H

#include "core/Value.h"

namespace luac::rt {

void warnOfFinalizerError(Value Error);

} // namespace luac::rt

#endif // LUAC_STDLIB_WARN_H
