#include "collector/Finalizers.h"

#include "collector/AddressMap.h"
#include "collector/HiddenList.h"
#include "collector/Marker.h"
#include "collector/Pacing.h"
#include "execution/Dialect.h"
#include "execution/Error.h"
#include "execution/Hooks.h"
#include "operators/MetaLayer.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <utility>

using namespace luac::rt;

void (*luac::rt::OnFinalizerError)(Value);
bool (*luac::rt::AreResourcesPilingUp)();

/// With less stack than this left, finalizers wait rather than overflow it.
static constexpr size_t MinStackBytes = 64 << 10;
static constexpr Site FinalizerBarrier = barrierSite(Event::GC);

/// In the order in which they were marked.
static constinit HiddenList<Value> Living;
/// In the order in which they will be finalized, from NextInQueue on. It has
/// room for all the living too, because a collection cannot fail.
static constinit HiddenList<Value> Queue;
static size_t NextInQueue;
/// The objects in either list.
static constinit AddressSet Members;
static bool IsFinalizing;

/// An object with a finalizer may own something scarce, however small it is. So
/// each pays for marking this many bytes, which bounds the time that it adds.
static constexpr size_t BytesPaidPerObject = 256;
/// This many pay for a collection in a small program, which costs up to this.
static constexpr size_t ObjectsForSmallHeap = 512, SmallHeapCost = 384 << 10;

/// How many of the living are newer than the latest collection.
static size_t NumRecent;
static bool IsCollectionDue;

static void addPressure() {
  size_t NumOld = Living.size() - ++NumRecent;
  size_t Rest = std::max(collectionCost(), SmallHeapCost) - SmallHeapCost;
  size_t Allowed = ObjectsForSmallHeap + Rest / BytesPaidPerObject + NumOld / 2;
  if (NumRecent > Allowed || (AreResourcesPilingUp && AreResourcesPilingUp()))
    IsCollectionDue = Collector.HasPendingWork = true;
}

void luac::rt::relieveFinalizerPressure() {
  if (IsCollectionDue && !IsFinalizing &&
      !GC_get_disable_automatic_collection())
    collectNow();
}

bool luac::rt::hasObjectsToFinalize() { return !Living.empty(); }

void luac::rt::markForFinalization(Value Object) {
  if (Members.contains(Object.asPointer()))
    return;
  if (!Living.reserve(Living.size() + 1) ||
      !Queue.reserve(Queue.size() + Living.size() + 1) ||
      !Members.insert(Object.asPointer()))
    raiseOutOfMemory();
  Living.pushReserved(Object);
  addPressure();
}

template <class Predicate> static void enqueue(Predicate IsDue) {
  size_t First = Queue.size();
  Living.removeIf([&](Value Object) {
    bool Leaves = IsDue(Object);
    if (Leaves)
      Queue.pushReserved(Object);
    return Leaves;
  });
  std::reverse(Queue.begin() + First, Queue.end());
  NumRecent = 0;
  IsCollectionDue = false;
}

bool luac::rt::resurrectFinalizable() {
  enqueue([](Value Object) { return !isAlive(Object.asPointer()); });
  for (size_t I = NextInQueue; I < Queue.size(); ++I)
    markFrom(Queue[I].asPointer());
  return NextInQueue < Queue.size();
}

/// Returns false, with the error, if the program must hear of one.
static bool finalize(Value Object, Value &Error) {
  Members.erase(Object.asPointer());
  Value Handler = findHandler(Object, Event::GC);
  if (Handler.isNil() ||
      (!Handler.isFunction() && Dialect.SkipsUncallableFinalizers))
    return true;
  Frame Barrier;
  Barrier.enter(&FinalizerBarrier, nullptr);
  bool WasSuspended = suspendAttention(true);
  bool Succeeded = protect([&] { call(Handler, Object); }, Error);
  suspendAttention(WasSuspended);
  Barrier.leave();
  prepareForHooks();
  if (!Succeeded && Dialect.WarnsOfFinalizerErrors)
    OnFinalizerError(Error);
  return Succeeded || Dialect.WarnsOfFinalizerErrors;
}

/// Objects queued meanwhile wait for the next time, or a finalizer that marks
/// its object again could keep the program from going on. Returns false if it
/// stopped at an error.
static bool runQueue(Value &Error, bool StopsAtError) {
  IsFinalizing = true;
  bool GoesOn = true;
  for (size_t End = Queue.size(); GoesOn && NextInQueue < End;)
    GoesOn = finalize(Queue[NextInQueue++], Error) || !StopsAtError;
  Queue.removeFirst(std::exchange(NextInQueue, 0));
  Living.shrinkToward(Living.size() + Queue.size());
  Queue.shrinkToward(Living.size() + Queue.size());
  return GoesOn;
}

void luac::rt::runFinalizers() {
  if (IsFinalizing)
    return;
  auto Here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  Value Error;
  bool Failed = Here >= luac_state.StackLimit + MinStackBytes &&
                !runQueue(Error, /*StopsAtError=*/true);
  IsFinalizing = false;
  // After an error, the rest wait for the next collection.
  if (Failed)
    OnFinalizerError(Error);
  Collector.HasPendingWork |= !Queue.empty();
}

void luac::rt::runAllFinalizers() {
  enqueue([](Value) { return true; });
  Value Error;
  runQueue(Error, /*StopsAtError=*/false);
}

bool luac::rt::isFinalizing() { return IsFinalizing; }
