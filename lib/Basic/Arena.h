// A bump allocator for objects that die together and need no destructor.

#ifndef LUAC_BASIC_ARENA_H
#define LUAC_BASIC_ARENA_H

#include <cstddef>
#include <memory>
#include <new>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

namespace luac {

class Arena {
public:
  Arena() = default;
  Arena(Arena &&Other) noexcept { swap(Other); }
  Arena &operator=(Arena &&Other) noexcept {
    swap(Other);
    return *this;
  }
  ~Arena();

  /// Uninitialized memory, aligned for any pointer, integer or double.
  void *allocate(size_t Size) {
    Size = (Size + Alignment - 1) & ~(Alignment - 1);
    if (Size > Available)
      addSlab(Size);
    Available -= Size;
    return std::exchange(Next, Next + Size);
  }

  template <typename T, typename... Args> T *create(Args &&...Arguments) {
    return new (allocateArray<T>(1)) T(std::forward<Args>(Arguments)...);
  }

  /// Copies a vector, a span or another contiguous range.
  template <typename Range> auto copyArray(const Range &Items) {
    using T = typename Range::value_type;
    T *Copy = allocateArray<T>(Items.size());
    std::uninitialized_copy(Items.begin(), Items.end(), Copy);
    return std::span<T>(Copy, Items.size());
  }

  /// The copy is followed by a zero byte.
  std::string_view copyString(std::string_view Text);

  /// The bytes taken from the system.
  size_t capacity() const { return Capacity; }

private:
  static constexpr size_t Alignment = 8;

  struct alignas(Alignment) Slab {
    Slab *Previous;
  };

  template <typename T> T *allocateArray(size_t Count) {
    static_assert(std::is_trivially_destructible_v<T>);
    static_assert(alignof(T) <= Alignment);
    return static_cast<T *>(allocate(Count * sizeof(T)));
  }

  void addSlab(size_t MinimumSize);
  void swap(Arena &Other) noexcept;

  Slab *Newest = nullptr;
  char *Next = nullptr;
  size_t Available = 0;
  size_t Capacity = 0;
};

} // namespace luac

#endif // LUAC_BASIC_ARENA_H
