// The collector as Lua shows it: joins weak tables and finalizers to each
// collection.

#include "stdlib/base/Collector.h"

#include "collector/DeadStack.h"
#include "collector/Finalizers.h"
#include "collector/Marker.h"
#include "collector/Pacing.h"
#include "collector/WeakTables.h"
#include "execution/Dialect.h"
#include "execution/Error.h"
#include "meta/Metatable.h"
#include "objects/StringBuilder.h"
#include "stdlib/Library.h"
#include "stdlib/Members.h"
#include "stdlib/base/Warn.h"

using namespace luac::rt;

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
  startWipingAfterCollection();
}

static void runPendingWork() {
  relieveFinalizerPressure();
  Collector.HasPendingWork = false;
  adoptFoundTables();
  runFinalizers();
  if (!isFinalizing())
    continueWiping();
}

void luac::rt::collectAndFinalize(bool ReleasesMemory) {
  if (isSearchForWeakTablesDue()) {
    collectNow();
    adoptFoundTables();
  }
  collectNow();
  if (ReleasesMemory)
    releaseUnusedMemory();
  safePoint();
}

static void onMetatable(Value Object, Table *Metatable) {
  // Where only userdata are finalized, their handler may be set at any time.
  if (Dialect.HasTableFinalizers ? !findHandler(Metatable, Event::GC).isNil()
                                 : Object.isUserdata())
    markForFinalization(Object);
  if (Object.isTable())
    adoptIfWeak(Object.asTable());
  luac_watches_deaths = true;
  startWipingAfterMetatable();
}

static void onHandlerChange(const Table *Metatable, String *Key) {
  luac_watches_deaths |= Key == eventName(Event::Mode);
  if (Key == eventName(Event::Mode))
    noteModeChange(Metatable);
}

[[noreturn]] static void raiseFinalizerError(Value Error) {
  if (!Dialect.WrapsFinalizerErrors)
    raise(Error);
  StringBuilder Text;
  Text.appendFormat("error in __gc metamethod (%s)",
                    Error.isString() ? Error.asString()->data() : "no message");
  unwind(Text.finish());
}

LUAC_ENTRY void luac_open_collector() {
  Collector.AfterMarking = finishMarking;
  Collector.OnHandlerChange = onHandlerChange;
  Collector.RunPendingWork = runPendingWork;
  OnCollectorMetatable = onMetatable;
  OnFinalizerError = Dialect.WarnsOfFinalizerErrors ? warnOfFinalizerError
                                                    : raiseFinalizerError;
  OnCloseState = runAllFinalizers;
  installMembers<luac::LibraryPart::Collector>();
}
