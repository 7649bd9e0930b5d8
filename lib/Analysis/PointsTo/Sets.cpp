#include "Analysis/PointsTo/Sets.h"

#include <algorithm>

using namespace luac::lir;

/// Beyond this a set says little, and costs time at each access.
static constexpr size_t MaxObjects = 20;

SetId PointsToSets::intern(const PointsToSet &Set) {
  llvm::SmallVector<uint32_t, 4> Key = {Set.Types.mask() << 8 | Set.Flags};
  Key.append(Set.Objects);
  auto [It, IsNew] = Index.try_emplace(std::move(Key), SetId(All.size()));
  if (IsNew)
    All.push_back(Set);
  return It->second;
}

SetId PointsToSets::join(SetId A, SetId B) {
  if (A > B)
    std::swap(A, B);
  if (A == B || A == SetId())
    return B;
  uint64_t Key = uint64_t(A) << 32 | uint64_t(B);
  if (auto It = Joins.find(Key); It != Joins.end())
    return It->second;

  const PointsToSet &X = (*this)[A], &Y = (*this)[B];
  PointsToSet Both{X.Types | Y.Types, static_cast<uint8_t>(X.Flags | Y.Flags)};
  std::set_union(X.Objects.begin(), X.Objects.end(), Y.Objects.begin(),
                 Y.Objects.end(), std::back_inserter(Both.Objects));
  if (Both.Objects.size() > MaxObjects || (Both.Flags & PointsToSet::Many)) {
    Both.Objects.clear();
    Both.Flags |= PointsToSet::Many;
  }
  return Joins[Key] = intern(Both);
}

SetId PointsToSets::restrict(SetId S, TypeSet To) {
  PointsToSet Narrow = (*this)[S];
  if (Narrow.Types.is(To) && To.mayBe(types::Table))
    return S;
  if (!To.mayBe(types::Table))
    Narrow = {Narrow.Types};
  Narrow.Types = Narrow.Types & To;
  return intern(Narrow);
}
