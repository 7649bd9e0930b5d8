#include "Analysis/Sources.h"

#include <algorithm>

using namespace luac::lir;

/// Beyond this a set says little, and costs time at each access.
static constexpr size_t MaxObjects = 20;

Sources SourceSets::intern(const SourceSet &Set) {
  llvm::SmallVector<uint32_t, 4> Key = {Set.Types.mask() << 8 | Set.Flags};
  Key.append(Set.Objects);
  auto [It, IsNew] = Index.try_emplace(std::move(Key), Sources(All.size()));
  if (IsNew)
    All.push_back(Set);
  return It->second;
}

Sources SourceSets::join(Sources A, Sources B) {
  if (A > B)
    std::swap(A, B);
  if (A == B || A == Sources())
    return B;
  uint64_t Key = uint64_t(A) << 32 | uint64_t(B);
  if (auto It = Joins.find(Key); It != Joins.end())
    return It->second;

  const SourceSet &X = (*this)[A], &Y = (*this)[B];
  SourceSet Both{X.Types | Y.Types, static_cast<uint8_t>(X.Flags | Y.Flags)};
  std::set_union(X.Objects.begin(), X.Objects.end(), Y.Objects.begin(),
                 Y.Objects.end(), std::back_inserter(Both.Objects));
  if (Both.Objects.size() > MaxObjects || (Both.Flags & SourceSet::Many)) {
    Both.Objects.clear();
    Both.Flags |= SourceSet::Many;
  }
  return Joins[Key] = intern(Both);
}

Sources SourceSets::restrict(Sources S, TypeSet To) {
  SourceSet Narrow = (*this)[S];
  if (Narrow.Types.is(To) && To.mayBe(types::Table))
    return S;
  if (!To.mayBe(types::Table))
    Narrow = {Narrow.Types};
  Narrow.Types = Narrow.Types & To;
  return intern(Narrow);
}
