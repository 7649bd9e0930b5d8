// Finds the tables whose metatable got its `__mode` late, as in
//
//   setmetatable(cache, mt)
//   mt.__mode = "k"
//
// Objects carry no type, so a table is known by its first word being its shape.

#include "collector/AddressMap.h"
#include "collector/HiddenList.h"
#include "collector/Marker.h"
#include "collector/WeakTables.h"
#include "execution/Error.h"
#include "execution/Program.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

using namespace luac::rt;

static constinit AddressMap ChangedMetatables;
static constinit HiddenList<Table *> Found;

void luac::rt::noteModeChange(const Table *Metatable) {
  if (!ChangedMetatables.set(Metatable, 1))
    raiseOutOfMemory();
}

bool luac::rt::isSearchForWeakTablesDue() { return !ChangedMetatables.empty(); }

/// Whether Word, which may hold anything, could be the address of a T.
template <class T> static bool couldBe(T *Word) {
  size_t Bytes;
  return Word && GC_base(Word) == Word &&
         GC_get_kind_and_size(Word, &Bytes) == GC_I_NORMAL &&
         Bytes >= sizeof(T);
}

static bool usesChangedMetatable(Table *Candidate) {
  if (!couldBe(Candidate) || !couldBe(Candidate->TheShape))
    return false;
  const Shape &S = *Candidate->TheShape;
  if (!ChangedMetatables.lookup(S.Metatable))
    return false;
  if (S.Watcher)
    return couldBe(S.Watcher) &&
           S.Watcher->OwnerCheck == Watch::checkOf(Candidate);
  // The one other thing that begins with such a shape is the map of them.
  const Watch &Class = *S.Metatable->TheShape->Watcher;
  return Class.hasInstance(&S) &&
         static_cast<void *>(Candidate) != Class.Instances;
}

/// A table that there is no memory to remember stays strong.
static void examine(void *Object, size_t, void *) {
  auto *T = static_cast<Table *>(Object);
  if (usesChangedMetatable(T) && !T->TheShape->isWeak())
    static_cast<void>(Found.push(T));
}

bool luac::rt::searchForWeakTables() {
  Found.removeIf([](Table *T) { return !isAlive(T); });
  if (isSearchForWeakTablesDue()) {
    GC_enumerate_reachable_objects_inner(examine, nullptr);
    // The global table is static data, which the search does not visit.
    if (Table *Meta = globals()->metatable();
        Meta && ChangedMetatables.lookup(Meta))
      static_cast<void>(Found.push(globals()));
    ChangedMetatables.clear();
  }
  return !Found.empty();
}

void luac::rt::adoptFoundTables() {
  while (!Found.empty())
    adoptIfWeak(Found.pop());
}
