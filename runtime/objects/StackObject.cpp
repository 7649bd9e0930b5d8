#include "objects/StackObject.h"

#include "collector/Heap.h"
#include "execution/Stack.h"
#include "objects/Table.h"

#include <cstring>

using namespace luac::rt;

/// It has no record and no handlers, yet is not plain, so every guard fails.
static Shape *movedShape() {
  static Shape Moved;
  if (!Moved.Metatable) {
    Table *Empty = Table::create();
    Empty->watch();
    Moved.Metatable = Empty;
  }
  return &Moved;
}

Value luac::rt::materialize(Value V) {
  char *Object = V.asPointer<char>();
  if ((!V.isTable() && !V.isFunction()) || Object < RunningStack->Low ||
      Object >= RunningStack->High)
    return V;
  auto &Header = reinterpret_cast<StackHeaderLayout<uintptr_t> *>(Object)[-1];
  if (Header.Moved)
    return Value::pointer(V.tag(), Header.Moved);
  Shape *Stale = movedShape();
  Header.Moved = std::memcpy(allocate(Header.Size), Object, Header.Size);
  if (V.isTable()) {
    auto *Copy = static_cast<Table *>(Header.Moved);
    if (Copy->Capacity)
      Copy->Array = reinterpret_cast<uint64_t *>(Copy + 1);
    V.asTable()->TheShape = Stale;
    V.asTable()->Capacity = 0;
  }
  return Value::pointer(V.tag(), Header.Moved);
}
