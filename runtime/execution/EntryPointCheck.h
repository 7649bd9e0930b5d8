// Checks the runtime's entry points, at compile time, against the rows of
// ABI/RuntimeFunctions.def from which CodeGen declares them. Private to
// EntryPoints.cpp, which defines them all.

#ifndef LUAC_EXECUTION_ENTRYPOINTCHECK_H
#define LUAC_EXECUTION_ENTRYPOINTCHECK_H

#include "execution/Call.h"

#include <string_view>
#include <type_traits>

namespace luac::rt::entry {

enum class Id : uint8_t {
#define RUNTIME(ID, NAME, TYPE, EFFECTS) ID,
#include "ABI/RuntimeFunctions.def"
  Unlisted,
};

struct Row {
  std::string_view Name, Type, Effects;
};

inline constexpr Row Rows[] = {
#define RUNTIME(ID, NAME, TYPE, EFFECTS) {"luac_" NAME, TYPE, #EFFECTS},
#include "ABI/RuntimeFunctions.def"
    {}};

consteval Id find(std::string_view Name) {
  unsigned I = 0;
  while (Id(I) != Id::Unlisted && Rows[I].Name != Name)
    ++I;
  return Id(I);
}

consteval Row rowOf(std::string_view Name) {
  return Rows[static_cast<unsigned>(find(Name))];
}

/// Each letter allows one spelling of an integer type. Otherwise a 64-bit
/// build would accept an `i` for a `w`, which breaks only the 32-bit ones.
template <class T> consteval bool hasLetter(char Letter) {
  switch (Letter) {
  case 'v':
    return std::is_same_v<T, Value> || std::is_same_v<T, Results>;
  case 'p':
    return std::is_pointer_v<T>;
  case 'i':
    return std::is_same_v<T, int64_t>;
  case 'w':
    return std::is_same_v<T, size_t>;
  case 'b':
    return std::is_same_v<T, uint32_t>;
  case 'd':
    return std::is_same_v<T, double>;
  default:
    return Letter == '-' && std::is_void_v<T>;
  }
}

template <class Function> struct Signature;
template <class Result, class... Parameters>
struct Signature<Result(Parameters...)> {
  static consteval bool matches(std::string_view Type) {
    [[maybe_unused]] size_t I = 0;
    return Type.size() == 1 + sizeof...(Parameters) &&
           hasLetter<Result>(Type[0]) &&
           (hasLetter<Parameters>(Type[++I]) && ...);
  }
};

template <Id> inline constexpr bool IsDefined = false;

} // namespace luac::rt::entry

#define LUAC_CHECK_ENTRY(IS_LEAF, RESULT, NAME, ...)                           \
  static_assert(entry::find(#NAME) != entry::Id::Unlisted,                     \
                #NAME " has no row");                                          \
  static_assert(entry::Signature<RESULT(__VA_ARGS__)>::matches(                \
                    entry::rowOf(#NAME).Type),                                 \
                #NAME " does not have the type in its row");                   \
  static_assert((entry::rowOf(#NAME).Effects == "Peeks") == (IS_LEAF),         \
                #NAME " does not have the calling convention in its row");     \
  template <> inline constexpr bool entry::IsDefined<entry::find(#NAME)> = true;

/// Begins the definition of an entry point, given its result, its name and its
/// parameters. The body follows.
#define LUAC_DEFINE_ENTRY(RESULT, NAME, ...)                                   \
  LUAC_CHECK_ENTRY(false, RESULT, NAME, __VA_ARGS__)                           \
  LUAC_ENTRY RESULT NAME(__VA_ARGS__)

#if defined(__x86_64__) && defined(__ELF__)
#define LUAC_LEAF_ENTRY extern "C" [[clang::preserve_all, gnu::flatten]]
#else
#define LUAC_LEAF_ENTRY LUAC_ENTRY
#endif

/// The same for one that calls nothing and sits on a rare path of a hot loop.
/// It saves the few registers that it uses, so that the loop need save none.
#define LUAC_DEFINE_LEAF_ENTRY(RESULT, NAME, ...)                              \
  LUAC_CHECK_ENTRY(true, RESULT, NAME, __VA_ARGS__)                            \
  LUAC_LEAF_ENTRY RESULT NAME(__VA_ARGS__)

#endif // LUAC_EXECUTION_ENTRYPOINTCHECK_H
