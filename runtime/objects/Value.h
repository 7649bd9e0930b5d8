// A Lua value is a tag and a 64-bit payload. Integers need all 64 bits and the
// collector must see plain pointers, so the two are never packed together.

#ifndef LUAC_OBJECTS_VALUE_H
#define LUAC_OBJECTS_VALUE_H

#include "ABI/Layout.h"

#include <bit>
#include <cstdint>

/// Compiled code passes and returns a Value as two separate words. Where C
/// would go through memory, Swift's convention splits it, and is otherwise the
/// same.
#if defined(_WIN64) || (defined(__arm__) && defined(__ARM_PCS_VFP))
#define LUAC_CALL __attribute__((swiftcall))
#elif __SIZEOF_POINTER__ == 8
#define LUAC_CALL
#else
#error "no calling convention is known to match compiled code's on this target"
#endif

/// Marks a function that compiled code calls.
#define LUAC_ENTRY extern "C" LUAC_CALL

namespace luac::rt {

struct Coroutine;
struct Userdata;

/// Two whole words, so that it is passed and returned in two registers.
struct Value {
  uint64_t Bits = 0;
  uint64_t TagWord = 0;

  constexpr Value() = default;
  constexpr Value(Tag Type, uint64_t Bits)
      : Bits(Bits), TagWord(static_cast<uint64_t>(Type)) {}
  Value(const String *S) : Value(pointer(Tag::String, S)) {}
  Value(const Table *T) : Value(pointer(Tag::Table, T)) {}
  Value(const Closure *C) : Value(pointer(Tag::Function, C)) {}
  Value(const Userdata *U) : Value(pointer(Tag::Userdata, U)) {}
  Value(const Coroutine *C) : Value(pointer(Tag::Thread, C)) {}

  static constexpr Value boolean(bool B) {
    return {B ? Tag::True : Tag::False, 0};
  }
  static constexpr Value integer(int64_t I) {
    return {Tag::Integer, static_cast<uint64_t>(I)};
  }
  static constexpr Value number(double D) {
    return {Tag::Float, std::bit_cast<uint64_t>(D)};
  }
  static Value pointer(Tag Type, const void *P) {
    return {Type, reinterpret_cast<uintptr_t>(P)};
  }
  /// Its payload does not look like an address, or the collector would keep the
  /// object there alive.
  static Value lightUserdata(const void *P) {
    uint64_t Address = reinterpret_cast<uintptr_t>(P);
    return {Tag::LightUserdata, sizeof P == 8
                                    ? -Address
                                    : Address >> 16 << 32 | (Address & 0xFFFF)};
  }
  /// A light userdata that does keep P alive, for the runtime's own use. Only
  /// asPointer gives P back.
  static Value anchor(const void *P) { return pointer(Tag::LightUserdata, P); }

  Tag tag() const { return static_cast<Tag>(TagWord); }
  bool isNil() const { return tag() == Tag::Nil; }
  bool isTruthy() const { return tag() > Tag::False; }
  bool isBoolean() const { return tag() == Tag::False || tag() == Tag::True; }
  bool isInteger() const { return tag() == Tag::Integer; }
  bool isFloat() const { return tag() == Tag::Float; }
  bool isNumber() const { return isInteger() || isFloat(); }
  bool isString() const { return tag() == Tag::String; }
  bool isFunction() const { return tag() == Tag::Function; }
  bool isTable() const { return tag() == Tag::Table; }
  bool isUserdata() const { return tag() == Tag::Userdata; }
  bool isThread() const { return tag() == Tag::Thread; }
  /// Whether the payload points to an object.
  bool isObject() const { return tag() >= Tag::String; }

  int64_t asInteger() const { return static_cast<int64_t>(Bits); }
  double asFloat() const { return std::bit_cast<double>(Bits); }
  /// Either kind of number, as a float.
  double asNumber() const {
    return isInteger() ? static_cast<double>(asInteger()) : asFloat();
  }
  template <class T = void> T *asPointer() const {
    return reinterpret_cast<T *>(static_cast<uintptr_t>(Bits));
  }
  void *asLightUserdata() const {
    return reinterpret_cast<void *>(static_cast<uintptr_t>(
        sizeof(void *) == 8 ? -Bits : Bits >> 32 << 16 | (Bits & 0xFFFF)));
  }
  String *asString() const { return asPointer<String>(); }
  Closure *asFunction() const { return asPointer<Closure>(); }
  Table *asTable() const { return asPointer<Table>(); }
  Userdata *asUserdata() const { return asPointer<Userdata>(); }
  Coroutine *asThread() const { return asPointer<Coroutine>(); }

  /// The same tag and bits, which is stricter than Lua's equality.
  bool isIdentical(Value Other) const {
    return Bits == Other.Bits && tag() == Other.tag();
  }
};

/// A value in a table, a closure or a box. Only the tag's one byte is touched,
/// which leaves the padding to hash entries.
struct Cell : CellLayout {
  Value get() const { return {Type, Bits}; }
  void set(Value V) {
    Bits = V.Bits;
    Type = V.tag();
  }
  bool isNil() const { return Type == Tag::Nil; }
};

} // namespace luac::rt

#endif // LUAC_OBJECTS_VALUE_H
