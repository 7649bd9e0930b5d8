#ifndef LUAC_EXECUTION_DIALECT_H
#define LUAC_EXECUTION_DIALECT_H

#include "Basic/LangOptions.h"

namespace luac::rt {

/// What the running program was compiled as.
extern LangOptions Dialect;

} // namespace luac::rt

#endif // LUAC_EXECUTION_DIALECT_H
