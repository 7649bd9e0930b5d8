#ifndef LUAC_OBJECTS_USERDATA_H
#define LUAC_OBJECTS_USERDATA_H

#include "collector/Heap.h"

namespace luac::rt {

/// The user values follow, and then Size bytes that the collector also scans.
struct alignas(16) Userdata {
  Table *Metatable;
  size_t Size;
  uint32_t NumValues;

  static Userdata *create(size_t Size, uint32_t NumValues = 0) {
    auto *New = static_cast<Userdata *>(allocate(dataOffset(NumValues) + Size));
    New->Size = Size;
    New->NumValues = NumValues;
    return New;
  }

  Cell *values() { return reinterpret_cast<Cell *>(this + 1); }
  /// They are numbered from 1. Null if there is no such.
  Cell *findValue(int64_t Number) {
    return Number >= 1 && Number <= NumValues ? values() + Number - 1 : nullptr;
  }
  template <class T = void> T *data() {
    return reinterpret_cast<T *>(reinterpret_cast<char *>(this) +
                                 dataOffset(NumValues));
  }

private:
  /// The collector honours a pointer to where a table's array part would lie.
  /// The pointers that C code keeps to the data must not pass for one.
  static size_t dataOffset(uint32_t NumValues) {
    size_t End = sizeof(Userdata) + NumValues * sizeof(Cell);
    return End == sizeof(TableLayout<uintptr_t>) ? End + alignof(Userdata)
                                                 : End;
  }
};

/// The address by which programs know a value that is not a number.
inline void *addressOf(Value V) {
  if (V.tag() == Tag::LightUserdata)
    return V.asLightUserdata();
  return V.isUserdata() ? V.asUserdata()->data() : V.asPointer();
}

} // namespace luac::rt

#endif // LUAC_OBJECTS_USERDATA_H
