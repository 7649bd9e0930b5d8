// A table with weak keys holds a value only if something else holds its key,
// and marking that value may bring more keys and tables to life. So the tables
// are visited until a round marks nothing. A long chain would take a round for
// each link; therefore one round notes what each entry is waiting for, and from
// then on marking an object releases its waiters at once.

#include "collector/WeakTables.h"

#include "collector/AddressMap.h"
#include "collector/HiddenList.h"
#include "collector/Marker.h"
#include "execution/Dialect.h"
#include "execution/Error.h"
#include "operators/MetaLayer.h"

#include <cstring>

using namespace luac::rt;

namespace {

struct WeakTable {
  Table *T;
  bool HasWeakKeys, HasWeakValues;
  /// Another visit in this collection could mark nothing more.
  bool IsSettled;
};

/// What to do once some object is marked: mark a value, or visit a table.
struct Waiter {
  void *ValueToMark;
  WeakTable *TableToVisit;
  /// The position + 1 of the next waiter for the same object.
  size_t Next;
};

} // namespace

/// Most collections are done before this round.
static constexpr unsigned NotingRound = 2;

static constinit HiddenList<WeakTable> Tables;
static constinit HiddenList<Waiter> Waiters;
static constinit AddressMap FirstWaiters;

static WeakTable withCurrentMode(Table *T) {
  Table *Metatable = T->metatable();
  Value Mode =
      Metatable ? Metatable->getString(eventName(Event::Mode)) : Value();
  const char *Letters = Mode.isString() ? Mode.asString()->data() : "";
  return {T, std::strchr(Letters, 'k') != nullptr,
          std::strchr(Letters, 'v') != nullptr, false};
}

void luac::rt::adoptIfWeak(Table *T) {
  if (T->TheShape->isWeak())
    return;
  WeakTable New = withCurrentMode(T);
  if (!New.HasWeakKeys && !New.HasWeakValues)
    return;
  if (!Tables.push(New))
    raiseOutOfMemory();
  T->makeWeak();
}

bool luac::rt::hasWeakTables() { return !Tables.empty(); }

void luac::rt::readWeakModes() {
  for (WeakTable &W : Tables)
    W = withCurrentMode(W.T);
}

static std::span<HashEntry> entriesOf(const Table *T) {
  if (!T->Extra)
    return {};
  return {T->Extra->Hash.begin(), T->Extra->Hash.end()};
}

/// Strings are values, and so never leave a weak table by themselves.
static bool isDying(Value V) {
  return V.tag() > Tag::String && !isAlive(V.asPointer());
}

//===--- Marking ----------------------------------------------------------===//

/// A string is left until its entry is known to survive.
static void markValue(Value V) {
  if (V.tag() > Tag::String)
    markFrom(V.asPointer());
}

/// If there is no memory to note the waiter, a later round does its work.
static void waitFor(const void *Object, Waiter New) {
  New.Next = FirstWaiters.lookup(Object);
  if (Waiters.push(New) && !FirstWaiters.set(Object, Waiters.size()))
    Waiters.pop();
}

static void visit(WeakTable &W) {
  W.IsSettled = true;
  if (W.HasWeakKeys && W.HasWeakValues)
    return;
  if (!W.HasWeakValues)
    for (size_t I = 0; I < W.T->Capacity; ++I)
      markValue(W.T->element(I));
  for (const HashEntry &Entry : entriesOf(W.T)) {
    if (Entry.isDead())
      continue;
    if (!W.HasWeakKeys)
      markValue(Entry.key());
    if (W.HasWeakValues || !isDying(Entry.value()))
      continue;
    if (!isDying(Entry.key()) || !Dialect.HasEphemerons) {
      markValue(Entry.value());
      continue;
    }
    W.IsSettled = false;
    if (OnMarked)
      waitFor(Entry.key().asPointer(), {Entry.value().asPointer(), nullptr, 0});
  }
}

static void releaseWaiters(void *Object) {
  for (size_t Link = FirstWaiters.lookup(Object); Link;) {
    Waiter Released = Waiters[Link - 1];
    if (Released.TableToVisit)
      visit(*Released.TableToVisit);
    else
      markFrom(Released.ValueToMark);
    Link = Released.Next;
  }
}

void luac::rt::markThroughWeakTables() {
  for (size_t Round = 0, Before = SIZE_MAX; Before != markedBytes(); ++Round) {
    Before = markedBytes();
    OnMarked = Round == NotingRound ? releaseWaiters : nullptr;
    for (WeakTable &W : Tables) {
      if (W.IsSettled)
        continue;
      if (isAlive(W.T))
        visit(W);
      else if (OnMarked)
        waitFor(W.T, {nullptr, &W, 0});
    }
  }
  OnMarked = nullptr;
  Waiters.clear();
  FirstWaiters.clear();
}

//===--- Clearing ---------------------------------------------------------===//

void luac::rt::clearWeakValues() {
  for (WeakTable &W : Tables) {
    if (!W.HasWeakValues || !isAlive(W.T))
      continue;
    for (size_t I = 0; I < W.T->Capacity; ++I)
      if (isDying(W.T->element(I)))
        W.T->setElement(I, {});
    for (HashEntry &Entry : entriesOf(W.T))
      if (isDying(Entry.value()))
        Entry.set({});
  }
}

static void markIfString(Value V) {
  if (V.isString())
    markFrom(V.asString());
}

/// Whatever is strong has been marked, so the mode no longer matters. Returns
/// the size of the storage that is left unused.
static size_t sweep(Table *T) {
  size_t Unused =
      T->Extra ? T->Extra->Hash.Capacity * HashPart::BytesPerEntry : 0;
  for (size_t I = 0; I < T->Capacity; ++I) {
    if (isDying(T->element(I)))
      T->setElement(I, {});
    markIfString(T->element(I));
    Unused += T->element(I).isNil() ? sizeof *T->Array : 0;
  }
  for (HashEntry &Entry : entriesOf(T)) {
    if (Entry.isDead())
      continue;
    if (isDying(Entry.key()) || isDying(Entry.value())) {
      Entry.set({});
    } else {
      markIfString(Entry.key());
      markIfString(Entry.value());
      Unused -= HashPart::BytesPerEntry;
    }
  }
  return Unused;
}

size_t luac::rt::sweepWeakTables() {
  Tables.removeIf([](const WeakTable &W) { return !isAlive(W.T); });
  size_t Unused = 0;
  for (WeakTable &W : Tables)
    Unused += sweep(W.T);
  return Unused;
}
