// isa, cast and dyn_cast for hierarchies with a public `Kind` and `classof`.
// They do not apply to LLVM's classes, so an unqualified call on one of those
// finds LLVM's own function through its argument.

#ifndef LUAC_BASIC_CASTING_H
#define LUAC_BASIC_CASTING_H

#include <cassert>
#include <type_traits>

namespace luac {

template <typename T>
concept HasKind = std::is_enum_v<decltype(T::Kind)>;

/// `To *`, const if `From` is.
template <typename To, typename From>
using CastResult = std::conditional_t<std::is_const_v<From>, const To, To> *;

/// Whether Node is any of the given types.
template <typename... To, HasKind From> bool isa(const From *Node) {
  return (To::classof(Node) || ...);
}

template <typename To, HasKind From> CastResult<To, From> cast(From *Node) {
  assert(To::classof(Node) && "cast to the wrong kind of node");
  return static_cast<CastResult<To, From>>(Node);
}

// NOLINTBEGIN(readability-identifier-naming): spelled as in LLVM.
template <typename To, HasKind From> CastResult<To, From> dyn_cast(From *Node) {
  return To::classof(Node) ? static_cast<CastResult<To, From>>(Node) : nullptr;
}

template <typename To, HasKind From>
CastResult<To, From> dyn_cast_or_null(From *Node) {
  return Node ? luac::dyn_cast<To>(Node) : nullptr;
}
// NOLINTEND(readability-identifier-naming)

} // namespace luac

#endif // LUAC_BASIC_CASTING_H
