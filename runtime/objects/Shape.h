// A shape says which field is in which slot of a table, and what the table's
// metatable is. Tables built alike share one, so a single comparison tells a
// site that what it learned from an earlier table holds for this one.
//
// Shapes without a metatable form a tree, grown by adding keys, that is never
// freed and so has a budget. A slot may hold nil, which means "absent".
//
// A table that others depend on, as a metatable or as a place to inherit from,
// is watched. It has a shape of its own, for which no store is ever cached, so
// that the runtime sees every change to it.

#ifndef LUAC_OBJECTS_SHAPE_H
#define LUAC_OBJECTS_SHAPE_H

#include "objects/String.h"

#include <algorithm>
#include <bit>
#include <cassert>

namespace luac::rt {

/// The keys of a line of shapes, each of which uses a prefix of it.
struct KeyList {
  String **Keys;
  uint32_t Count, Capacity;
  /// Zero in a short list, which has no index.
  uint32_t IndexMask;
  /// How many of the first keys are those of the shapes' record.
  uint32_t NumInRecord;

  /// Open addressing from a key's hash to its position + 1.
  uint32_t *index() { return reinterpret_cast<uint32_t *>(this + 1); }
};

struct Watch {
  /// The shapes of tables that have this one for their metatable, by the
  /// address of their bare shape.
  Shape **Instances;
  uint32_t InstanceMask, NumInstances;
  /// The shape last taken from Instances.
  Shape *LastInstance;
  /// The metatable shared by all `setmetatable(t, {__index = this})`.
  Table *Delegator;
  /// A bit for each Event known to have no handler here.
  uint32_t AbsentEvents;
  /// The generation of inline caches that last relied on this table.
  uint32_t ConsultedIn;
  /// The table is another's Delegator. Many objects share it as their
  /// metatable, so the program must never get hold of it.
  bool IsShared;
  /// For how many more plans the table refuses to be relied on for the keys
  /// with these filter bits. See CacheValidity.h.
  uint8_t RefusalsLeft;
  uint16_t RefusedKeys;
  /// Helps a search of the heap to tell the watched table from other objects.
  uint32_t OwnerCheck;

  /// Takes back each instance's note of its parent.
  void forgetParent() const;
  /// Reads only the address in S->Bare, so S need not be a shape.
  bool hasInstance(const Shape *S) const;
  static uint32_t checkOf(const void *Owner) {
    return ~static_cast<uint32_t>(reinterpret_cast<uintptr_t>(Owner));
  }
};

enum ShapeFlags : uint8_t {
  /// The hash part may have string keys.
  ShapeHasHashedStrings = 1,
  /// The table has no slots, and its other parts are hidden from the collector.
  ShapeIsWeak = 2,
  /// ReadRecord and WriteRecord are up to date.
  ShapeRecordIsCurrent = 4,
  /// It is an AllocatedShape whose Parent is set.
  ShapeKnowsParent = 8,
};

struct Shape : ShapeLayout<uintptr_t> {
  static constexpr uint32_t NoSlot = UINT32_MAX;
  static constexpr uint32_t MaxEmptyCapacity = 16;

  /// No keys, and room in the table itself for up to MaxEmptyCapacity.
  static Shape *empty(uint32_t InlineCapacity = 0);
  static Shape *weak();
  void initializeRecord(const RecordLayout<uintptr_t> &Layout);

  /// One of sixteen bits, so that a small shape can tell that it lacks a key
  /// without reading its list.
  static uint16_t filterBit(const String *Key) {
    return static_cast<uint16_t>(1U << (Key->Hash >> 28));
  }
  [[gnu::always_inline]] uint32_t find(const String *Key) const {
    if (!(KeyFilter & filterBit(Key)) || !Key->isFieldName())
      return NoSlot;
    if (Keys->IndexMask)
      return findIndexed(Key);
    for (uint32_t Slot = 0; Slot < Count; ++Slot)
      if (Keys->Keys[Slot] == Key)
        return Slot;
    return NoSlot;
  }
  String *keyAt(uint32_t Slot) const {
    assert(Slot < Count && "the shape has no such slot");
    return Keys->Keys[Slot];
  }

  /// The bare shape with one more key, or null if it belongs in the hash part.
  /// A computed key is more likely part of a map, and gets less room.
  Shape *bareWithKey(String *Key, bool IsComputed) const;
  Shape *bareWithHashedStrings() const;

  /// This bare shape with a metatable, which must be watched.
  Shape *withMetatable(Table *Meta);

  /// How many slots beyond the inline ones a table of this shape has room for.
  uint32_t extraCapacity() const {
    if (Count <= InlineCapacity)
      return 0;
    // With the header, that makes a power of two.
    return std::bit_ceil(std::max(Count - InlineCapacity + 1, 4U)) - 1;
  }

  bool isRecordCurrent() const { return Flags & ShapeRecordIsCurrent; }
  void forgetRecordAccess() {
    ReadRecord = WriteRecord = 0;
    Flags &= ~ShapeRecordIsCurrent;
  }

  bool hasHashedStrings() const { return Flags & ShapeHasHashedStrings; }
  bool isWeak() const { return Flags & ShapeIsWeak; }

private:
  uint32_t findIndexed(const String *Key) const {
    for (uint32_t I = Key->Hash;; ++I) {
      uint32_t Slot = Keys->index()[I & Keys->IndexMask] - 1;
      if (Slot == NoSlot || Keys->Keys[Slot] == Key)
        return Slot < Count ? Slot : NoSlot;
    }
  }
};

/// A shape that has a metatable or a watch. It has room to note the table that
/// `__index` names, which spares a lookup without a cache three dependent
/// loads.
struct AllocatedShape : Shape {
  Table *Parent;

  /// A copy of From, but for the note.
  static AllocatedShape *create(const Shape &From);
  /// Makes the note, if the metatable will be able to take it back.
  static void noteParent(Shape &S, Table *Parent);
};

void initializeShapes();

} // namespace luac::rt

#endif // LUAC_OBJECTS_SHAPE_H
