#include "objects/Shape.h"

#include "collector/Heap.h"
#include "objects/Table.h"

#include <algorithm>
#include <bit>
#include <cassert>

using namespace luac::rt;

/// Up to this many keys, scanning beats hashing.
static constexpr uint32_t MaxScannedKeys = 2;

// Past these limits new keys go to the hash part.
static constexpr uint32_t MaxKeys = 1024;
static constexpr uint32_t MaxComputedKeys = 24;
static constexpr uint32_t MaxShapes = 1 << 17;
static constexpr uint32_t MaxShapesForComputedKeys = 1 << 13;

static Shape EmptyShapes[Shape::MaxEmptyCapacity + 1];
static Shape WeakShape;

static uint32_t hashAddress(const void *Address) {
  return static_cast<uint32_t>(
      reinterpret_cast<uintptr_t>(Address) * 0x9E3779B97F4A7C15ULL >> 32);
}

namespace {

/// The edges of the shape tree. A null key is the edge to hashed strings.
class TransitionMap {
public:
  Shape *find(const Shape *From, const String *Key) const {
    return Edges ? edge(From, Key).To : nullptr;
  }

  void add(const Shape *From, const String *Key, Shape *To) {
    if (Count * 2 >= Mask)
      grow();
    edge(From, Key) = {From, Key, To};
    ++Count;
  }

  uint32_t size() const { return Count; }

private:
  struct Edge {
    const Shape *From;
    const String *Key;
    Shape *To;
  };

  Edge &edge(const Shape *From, const String *Key) const {
    for (uint32_t I = hashAddress(From) + (Key ? Key->Hash : 0);; ++I) {
      Edge &E = Edges[I & Mask];
      if (!E.From || (E.From == From && E.Key == Key))
        return E;
    }
  }

  void grow() {
    Edge *Old = Edges;
    uint32_t OldSize = Old ? Mask + 1 : 0, Size = std::max(OldSize * 2, 256U);
    Edges = allocateArray<Edge>(Size);
    Mask = Size - 1;
    for (uint32_t I = 0; I < OldSize; ++I)
      if (Old[I].From)
        edge(Old[I].From, Old[I].Key) = Old[I];
  }

  Edge *Edges = nullptr;
  uint32_t Mask = 0, Count = 0;
};

} // namespace

static constinit TransitionMap Transitions;

static void indexKey(KeyList &List, uint32_t Slot) {
  uint32_t I = List.Keys[Slot]->Hash;
  while (List.index()[I & List.IndexMask])
    ++I;
  List.index()[I & List.IndexMask] = Slot + 1;
}

static KeyList *createKeyList(String **Keys, uint32_t Count, uint32_t Capacity,
                              uint32_t NumInRecord) {
  uint32_t Size = Capacity > MaxScannedKeys ? std::bit_ceil(Capacity * 2) : 0;
  auto *List = allocateObject<KeyList>(Size * sizeof(uint32_t));
  *List = {Keys, Count, Capacity, Size ? Size - 1 : 0, NumInRecord};
  for (uint32_t Slot = 0; Size && Slot < Count; ++Slot)
    indexKey(*List, Slot);
  return List;
}

/// The first Count keys of List and then Key, in place if List ends there.
static KeyList *extend(KeyList *List, uint32_t Count, String *Key) {
  if (!List || List->Count != Count || List->Capacity == Count) {
    uint32_t Capacity = Count < MaxScannedKeys ? MaxScannedKeys : Count * 2;
    auto **Keys = allocateArray<String *>(Capacity);
    if (List)
      std::copy_n(List->Keys, Count, Keys);
    List = createKeyList(Keys, Count, Capacity, List ? List->NumInRecord : 0);
  }
  List->Keys[List->Count++] = Key;
  if (List->IndexMask)
    indexKey(*List, Count);
  return List;
}

static Shape *deriveBare(const Shape *From, const String *Key) {
  auto *New = allocateObject<Shape>();
  *New = *From;
  New->Bare = New;
  if (Key) {
    New->Keys = extend(From->Keys, From->Count, const_cast<String *>(Key));
    ++New->Count;
    New->KeyFilter |= Shape::filterBit(Key);
  } else {
    New->Flags |= ShapeHasHashedStrings;
  }
  Transitions.add(From, Key, New);
  return New;
}

Shape *Shape::empty(uint32_t InlineCapacity) {
  assert(InlineCapacity <= MaxEmptyCapacity && "no such empty shape");
  return &EmptyShapes[InlineCapacity];
}

Shape *Shape::weak() { return &WeakShape; }

