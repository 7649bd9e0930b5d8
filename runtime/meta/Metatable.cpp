#include "meta/Metatable.h"

#include "core/Error.h"
#include "core/FieldCache.h"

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
  if (OnCollectorMetatable && concernsCollector(Metatable))
    OnCollectorMetatable(Object, Metatable);
}

void luac::rt::setMetatable(Value Object, Table *Metatable) {
  if (!Meta->IsEnabled && Metatable)
    raiseLibraryError("cannot set a metatable in a program compiled with "
                      "-fno-metamethods");
  attachMetatable(Object, Metatable);
}

static Table *createDelegator(Value Parent) {
  Table *New = Table::create(0, 1);
  New->setString(eventName(Event::Index), Parent, /*IsComputed=*/false);
  return New;
}

void luac::rt::delegate(Table *Object, Table *Parent) {
  Watch &Class = Parent->watch();
  if (!Class.Delegator) {
    Table *New = createDelegator(Parent);
    New->watch().IsShared = true;
    Class.Delegator = New;
  }
  Object->setMetatable(Class.Delegator);
}

Table *luac::rt::exposeMetatable(Value Object) {
  Table *Metatable = metatableOf(Object);
  if (Metatable && Metatable->TheShape->Watcher->IsShared) {
    Metatable = createDelegator(findHandler(Metatable, Event::Index));
    Object.asTable()->setMetatable(Metatable);
  }
  return Metatable;
}
