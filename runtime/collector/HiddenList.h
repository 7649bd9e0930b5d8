#ifndef LUAC_COLLECTOR_HIDDENLIST_H
#define LUAC_COLLECTOR_HIDDENLIST_H

#include <algorithm>
#include <cassert>
#include <cstdlib>

namespace luac::rt {

/// A list that the collector does not see. It lasts as long as the process.
template <class T> class HiddenList {
public:
  /// Fails when memory is short.
  [[nodiscard]] bool push(T Item) {
    if (!reserve(Size + 1))
      return false;
    pushReserved(Item);
    return true;
  }
  T pop() {
    assert(Size && "the list is empty");
    return Items[--Size];
  }

  [[nodiscard]] bool reserve(size_t Count) {
    return Count <= Capacity || resize(std::max(Count, Capacity * 2 + 256));
  }
  void pushReserved(T Item) {
    assert(Size < Capacity && "no room was reserved");
    Items[Size++] = Item;
  }
  void clear() { Size = 0; }
  /// Gives back its room, if that is much more than Count items need.
  void shrinkToward(size_t Count) {
    assert(Count >= Size && "the items would be lost");
    if (Capacity / 4 > Count + MinShrunkCapacity)
      static_cast<void>(resize(Count * 2 + MinShrunkCapacity));
  }

  void removeFirst(size_t Count) {
    if (Count)
      Size = std::copy(begin() + Count, end(), begin()) - begin();
  }
  /// Asks about each item once, in order.
  template <class Predicate> void removeIf(Predicate IsUnwanted) {
    size_t Kept = 0;
    for (T Item : *this)
      if (!IsUnwanted(Item))
        Items[Kept++] = Item;
    Size = Kept;
  }

  size_t size() const { return Size; }
  bool empty() const { return Size == 0; }
  T &operator[](size_t I) const {
    assert(I < Size && "outside the list");
    return Items[I];
  }
  T *begin() const { return Items; }
  T *end() const { return Items + Size; }

private:
  static constexpr size_t MinShrunkCapacity = 4096;

  [[gnu::noinline]] bool resize(size_t Room) {
    void *New = std::realloc(static_cast<void *>(Items), Room * sizeof(T));
    if (!New)
      return false;
    Items = static_cast<T *>(New);
    Capacity = Room;
    return true;
  }

  T *Items = nullptr;
  size_t Size = 0, Capacity = 0;
};

} // namespace luac::rt

#endif // LUAC_COLLECTOR_HIDDENLIST_H
