// The seam between the raw operators and metatables. The core knows that a
// value may have a metatable and what its keys are called, but what a handler
// means is up to the layer that the program chose: runtime/meta's full one, or
// under -fno-metamethods one that runs none.

#ifndef LUAC_OPERATORS_METALAYER_H
#define LUAC_OPERATORS_METALAYER_H

#include "ABI/Site.h"
#include "objects/Table.h"
#include "objects/Userdata.h"

namespace luac::rt {

/// Where tables with some metatable find a key that they lack.
struct Inheritance {
  /// The answer holds until the inline caches for the key are emptied.
  bool IsStable;
  /// The inherited cell, or null if the key is absent all along the chain.
  const Cell *From;
};

/// Each is entered only when the raw operator has no answer.
struct MetaLayer {
  Value (*Arithmetic)(Event Op, Value A, Value B);
  /// A is part number Position of the expression.
  Value (*Concat)(Value A, Value B, size_t Position);
  Value (*Length)(Value V);
  /// Of two distinct tables or two distinct userdata.
  bool (*Equal)(Value A, Value B);
  bool (*Compare)(Event Op, Value A, Value B);
  Value (*Index)(Value Object, Value Key);
  void (*NewIndex)(Value Object, Value Key, Value V, bool IsComputed);
  Inheritance (*Inherit)(Table *Metatable, String *Key);
  Closure *(*ResolveCallee)(Value Callee);
  /// Whether programs may set metatables.
  bool IsEnabled;
};

extern const MetaLayer *Meta;
extern String *EventNames[NumEvents];
extern Table *TypeMetatables[];

void initializeMetaLayer(const MetaLayer *Chosen);

/// "__add", and so on.
inline String *eventName(Event E) {
  return EventNames[static_cast<unsigned>(E)];
}

/// The metatable shared by all values of a type other than table and userdata.
inline Table *&typeMetatable(Tag Type) {
  if (Type == Tag::True || Type == Tag::Float)
    return TypeMetatables[static_cast<unsigned>(Type) - 1];
  return TypeMetatables[static_cast<unsigned>(Type)];
}

/// For the runtime's own use: see exposeMetatable in meta/Metatable.h.
inline Table *metatableOf(Value V) {
  if (V.isTable())
    return V.asTable()->metatable();
  return V.isUserdata() ? V.asUserdata()->Metatable : typeMetatable(V.tag());
}

/// A metatable's field for an event. Like every metatable, it must be watched.
inline Value findHandler(Table *Metatable, Event E) {
  uint32_t &Absent = Metatable->TheShape->Watcher->AbsentEvents;
  uint32_t Bit = 1U << static_cast<unsigned>(E);
  if (Absent & Bit)
    return {};
  Value Handler = Metatable->getString(eventName(E));
  if (Handler.isNil())
    Absent |= Bit;
  return Handler;
}

inline Value findHandler(Value V, Event E) {
  Table *Metatable = metatableOf(V);
  return Metatable ? findHandler(Metatable, E) : Value();
}

} // namespace luac::rt

#endif // LUAC_OPERATORS_METALAYER_H
