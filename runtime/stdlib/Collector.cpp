// The collector as Lua shows it: joins weak tables and finalizers to each
// collection.

#include "stdlib/Collector.h"

#include "core/Program.h"
#include "meta/Finalizers.h"
#include "meta/Marker.h"
#include "meta/Metatable.h"
#include "meta/WeakTables.h"
#include "stdlib/Library.h"
#include "stdlib/Warn.h"

using namespace luac::rt;

extern "C" const Builtin luac_builtin_collectgarbage, luac_builtin_warn;

/// An object that is to be finalized leaves weak values before its finalizer
/// runs, but weak keys only in the collection after.
static void finishMarking() {
  readWeakModes();
  markThroughWeakTables();
  clearWeakValues();
  size_t Reachable = markedBytes();
  if (resurrectFinalizable()) {
    markThroughWeakTables();
    Collector.HasPendingWork = true;
  }
  Collector.RemainsBytes = markedBytes() - Reachable;
  Collector.RemainsBytes += sweepWeakTables();
  if (searchForWeakTables())
    Collector.HasPendingWork = true;
}

static void runPendingWork() {
  Collector.HasPendingWork = false;
  adoptFoundTables();
  runFinalizers();
}

void luac::rt::collectAndFinalize() {
  if (isSearchForWeakTablesDue()) {
    collectNow();
    adoptFoundTables();
  }
  collectNow();
  safePoint();
}

static void onMetatable(Value Object, Table *Metatable) {
  if (!findHandler(Metatable, Event::GC).isNil())
    markForFinalization(Object);
  if (Object.isTable())
    adoptIfWeak(Object.asTable());
}

static void onHandlerChange(const Table *Metatable, String *Key) {
  if (Key == eventName(Event::Mode))
    noteModeChange(Metatable);
}

LUAC_ENTRY void luac_open_collector() {
  Collector.AfterMarking = finishMarking;
  Collector.OnHandlerChange = onHandlerChange;
  Collector.RunPendingWork = runPendingWork;
  OnCollectorMetatable = onMetatable;
  OnFinalizerError = warnOfFinalizerError;
  OnCloseState = runAllFinalizers;
  globals()->setField("collectgarbage", luac_builtin_collectgarbage);
  globals()->setField("warn", luac_builtin_warn);
}
