// LuaJIT's `bit` module: operations on numbers taken as signed 32-bit integers.

#include "stdlib/Arguments.h"
#include "stdlib/Members.h"
#include "stdlib/string/Slice.h"

#include <functional>

using namespace luac::rt;

/// The addition rounds to a whole number, and leaves it in the lowest bits.
static uint32_t checkWord(Args A, size_t N) {
  if (A[N].isInteger())
    return static_cast<uint32_t>(A[N].Bits);
  return static_cast<uint32_t>(
      std::bit_cast<uint64_t>(checkNumber(A, N) + 0x1.8p52));
}

static Value signedResult(uint32_t Word) {
  return Value::integer(static_cast<int32_t>(Word));
}

LUAC_BUILTIN(bit_tobit) { return signedResult(checkWord(A, 1)); }

LUAC_BUILTIN(bit_bnot) { return signedResult(~checkWord(A, 1)); }

LUAC_BUILTIN(bit_bswap) {
  return signedResult(__builtin_bswap32(checkWord(A, 1)));
}

template <class Operator> static Value fold(Args A, Operator Combine) {
  uint32_t Word = checkWord(A, 1);
  for (size_t N = 2; N <= A.size(); ++N)
    Word = Combine(Word, checkWord(A, N));
  return signedResult(Word);
}

LUAC_BUILTIN(bit_band) { return fold(A, std::bit_and()); }

LUAC_BUILTIN(bit_bor) { return fold(A, std::bit_or()); }

LUAC_BUILTIN(bit_bxor) { return fold(A, std::bit_xor()); }

#define LUAC_SHIFT(NAME, RESULT)                                               \
  LUAC_BUILTIN(bit_##NAME) {                                                   \
    uint32_t Word = checkWord(A, 1);                                           \
    auto Count = static_cast<int>(checkWord(A, 2) % 32);                       \
    return signedResult(RESULT);                                               \
  }
LUAC_SHIFT(lshift, Word << Count)
LUAC_SHIFT(rshift, Word >> Count)
LUAC_SHIFT(arshift, static_cast<int32_t>(Word) >> Count)
LUAC_SHIFT(rol, std::rotl(Word, Count))
LUAC_SHIFT(ror, std::rotr(Word, Count))

/// A negative number of digits asks for capitals.
LUAC_BUILTIN(bit_tohex) {
  uint32_t Word = checkWord(A, 1), Wanted = A.size() < 2 ? 8 : checkWord(A, 2);
  bool IsUpper = static_cast<int32_t>(Wanted) < 0;
  const char *Digits = IsUpper ? "0123456789ABCDEF" : "0123456789abcdef";
  size_t Length = static_cast<uint8_t>(IsUpper ? 0 - Wanted : Wanted);
  return Value(buildString(Length, [&](char *Out) {
    for (size_t I = Length; I-- > 0; Word >>= 4)
      Out[I] = Digits[Word % 16];
  }));
}

LUAC_ENTRY void luac_open_bit() { openLibrary<luac::Library::Bit>(); }
