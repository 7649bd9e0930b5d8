// Setting metatables, and handing them to the program.

#ifndef LUAC_META_METATABLE_H
#define LUAC_META_METATABLE_H

#include "operators/MetaLayer.h"

namespace luac::rt {

/// Sets any value's metatable; null removes it. This is the runtime's own way,
/// which -fno-metamethods allows.
void attachMetatable(Value Object, Table *Metatable);

/// As attachMetatable, at the program's request.
void setMetatable(Value Object, Table *Metatable);

/// The metatable as the program may see it, whatever its `__metatable` says.
Table *exposeMetatable(Value Object);

/// Called after a userdata gets a metatable, or a table gets one with `__gc` or
/// `__mode`.
extern void (*OnCollectorMetatable)(Value Object, Table *Metatable);

/// Creates the metatable of strings, and returns the table of their methods for
/// the string library to fill.
Table *stringMethods();

} // namespace luac::rt

#endif // LUAC_META_METATABLE_H
