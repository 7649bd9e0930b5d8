// math.random and math.randomseed. A seed gives the same numbers as it does in
// the reference interpreter.

#include "stdlib/Arguments.h"
#include "stdlib/os/System.h"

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

/// The additive generator behind `rand` and `random` on Debian, so that every
/// target gets its numbers.
class AdditiveGenerator {
public:
  static constexpr uint32_t Max = INT32_MAX;

  void seed(uint32_t Seed) {
    int64_t Word = static_cast<int32_t>(Seed ? Seed : 1);
    for (uint32_t &Lagged : State) {
      Lagged = static_cast<uint32_t>(Word);
      Word = (Word * 16807 % Max + Max) % Max;
    }
    Rear = 0;
    IsSeeded = true;
    for (unsigned I = 0; I < 10 * Degree; ++I)
      next();
  }

  uint32_t next() {
    if (!IsSeeded)
      seed(1);
    unsigned Front = Rear + Lag - (Rear + Lag < Degree ? 0 : Degree);
    State[Front] += State[Rear];
    Rear = Rear + 1 < Degree ? Rear + 1 : 0;
    return State[Front] >> 1;
  }

private:
  static constexpr unsigned Degree = 31, Lag = 3;

  uint32_t State[Degree] = {};
  unsigned Rear = 0;
  bool IsSeeded = false;
};

} // namespace

static constinit Generator Random;
static constinit AdditiveGenerator Additive;

/// Scales a fraction to the interval.
[[gnu::noinline]] static Value additiveRandom(Args A) {
  constexpr uint32_t Max = AdditiveGenerator::Max;
  uint32_t Bits = Additive.next();
  double Fraction = Dialect.Random == luac::RandomGenerator::PosixRandom
                        ? Bits * 0x1p-31
                        : double(Bits % Max) / Max;
  if (A.size() == 0)
    return Value::number(Fraction);
  if (A.size() > 2)
    raiseLibraryError("wrong number of arguments");
  int64_t Low = A.size() == 2 ? checkCount(A, 1) : 1;
  int64_t High = checkCount(A, A.size());
  if (Dialect.Random == luac::RandomGenerator::CRand) {
    checkArgument(Low <= High, A.size(), "interval is empty");
    double Offset = Fraction * static_cast<int32_t>(High - Low + 1);
    auto Whole = static_cast<int64_t>(Offset);
    return Value::integer(Low + Whole - (static_cast<double>(Whole) > Offset));
  }
  checkArgument(Low <= High, 1, "interval is empty");
  int64_t Width;
  checkArgument(!__builtin_sub_overflow(High, Low, &Width), 1,
                "interval too large");
  return Value::integer(
      Low + static_cast<int64_t>(Fraction * (static_cast<double>(Width) + 1)));
}

LUAC_BUILTIN(math_random) {
  if (Dialect.Random != luac::RandomGenerator::Xoshiro)
    return additiveRandom(A);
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
  if (Dialect.Random != luac::RandomGenerator::Xoshiro) {
    Additive.seed(static_cast<uint32_t>(truncateToInteger(checkNumber(A, 1))));
    if (Dialect.Random == luac::RandomGenerator::PosixRandom)
      Additive.next();
    return {};
  }
  if (A.size() == 0)
    return Random.seedArbitrarily();
  int64_t First = checkInteger(A, 1);
  return Random.seed(First, optionalInteger(A, 2, 0));
}
