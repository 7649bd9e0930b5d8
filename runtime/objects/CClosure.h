// A function written against Lua's C API. See runtime/capi.

#ifndef LUAC_OBJECTS_CCLOSURE_H
#define LUAC_OBJECTS_CCLOSURE_H

#include "execution/Call.h"

struct lua_State;

namespace luac::rt {

using CFunction = int (*)(lua_State *);

/// The upvalues follow, as Cells.
struct CClosure : Closure {
  /// The code that all C closures share. It is null in a program without the C
  /// API.
  static inline FunctionCode *SharedCode;

  /// Null for any other kind of function.
  static CClosure *from(Closure *Any) {
    return Any->code() == SharedCode ? static_cast<CClosure *>(Any) : nullptr;
  }

  Cell *upvalues() { return reinterpret_cast<Cell *>(this + 1); }

  CFunction Function;
  size_t NumUpvalues;
};

} // namespace luac::rt

#endif // LUAC_OBJECTS_CCLOSURE_H
