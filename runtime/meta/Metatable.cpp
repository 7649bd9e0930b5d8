#include "meta/Metatable.h"

#include "execution/Error.h"
#include "objects/CacheValidity.h"

using namespace luac::rt;

void (*luac::rt::OnCollectorMetatable)(Value, Table *);

static bool concernsCollector(Table *Metatable) {
  return Metatable && (!findHandler(Metatable, Event::GC).isNil() ||
                       !findHandler(Metatable, Event::Mode).isNil());
}

void luac::rt::attachMetatable(Value Object, Table *Metatable) {
  if (Metatable)
    Metatable->watch();
  if (Object.isTable()) {
    Object.asTable()->setMetatable(Metatable);
  } else if (Object.isUserdata()) {
    Object.asUserdata()->Metatable = Metatable;
  } else {
    typeMetatable(Object.tag()) = Metatable;
    return flushFieldCaches();
  }
  if (OnCollectorMetatable &&
      (concernsCollector(Metatable) || (Metatable && Object.isUserdata())))
    OnCollectorMetatable(Object, Metatable);
}

void luac::rt::setMetatable(Value Object, Table *Metatable) {
  if (!Meta->IsEnabled && Metatable)
    raiseLibraryError("cannot set a metatable in a program compiled with "
                      "-fno-metamethods");
  attachMetatable(Object, Metatable);
}

Table *luac::rt::createDelegator(Value Parent) {
  Table *New = Table::create(0, 1);
  New->setString(eventName(Event::Index), Parent, /*IsComputed=*/false);
  return New;
}

/// The one metatable that is shared by every `{__index = Parent}`.
static Table *sharedDelegator(Table *Parent) {
  Watch &Class = Parent->watch();
  if (!Class.Delegator) {
    Table *New = createDelegator(Parent);
    New->watch().IsShared = true;
    Class.Delegator = New;
  }
  return Class.Delegator;
}

Table *luac::rt::exposeMetatable(Value Object) {
  Table *Metatable = metatableOf(Object);
  if (Metatable && Metatable->TheShape->Watcher->IsShared) {
    Metatable = createDelegator(findHandler(Metatable, Event::Index));
    Object.asTable()->setMetatable(Metatable);
  }
  return Metatable;
}

/// Sets the metatable if that needs only a change of shape. Cache then records
/// the shapes before and after, and the Argument for which they hold.
static bool tryReshape(Table *T, Table *Metatable, const Table *Argument,
                       FieldCache *Cache) {
  // A metatable that serves only one table is not worth relying on.
  bool IsReused = Metatable->watch().LastInstance;
  Shape *Old = T->TheShape;
  if (concernsCollector(Metatable) || Old->Metatable || Old->Watcher)
    return false;
  T->TheShape = Old->withMetatable(Metatable);
  if (!IsReused)
    return true;
  Planning Attempt;
  consult(Metatable);
  if (Attempt.mayBeCached())
    fillCache(Cache, nullptr, {{Old, uintptr_t(Argument), 0, 0, T->TheShape}});
  return true;
}

bool luac::rt::trySetMetatable(Table *T, Table *Metatable, FieldCache *Cache) {
  return tryReshape(T, Metatable, Metatable, Cache);
}

bool luac::rt::tryDelegate(Table *T, Table *Parent, FieldCache *Cache) {
  return tryReshape(T, sharedDelegator(Parent), Parent, Cache);
}

Closure *luac::rt::findAndCacheHandler(Table *T, Event Op, bool IsSecond,
                                       FieldCache *Cache) {
  Value Handler = findHandler(Value(T), Op);
  if (!Handler.isFunction() || (IsSecond && typeMetatable(Tag::Integer)))
    return nullptr;
  Planning Attempt;
  consult(T->metatable());
  // The collector may take a handler from a weak metatable.
  if (Attempt.mayBeCached() && !T->metatable()->TheShape->isWeak())
    fillCache(Cache, nullptr,
              {{T->TheShape, uintptr_t(Handler.Bits), 0, 0, nullptr}});
  return Handler.asFunction();
}
