// The collector does not see into a weak table. After it has marked the rest,
// the functions here mark what the table's `__mode` says is strong and clear
// the entries that have died. The mode is read anew in each collection.

#ifndef LUAC_COLLECTOR_WEAKTABLES_H
#define LUAC_COLLECTOR_WEAKTABLES_H

#include "objects/Table.h"

namespace luac::rt {

/// Takes over the marking of T, if its metatable asks for any weakness.
void adoptIfWeak(Table *T);

bool hasWeakTables();

// The steps of a collection, in order. Resurrection comes before the last.

void readWeakModes();
/// Marks all that live weak tables hold strongly. It may be repeated.
void markThroughWeakTables();
void clearWeakValues();
/// Removes every dead entry, and forgets the dead tables. Returns how much of
/// the others' storage is unused.
size_t sweepWeakTables();

// A metatable may get its `__mode` after it has been set, and does not know the
// tables that use it. The next collection finds them.

void noteModeChange(const Table *Metatable);
bool isSearchForWeakTablesDue();
/// Inside the collector, once the marks are final. Returns whether there is any
/// table for adoptFoundTables, which must wait for a safe point.
bool searchForWeakTables();
void adoptFoundTables();

} // namespace luac::rt

#endif // LUAC_COLLECTOR_WEAKTABLES_H
