#ifndef LUAC_CORE_USERDATA_H
#define LUAC_CORE_USERDATA_H

#include "core/Heap.h"

namespace luac::rt {

/// The user values follow, and then Size bytes that the collector also scans.
struct alignas(16) Userdata {
  Table *Metatable;
  size_t Size;
  uint32_t NumValues;

  static Userdata *create(size_t Size, uint32_t NumValues = 0) {
    auto *New = allocateObject<Userdata>(NumValues * sizeof(Cell) + Size);
    New->Size = Size;
    New->NumValues = NumValues;
    return New;
  }

  Cell *values() { return reinterpret_cast<Cell *>(this + 1); }
  template <class T = void> T *data() {
    return reinterpret_cast<T *>(values() + NumValues);
  }
};

} // namespace luac::rt

#endif // LUAC_CORE_USERDATA_H
