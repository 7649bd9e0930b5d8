// The bit32 library: operations on the lowest 32 bits of integers, unsigned.

#include "stdlib/Arguments.h"
#include "stdlib/Members.h"

#include <algorithm>
#include <functional>

using namespace luac::rt;

static constexpr int64_t WordBits = 32;

static uint32_t checkWord(Args A, size_t N) {
  return static_cast<uint32_t>(checkInteger(A, N));
}

static Value unsignedResult(uint32_t Word) { return Value::integer(Word); }

template <class Operator>
static uint32_t fold(Args A, uint32_t Word, Operator Combine) {
  for (size_t N = 1; N <= A.size(); ++N)
    Word = Combine(Word, checkWord(A, N));
  return Word;
}

LUAC_BUILTIN(bit32_band) {
  return unsignedResult(fold(A, UINT32_MAX, std::bit_and()));
}

LUAC_BUILTIN(bit32_btest) {
  return Value::boolean(fold(A, UINT32_MAX, std::bit_and()) != 0);
}

LUAC_BUILTIN(bit32_bor) { return unsignedResult(fold(A, 0, std::bit_or())); }

LUAC_BUILTIN(bit32_bxor) { return unsignedResult(fold(A, 0, std::bit_xor())); }

LUAC_BUILTIN(bit32_bnot) { return unsignedResult(~checkWord(A, 1)); }

//===--- Shifts -----------------------------------------------------------===//

/// Any greater distance shifts every bit out just the same.
static int64_t checkDistance(Args A) {
  return std::clamp(checkInteger(A, 2), -WordBits, WordBits);
}

/// To the right if Distance is negative.
static Value shiftWord(int64_t Extended, int64_t Distance) {
  return unsignedResult(Distance < 0 ? Extended >> -Distance
                                     : Extended << Distance);
}

LUAC_BUILTIN(bit32_lshift) {
  int64_t Distance = checkDistance(A);
  return shiftWord(checkWord(A, 1), Distance);
}

LUAC_BUILTIN(bit32_rshift) {
  int64_t Distance = checkDistance(A);
  return shiftWord(checkWord(A, 1), -Distance);
}

LUAC_BUILTIN(bit32_arshift) {
  auto Word = static_cast<int32_t>(checkWord(A, 1));
  return shiftWord(Word, -checkDistance(A));
}

LUAC_BUILTIN(bit32_lrotate) {
  auto Distance = static_cast<int>(checkWord(A, 2) % WordBits);
  return unsignedResult(std::rotl(checkWord(A, 1), Distance));
}

LUAC_BUILTIN(bit32_rrotate) {
  auto Distance = static_cast<int>(checkWord(A, 2) % WordBits);
  return unsignedResult(std::rotr(checkWord(A, 1), Distance));
}

//===--- Fields -----------------------------------------------------------===//

/// The bits that argument N and the optional width after it select.
static uint32_t checkField(Args A, size_t N) {
  int64_t Lowest = checkInteger(A, N), Width = optionalInteger(A, N + 1, 1);
  checkArgument(Lowest >= 0, N, "field cannot be negative");
  checkArgument(Width > 0, N + 1, "width must be positive");
  if (Width > WordBits - Lowest)
    raiseLibraryError("trying to access non-existent bits");
  return UINT32_MAX >> (WordBits - Width) << Lowest;
}

LUAC_BUILTIN(bit32_extract) {
  uint32_t Word = checkWord(A, 1), Field = checkField(A, 2);
  return unsignedResult((Word & Field) >> std::countr_zero(Field));
}

LUAC_BUILTIN(bit32_replace) {
  uint32_t Word = checkWord(A, 1), New = checkWord(A, 2);
  uint32_t Field = checkField(A, 3);
  return unsignedResult((Word & ~Field) |
                        (New << std::countr_zero(Field) & Field));
}

LUAC_ENTRY void luac_open_bit32() { openLibrary<luac::Library::Bit32>(); }
