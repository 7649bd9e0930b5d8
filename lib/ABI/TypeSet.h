#ifndef LUAC_ABI_TYPESET_H
#define LUAC_ABI_TYPESET_H

#include "ABI/Layout.h"

#include <bit>
#include <cstdint>
#include <string_view>

namespace luac {

using rt::Tag;

/// The tags that a value may have.
class TypeSet {
public:
  constexpr TypeSet() = default;
  constexpr TypeSet(Tag Only) : Mask(1U << static_cast<unsigned>(Only)) {}
  static constexpr TypeSet fromMask(unsigned Mask) {
    TypeSet Result;
    Result.Mask = static_cast<uint16_t>(Mask);
    return Result;
  }

  constexpr unsigned mask() const { return Mask; }
  constexpr bool empty() const { return Mask == 0; }
  /// It has members, and all of them are in Other.
  constexpr bool is(TypeSet Other) const {
    return Mask != 0 && (Mask & ~Other.Mask) == 0;
  }
  constexpr bool mayBe(TypeSet Other) const { return Mask & Other.Mask; }
  constexpr bool isSingle() const { return std::has_single_bit(Mask); }
  constexpr Tag lowest() const { return Tag(std::countr_zero(Mask)); }
  constexpr Tag highest() const { return Tag(std::bit_width(Mask) - 1); }

  constexpr bool operator==(const TypeSet &) const = default;

private:
  uint16_t Mask = 0;
};

constexpr TypeSet operator|(TypeSet A, TypeSet B) {
  return TypeSet::fromMask(A.mask() | B.mask());
}
constexpr TypeSet operator&(TypeSet A, TypeSet B) {
  return TypeSet::fromMask(A.mask() & B.mask());
}
constexpr TypeSet operator-(TypeSet A, TypeSet B) {
  return TypeSet::fromMask(A.mask() & ~B.mask());
}
constexpr TypeSet &operator|=(TypeSet &A, TypeSet B) { return A = A | B; }

namespace types {
inline constexpr TypeSet None;
inline constexpr TypeSet Nil = Tag::Nil;
inline constexpr TypeSet Boolean = TypeSet(Tag::False) | Tag::True;
inline constexpr TypeSet Integer = Tag::Integer;
inline constexpr TypeSet Float = Tag::Float;
inline constexpr TypeSet Number = Integer | Float;
inline constexpr TypeSet String = Tag::String;
inline constexpr TypeSet Function = Tag::Function;
inline constexpr TypeSet Table = Tag::Table;
inline constexpr TypeSet Userdata = Tag::Userdata;
inline constexpr TypeSet Box = Tag::Box;
inline constexpr TypeSet Any = TypeSet::fromMask(Box.mask() - 1);
inline constexpr TypeSet Falsy = Nil | Tag::False;
inline constexpr TypeSet Truthy = Any - Falsy;
/// What the collector can be seen to collect.
inline constexpr TypeSet Collectable =
    Function | Table | Userdata | Tag::Thread | Box;

/// Those for which `type` gives Name.
constexpr TypeSet named(std::string_view Name) {
  TypeSet Found;
  for (unsigned N = 0; N < unsigned(Tag::Box); ++N)
    if (Name == rt::typeName(Tag(N)))
      Found |= Tag(N);
  return Found;
}
} // namespace types

} // namespace luac

#endif // LUAC_ABI_TYPESET_H
