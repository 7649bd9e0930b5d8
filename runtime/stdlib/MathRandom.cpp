// math.random and math.randomseed. A seed gives the same numbers as it does in
// the reference interpreter.

#include "stdlib/Arguments.h"
#include "stdlib/System.h"

#include <ctime>

using namespace luac::rt;

namespace {

/// Blackman and Vigna's xoshiro256**.
class Generator {
public:
  /// Returns the two words, as math.randomseed does.
  Results seed(int64_t First, int64_t Second) {
    constexpr unsigned WarmUp = 16;
    *this = {};
    A = First;
    B = 0xFF;
    C = Second;
    IsSeeded = true;
    for (unsigned I = 0; I < WarmUp; ++I)
      next();
    return Results::of({Value::integer(First), Value::integer(Second)});
  }

  [[gnu::cold]] Results seedArbitrarily() {
    return seed(std::time(nullptr),
                clockTicks() ^ reinterpret_cast<intptr_t>(this));
  }

  bool isSeeded() const { return IsSeeded; }

  uint64_t next() {
    uint64_t Result = std::rotl(B * 5, 7) * 9, Shifted = B << 17;
    C ^= A;
    D ^= B;
    B ^= C;
    A ^= D;
    C ^= Shifted;
    D = std::rotl(D, 45);
    return Result;
  }

  /// From zero to Limit without bias, starting with bits already drawn.
  uint64_t upTo(uint64_t Limit, uint64_t Bits) {
    uint64_t Mask = Limit ? UINT64_MAX >> std::countl_zero(Limit) : 0;
    while ((Bits & Mask) > Limit)
      Bits = next();
    return Bits & Mask;
  }

private:
  uint64_t A = 0, B = 0, C = 0, D = 0;
  bool IsSeeded = false;
};

} // namespace

static constinit Generator Random;

LUAC_BUILTIN(math_random) {
  if (!Random.isSeeded())
    Random.seedArbitrarily();
  uint64_t Bits = Random.next();
  if (A.size() == 0)
    return Value::number(static_cast<double>(Bits >> 11) * 0x1p-53);
  if (A.size() > 2)
    raiseLibraryError("wrong number of arguments");
  int64_t Low = A.size() == 2 ? checkInteger(A, 1) : 1;
  int64_t High = checkInteger(A, A.size());
  if (A.size() == 1 && High == 0)
    return Value(Tag::Integer, Bits);
  checkArgument(Low <= High, 1, "interval is empty");
  auto Base = static_cast<uint64_t>(Low);
  return Value(Tag::Integer, Base + Random.upTo(High - Base, Bits));
}

LUAC_BUILTIN(math_randomseed) {
  if (A.size() == 0)
    return Random.seedArbitrarily();
  int64_t First = checkInteger(A, 1);
  return Random.seed(First, optionalInteger(A, 2, 0));
}
