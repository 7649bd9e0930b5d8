#include "stdlib/table/Sequence.h"

#include "operators/Operators.h"

using namespace luac::rt;

void Sequence::checkHandlers(Args A, size_t N, unsigned Needed) {
  auto Lacks = [&](Ability Wanted, Event Handler) {
    return (Needed & Wanted) && findHandler(A[N], Handler).isNil();
  };
  if (Dialect.HasRawTableLibrary || Lacks(Reading, Event::Index) ||
      Lacks(Writing, Event::NewIndex) || Lacks(Measuring, Event::Len))
    raiseArgumentTypeError(A, N, "table");
}

int64_t Sequence::lengthSlowly(Value Object) {
  std::optional<int64_t> Length = toExactInteger(toNumber(rt::length(Object)));
  if (!Length)
    raiseLibraryError("object length is not an integer");
  return *Length;
}

Value Sequence::getSlowly(Value Object, int64_t Key) {
  if (Dialect.HasRawTableLibrary)
    return Object.asTable()->getInteger(Key);
  return index(Object, Value::integer(Key));
}

void Sequence::setSlowly(Value Object, int64_t Key, Value V) {
  if (Dialect.HasRawTableLibrary)
    return Object.asTable()->setInteger(Key, V);
  setIndex(Object, Value::integer(Key), V);
}
