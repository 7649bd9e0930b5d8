// Function environments, in a dialect without `_ENV`. The chunk's hidden Env is
// every function's first upvalue, so a new closure shares its maker's box.
// Nothing is ever stored in such a box: a function that gets another
// environment gets another box.

#ifndef LUAC_EXECUTION_ENVIRONMENT_H
#define LUAC_EXECUTION_ENVIRONMENT_H

#include "execution/Call.h"

namespace luac::rt {

/// False for a native function, and for a compiled one in a program that cannot
/// reach `setfenv`.
inline bool hasEnvironment(const Closure *F) {
  return F->Info && (F->Info->Flags & FunctionHasEnvironment);
}

inline Table *environmentOf(Closure *F) {
  return F->upvalues()->get().asPointer<Cell>()->get().asTable();
}

inline void setEnvironment(Closure *F, Table *Environment) {
  auto *Box = allocateObject<Cell>();
  Box->set(Environment);
  F->upvalues()->set(Value::pointer(Tag::Box, Box));
}

} // namespace luac::rt

#endif // LUAC_EXECUTION_ENVIRONMENT_H
