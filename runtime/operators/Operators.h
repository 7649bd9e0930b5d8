// The operators as the language has them: the raw operator, and then the
// metatable layer if that had no answer.

#ifndef LUAC_OPERATORS_OPERATORS_H
#define LUAC_OPERATORS_OPERATORS_H

#include "operators/MetaLayer.h"
#include "operators/RawOperators.h"

namespace luac::rt {

/// A unary operator is given its operand twice.
inline Value arithmetic(Event Op, Value A, Value B) {
  Value Result = rawArithmetic(Op, A, B);
  return Result.isNil() ? Meta->Arithmetic(Op, A, B) : Result;
}

inline bool equal(Value A, Value B) {
  if (rawEqual(A, B))
    return true;
  if (A.tag() != B.tag() || !(A.isTable() || A.isUserdata()))
    return false;
  return (metatableOf(A) || metatableOf(B)) && Meta->Equal(A, B);
}

/// Op is Lt or Le.
inline bool compare(Event Op, Value A, Value B) {
  std::optional<bool> Result = rawCompare(Op, A, B);
  return Result ? *Result : Meta->Compare(Op, A, B);
}

/// `a .. b .. c`, which associates to the right. Overwrites Parts.
inline Value concat(std::span<Value> Parts) {
  if (String *Result = rawConcat(Parts))
    return Result;
  // A handler may keep what it is given, or return what it has kept.
  auto Share = [](Value V) {
    if (V.isString())
      V.asString()->seal();
    return V;
  };
  for (Value Part : Parts)
    Share(Part);
  for (size_t I = Parts.size() - 1; I-- > 0;) {
    String *Joined = rawConcat(Parts.subspan(I, 2));
    Parts[I] = Joined ? Value(Joined) : Meta->Concat(Parts[I], Parts[I + 1], I);
  }
  return Share(Parts[0]);
}

inline Value length(Value V) {
  if (V.isString())
    return {Tag::Integer, V.asString()->size()};
  if (V.isTable() && !V.asTable()->metatable())
    return Value::integer(V.asTable()->length());
  return Meta->Length(V);
}

inline Value index(Value Object, Value Key) {
  if (Object.isTable()) {
    Value Result = Object.asTable()->get(Key);
    if (!Result.isNil() || !Object.asTable()->metatable())
      return Result;
  }
  return Meta->Index(Object, Key);
}

inline void setIndex(Value Object, Value Key, Value V) {
  if (Object.isTable()) {
    Table *T = Object.asTable();
    if (findHandler(Object, Event::NewIndex).isNil() || !T->get(Key).isNil())
      return T->set(Key, V);
  }
  Meta->NewIndex(Object, Key, V, /*IsComputed=*/true);
}

} // namespace luac::rt

#endif // LUAC_OPERATORS_OPERATORS_H
