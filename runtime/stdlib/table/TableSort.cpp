// table.sort. It is not stable, and programs come to rely on where the
// reference interpreter leaves equal elements. So wherever a program could
// tell, this makes the same comparisons in the same order. Arrays of plain
// numbers or strings, in which equal elements are alike, take a faster way.

#include "operators/Operators.h"
#include "stdlib/table/Sequence.h"

#include <algorithm>
#include <cstring>

using namespace luac::rt;

//===--- Any sequence, any order ------------------------------------------===//

namespace {

/// A quicksort on the median of three. It goes back to the sequence for every
/// element, because the comparator may do anything to it.
template <class Order> class Sorter {
public:
  Sorter(Sequence List, Order Less) : List(List), Less(Less) {}

  /// A range's pivot is its middle element until a split turns out lopsided.
  /// From then on the reference's is random, so any will do.
  void sort(int64_t Low, int64_t High, bool Scatters = false) {
    constexpr int64_t LopsidedRatio = 128, MinScattered = 101;
    while (Low < High) {
      int64_t Middle = Scatters && High - Low > MinScattered
                           ? scatteredPivot(Low, High)
                           : (Low + High) / 2;
      orderThree(Low, Middle, High);
      if (High - Low < 3)
        return;
      int64_t Split = partition(Low, Middle, High);
      int64_t Smaller = std::min(Split - Low, High - Split);
      if (Split - Low < High - Split) {
        sort(Low, Split - 1, Scatters);
        Low = Split + 1;
      } else {
        sort(Split + 1, High, Scatters);
        High = Split - 1;
      }
      Scatters |= (High - Low) / LopsidedRatio > Smaller &&
                  Dialect.SortRandomizesPivots;
    }
  }

private:
  int64_t scatteredPivot(int64_t Low, int64_t High) {
    Noise = HashPart::hashBits(Noise + High);
    int64_t Quarter = (High - Low) / 4;
    return Low + Quarter + Noise % (2 * Quarter);
  }

  void store(int64_t I, Value AtI, int64_t J, Value AtJ) const {
    List.set(I, AtI);
    List.set(J, AtJ);
  }

  /// There may be only two.
  void orderThree(int64_t Low, int64_t Middle, int64_t High) const {
    Value First = List.get(Low), Last = List.get(High);
    if (Less(Last, First))
      store(Low, Last, High, First);
    if (Middle == Low)
      return;
    Value Median = List.get(Middle);
    if (First = List.get(Low); Less(Median, First))
      store(Middle, First, Low, Median);
    else if (Last = List.get(High); Less(Last, Median))
      store(Middle, Last, High, Median);
  }

  /// Parks the pivot before High, and closes in from both ends. A consistent
  /// order stops each scan before it leaves the range.
  int64_t partition(int64_t Low, int64_t Middle, int64_t High) const {
    int64_t Parked = High - 1, Left = Low, Right = Parked;
    Value Pivot = List.get(Middle);
    store(Middle, List.get(Parked), Parked, Pivot);
    while (true) {
      Value Large, Small;
      while (Less(Large = List.get(++Left), Pivot))
        checkOrder(Left < Parked, Left <= High);
      while (Less(Pivot, Small = List.get(--Right)))
        checkOrder(Right >= Left, Right >= Low);
      if (Right < Left) {
        store(Parked, Large, Left, Pivot);
        return Left;
      }
      store(Left, Small, Right, Large);
    }
  }

  /// A lax dialect only notices once it has compared an element out of range.
  static void checkOrder(bool IsConsistent, bool IsInRange) {
    if (!IsConsistent && (Dialect.SortChecksOrderEarly || !IsInRange))
        [[unlikely]]
      raiseLibraryError("invalid order function for sorting");
  }

  Sequence List;
  Order Less;
  uint32_t Noise = 0;
};

} // namespace

//===--- Arrays of one type -----------------------------------------------===//

static void sortIntegers(std::span<uint64_t> Payloads) {
  auto *Begin = reinterpret_cast<int64_t *>(Payloads.data());
  std::sort(Begin, Begin + Payloads.size());
}

/// NaN has no order, and the two zeros are equal but can be told apart.
static bool trySortFloats(std::span<uint64_t> Payloads) {
  for (uint64_t Bits : Payloads)
    if (Bits == std::bit_cast<uint64_t>(-0.0) ||
        std::isnan(std::bit_cast<double>(Bits)))
      return false;
  // Read as integers, the negative floats are merely the wrong way round.
  auto FlipNegatives = [&] {
    for (uint64_t &Bits : Payloads)
      Bits ^= Bits >> 63 ? INT64_MAX : 0;
  };
  FlipNegatives();
  sortIntegers(Payloads);
  FlipNegatives();
  return true;
}

namespace {

/// A string with its first bytes at hand, since they usually decide.
struct KeyedString {
  explicit KeyedString(const String *Text) : Text(Text) {
    for (size_t I = 0; I < sizeof Key; ++I)
      Key = Key << 8 | uint8_t(Text->data()[std::min(I, Text->size())]);
  }

  bool operator<(const KeyedString &Other) const {
    if (Key != Other.Key)
      return Key < Other.Key;
    return Text != Other.Text && Text->view() < Other.Text->view();
  }

  uint64_t Key = 0;
  const String *Text;
};

} // namespace

static void sortStrings(std::span<uint64_t> Payloads) {
  size_t Count = Payloads.size();
  auto *Keyed =
      static_cast<KeyedString *>(allocateBytes(Count * sizeof(KeyedString)));
  for (size_t I = 0; I < Count; ++I)
    Keyed[I] = KeyedString(Value(Tag::String, Payloads[I]).asString());
  std::sort(Keyed, Keyed + Count);
  for (size_t I = 0; I < Count; ++I)
    Payloads[I] = Value(Keyed[I].Text).Bits;
}

/// Where integers only stand for doubles, they may become floats like the rest.
static void unifyNumbers(Table *T, size_t Length) {
  if (std::memchr(T->tags(), int(Tag::Float), Length))
    for (size_t I = 0; I < Length; ++I)
      if (Value V = T->element(I); V.isInteger())
        T->setElement(I, Value::number(V.asNumber()));
}

static bool trySortUniform(Sequence List, int64_t Length) {
  Table *T = List.arrayWith(1, Length);
  if (T && !Dialect.HasIntegers)
    unifyNumbers(T, Length);
  if (!T || std::memcmp(T->tags(), T->tags() + 1, Length - 1) != 0)
    return false;
  std::span Payloads(T->Array, static_cast<size_t>(Length));
  Tag Type = T->tags()[0];
  if (Type == Tag::Integer)
    sortIntegers(Payloads);
  else if (Type == Tag::String && !HasCustomCollation)
    sortStrings(Payloads);
  else
    return Type == Tag::Float && trySortFloats(Payloads);
  return true;
}

LUAC_BUILTIN(table_sort) {
  Sequence List = Sequence::check(A, 1, Sequence::Editing);
  int64_t Length = List.length();
  if (Length <= 1 && Dialect.SortSkipsShortLists)
    return {};
  checkArgument(Length < INT32_MAX, 1, "array too big");
  if (!A[2].isNil()) {
    Closure *Comparator = checkType(A, 2, Tag::Function).asFunction();
    Sorter(List, [Comparator](Value X, Value Y) {
      return call(Comparator, X, Y).first().isTruthy();
    }).sort(1, Length);
  } else if (Length > 1 && !trySortUniform(List, Length)) {
    Sorter(List, [](Value X, Value Y) {
      return compare(Event::Lt, X, Y);
    }).sort(1, Length);
  }
  return {};
}
