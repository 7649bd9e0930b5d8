#ifndef LUAC_OBJECTS_CONSTANTTABLE_H
#define LUAC_OBJECTS_CONSTANTTABLE_H

#include "objects/Table.h"

namespace luac::rt {

/// A new table from its encoding: see DataCode in ABI/Layout.h. This is a safe
/// point.
Table *createConstantTable(const uint8_t *Data);

} // namespace luac::rt

#endif // LUAC_OBJECTS_CONSTANTTABLE_H
