// Sets of bytes, as patterns use them.

#ifndef LUAC_STDLIB_STRING_BYTESET_H
#define LUAC_STDLIB_STRING_BYTESET_H

#include <array>
#include <cstdint>
#include <cstring>

namespace luac::rt {

/// Refers to Size flags, each 0 or 1, so that a test is one load.
class ByteSet {
public:
  static constexpr size_t Size = 256;

  ByteSet() = default;
  explicit ByteSet(const uint8_t *Flags) : Flags(Flags) {}

  static ByteSet none() { return ByteSet(OneSet.data()); }
  static ByteSet all() { return ByteSet(OneClear.data()); }
  static ByteSet only(uint8_t C) { return ByteSet(&OneSet[Size - C]); }
  static ByteSet allBut(uint8_t C) { return ByteSet(&OneClear[Size - C]); }

  /// Sets that were made apart are not equal, whatever their members.
  bool operator==(const ByteSet &) const = default;

  bool contains(uint8_t C) const { return Flags[C]; }

  bool intersects(ByteSet Other) const {
    uint8_t Shared = 0;
    for (size_t C = 0; C < Size; ++C)
      Shared |= Flags[C] & Other.Flags[C];
    return Shared;
  }

  void addTo(uint8_t *__restrict Union) const {
    for (size_t C = 0; C < Size; ++C)
      Union[C] |= Flags[C];
  }

  /// The first byte of [Begin, End) that is a member, or End.
  const char *findMember(const char *Begin, const char *End) const {
    return scan(Begin, End, true, OneSet);
  }
  /// The first that is not.
  const char *skipMembers(const char *Begin, const char *End) const {
    return scan(Begin, End, false, OneClear);
  }

private:
  /// All flags are alike but the one in the middle. A set that singles out one
  /// byte is a window on this, and its address says which byte.
  using Strip = std::array<uint8_t, 2 * Size>;
  template <bool Middle>
  static constexpr Strip StripWith = [] {
    Strip Result;
    Result.fill(!Middle);
    Result[Size] = Middle;
    return Result;
  }();
  static constexpr const Strip &OneSet = StripWith<true>;
  static constexpr const Strip &OneClear = StripWith<false>;

  const char *scan(const char *Begin, const char *End, bool Wanted,
                   const Strip &Singles) const {
    uintptr_t Single = reinterpret_cast<uintptr_t>(&Singles[Size]) -
                       reinterpret_cast<uintptr_t>(Flags);
    if (Single > Size) {
      while (Begin != End && contains(*Begin) != Wanted)
        ++Begin;
      return Begin;
    }
    const void *Found =
        Single < Size ? std::memchr(Begin, int(Single), End - Begin) : nullptr;
    return Found ? static_cast<const char *>(Found) : End;
  }

  const uint8_t *Flags;
};

} // namespace luac::rt

#endif // LUAC_STDLIB_STRING_BYTESET_H