void Shape::initializeRecord(const RecordLayout<uintptr_t> &Layout) {
  Record = ReadRecord = WriteRecord = Layout.Id;
  Count = Layout.Count;
  InlineCapacity = Layout.InlineCapacity;
  Keys = Count ? createKeyList(Layout.Keys, Count, Count, Count) : nullptr;
  for (String *Key : std::span(Layout.Keys, Count))
    KeyFilter |= filterBit(Key);
  Bare = this;
  Flags = ShapeRecordIsCurrent;
}

Shape *Shape::bareWithKey(String *Key, bool IsComputed) const {
  if (!Key->isFieldName() || isWeak() || (IsComputed && hasHashedStrings()))
    return nullptr;
  if (Shape *Known = Transitions.find(Bare, Key))
    return Known;
  if (Count >= (IsComputed ? MaxComputedKeys : MaxKeys) ||
      Transitions.size() >= (IsComputed ? MaxShapesForComputedKeys : MaxShapes))
    return nullptr;
  return deriveBare(Bare, Key);
}

Shape *Shape::bareWithHashedStrings() const {
  Shape *Known = Transitions.find(Bare, nullptr);
  return Known ? Known : deriveBare(Bare, nullptr);
}

static Shape *&instanceOf(const Watch &Class, const Shape *Bare) {
  for (uint32_t I = hashAddress(Bare);; ++I) {
    Shape *&Instance = Class.Instances[I & Class.InstanceMask];
    if (!Instance || Instance->Bare == Bare)
      return Instance;
  }
}

bool Watch::hasInstance(const Shape *S) const {
  return S == LastInstance || (Instances && instanceOf(*this, S->Bare) == S);
}

static void growInstances(Watch &Class) {
  Shape **Old = Class.Instances;
  uint32_t OldSize = Old ? Class.InstanceMask + 1 : 0;
  uint32_t Size = std::max(OldSize * 2, 8U);
  Class.Instances = allocateArray<Shape *>(Size);
  Class.InstanceMask = Size - 1;
  if (!Old)
    instanceOf(Class, Class.LastInstance->Bare) = Class.LastInstance;
  for (uint32_t I = 0; I < OldSize; ++I)
    if (Old[I])
      instanceOf(Class, Old[I]->Bare) = Old[I];
  // Or a search of the heap could take it for a table.
  std::fill_n(Old, OldSize, nullptr);
}

Shape *Shape::withMetatable(Table *Meta) {
  if (!Meta)
    return this;
  assert(Bare == this && Meta->TheShape->Watcher &&
         "needs a bare shape and a watched metatable");
  Watch &Class = *Meta->TheShape->Watcher;
  if (Class.LastInstance && Class.LastInstance->Bare == this)
    return Class.LastInstance;
  if (Class.Instances)
    if (Shape *Known = instanceOf(Class, this))
      return Class.LastInstance = Known;

  Shape *New = AllocatedShape::create(*this);
  New->Metatable = Meta;
  New->forgetRecordAccess();
  // Many metatables serve one table, so the first shape needs no map.
  if (Class.LastInstance) {
    if (Class.NumInstances * 2 >= Class.InstanceMask)
      growInstances(Class);
    instanceOf(Class, this) = New;
  }
  ++Class.NumInstances;
  return Class.LastInstance = New;
}

AllocatedShape *AllocatedShape::create(const Shape &From) {
  auto *New = allocateObject<AllocatedShape>();
  static_cast<Shape &>(*New) = From;
  New->Flags &= ~ShapeKnowsParent;
  return New;
}

/// A watched table's shape is not among its metatable's instances, but a shared
/// metatable never changes. A weak one may lose `__index` at any time.
void AllocatedShape::noteParent(Shape &S, Table *Parent) {
  const Shape &OfMetatable = *S.Metatable->TheShape;
  if (OfMetatable.isWeak() || (S.Watcher && !OfMetatable.Watcher->IsShared))
    return;
  static_cast<AllocatedShape &>(S).Parent = Parent;
  S.Flags |= ShapeKnowsParent;
}

void Watch::forgetParent() const {
  auto Forget = [](Shape *Instance) {
    if (Instance) {
      static_cast<AllocatedShape *>(Instance)->Parent = nullptr;
      Instance->Flags &= ~ShapeKnowsParent;
    }
  };
  Forget(LastInstance);
  if (Instances)
    std::for_each_n(Instances, InstanceMask + 1, Forget);
}

void luac::rt::initializeShapes() {
  for (uint32_t Capacity = 0; Capacity <= Shape::MaxEmptyCapacity; ++Capacity)
    EmptyShapes[Capacity].initializeRecord({nullptr, 0, 0, Capacity});
  WeakShape.initializeRecord({});
  WeakShape.Flags |= ShapeIsWeak | ShapeHasHashedStrings;
}
