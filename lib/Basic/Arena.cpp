#include "Basic/Arena.h"

#include <algorithm>

namespace luac {

Arena::~Arena() {
  while (Newest)
    ::operator delete(std::exchange(Newest, Newest->Previous));
}

std::string_view Arena::copyString(std::string_view Text) {
  char *Copy = allocateArray<char>(Text.size() + 1);
  *std::ranges::copy(Text, Copy).out = '\0';
  return {Copy, Text.size()};
}

void Arena::addSlab(size_t MinimumSize) {
  // Slabs start small because a program may keep thousands of tiny chunks.
  constexpr size_t SmallestSlab = 512;
  constexpr size_t LargestSlab = size_t{1} << 20;
  Available =
      std::max(MinimumSize, std::clamp(Capacity, SmallestSlab, LargestSlab));
  Capacity += Available;
  Newest = new (::operator new(sizeof(Slab) + Available)) Slab{Newest};
  Next = reinterpret_cast<char *>(Newest + 1);
}

void Arena::swap(Arena &Other) noexcept {
  std::swap(Newest, Other.Newest);
  std::swap(Next, Other.Next);
  std::swap(Available, Other.Available);
  std::swap(Capacity, Other.Capacity);
}

} // namespace luac
