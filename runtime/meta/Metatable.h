// Setting metatables, and handing them to the program.

#ifndef LUAC_META_METATABLE_H
#define LUAC_META_METATABLE_H

#include "operators/MetaLayer.h"

namespace luac::rt {

struct FieldCache;

/// Sets any value's metatable; null removes it. This is the runtime's own way,
/// which -fno-metamethods allows.
void attachMetatable(Value Object, Table *Metatable);

/// As attachMetatable, at the program's request.
void setMetatable(Value Object, Table *Metatable);

/// The metatable as the program may see it, whatever its `__metatable` says.
Table *exposeMetatable(Value Object);

// These fill an inline cache of compiled code. The first two do nothing, and
// return false, if the table needs more than a change of shape.

bool trySetMetatable(Table *T, Table *Metatable, FieldCache *Cache);
/// `setmetatable(T, {__index = Parent})`, without a new metatable until
/// exposeMetatable asks for one.
bool tryDelegate(Table *T, Table *Parent, FieldCache *Cache);
/// The function that handles Op for T, or null if it is not that simple.
/// IsSecond says that the other operand comes first, and is a number.
Closure *findAndCacheHandler(Table *T, Event Op, bool IsSecond,
                             FieldCache *Cache);

/// A new `{__index = Parent}`.
Table *createDelegator(Value Parent);

/// Called after a userdata gets a metatable, or a table gets one with `__gc` or
/// `__mode`.
extern void (*OnCollectorMetatable)(Value Object, Table *Metatable);

/// Creates the metatable of strings, and returns the table of their methods for
/// the string library to fill.
Table *stringMethods();

} // namespace luac::rt

#endif // LUAC_META_METATABLE_H
