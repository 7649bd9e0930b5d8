#ifndef LUAC_COLLECTOR_ADDRESSMAP_H
#define LUAC_COLLECTOR_ADDRESSMAP_H

#include "objects/HashPart.h"

#include <cassert>
#include <cstdlib>
#include <span>

namespace luac::rt {

/// A hash map from addresses to numbers, with linear probing. The collector
/// does not see it, so it keeps no object alive.
class AddressMap {
public:
  /// Zero if there is none.
  size_t lookup(const void *Key) const { return Count ? slot(Key).Number : 0; }

  /// Fails when memory is short.
  [[nodiscard]] bool set(const void *Key, size_t Number) {
    assert(Key && Number && "null and zero mean absence");
    if (Count * 2 >= Size && !grow())
      return false;
    Slot &Found = slot(Key);
    Count += !Found.Key;
    Found = {Key, Number};
    return true;
  }

  void replace(const void *Key, size_t Number) {
    assert(lookup(Key) && "the key is absent");
    slot(Key).Number = Number;
  }
  void erase(const void *Key) {
    assert(lookup(Key) && "the key is absent");
    size_t Gap = &slot(Key) - Slots, Mask = Size - 1;
    for (size_t I = (Gap + 1) & Mask; Slots[I].Key; I = (I + 1) & Mask) {
      if (((I - hash(Slots[I].Key)) & Mask) >= ((I - Gap) & Mask)) {
        Slots[Gap] = Slots[I];
        Gap = I;
      }
    }
    Slots[Gap] = {};
    --Count;
  }

  void clear() {
    std::free(Slots);
    *this = {};
  }
  bool empty() const { return Count == 0; }

private:
  struct Slot {
    const void *Key;
    size_t Number;
  };

  static size_t hash(const void *Key) {
    return HashPart::hashBits(reinterpret_cast<uintptr_t>(Key));
  }

  Slot &slot(const void *Key) const {
    for (size_t I = hash(Key);; ++I)
      if (Slot &S = Slots[I & (Size - 1)]; !S.Key || S.Key == Key)
        return S;
  }

  bool grow() {
    size_t Grown = Size ? Size * 2 : 64;
    auto *New = static_cast<Slot *>(std::calloc(Grown, sizeof(Slot)));
    if (!New)
      return false;
    std::span Old(Slots, Size);
    Slots = New;
    Size = Grown;
    for (const Slot &S : Old)
      if (S.Key)
        slot(S.Key) = S;
    std::free(Old.data());
    return true;
  }

  Slot *Slots = nullptr;
  size_t Size = 0, Count = 0;
};

/// A set of objects, with a bit for each. Neighbours share a word, so that
/// working through new objects seldom misses the cache.
class AddressSet {
public:
  bool contains(const void *Object) const {
    return Words.lookup(wordOf(Object)) & bitOf(Object);
  }

  /// Fails when memory is short.
  [[nodiscard]] bool insert(const void *Object) {
    const void *Key = wordOf(Object);
    return Words.set(Key, Words.lookup(Key) | bitOf(Object));
  }

  void erase(const void *Object) {
    assert(contains(Object) && "the object is absent");
    const void *Key = wordOf(Object);
    if (size_t Rest = Words.lookup(Key) & ~bitOf(Object))
      Words.replace(Key, Rest);
    else
      Words.erase(Key);
  }

private:
  static constexpr uintptr_t BytesPerWord = Granule * 8 * sizeof(size_t);

  static const void *wordOf(const void *Object) {
    return reinterpret_cast<void *>(reinterpret_cast<uintptr_t>(Object) |
                                    (BytesPerWord - 1));
  }
  static size_t bitOf(const void *Object) {
    return size_t(1) << reinterpret_cast<uintptr_t>(Object) % BytesPerWord /
                            Granule;
  }

  AddressMap Words;
};

} // namespace luac::rt

#endif // LUAC_COLLECTOR_ADDRESSMAP_H
