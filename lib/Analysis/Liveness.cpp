// In SSA form a value is live on the paths that lead back from its uses to its
// definition, so each value takes one walk.

#include "Analysis/Liveness.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace luac::lir;

template <class Visitor>
void Liveness::forEachUse(const Instr &I, Visitor Visit) const {
  if (!IgnoresRoots || I.Is != Op::KeepAlive)
    I.forEachUse([&](const Value *V) {
      if (!V->isConstant())
        Visit(V);
    });
}

static const Block *homeOf(const Value &V) {
  return V.Def ? V.Def->Parent : V.ParamOf;
}

Liveness::Liveness(const Function &F, bool IgnoresRoots)
    : IgnoresRoots(IgnoresRoots), LiveIn(F.Blocks.size()) {
  std::vector<std::pair<uint32_t, uint32_t>> Uses;
  for (const Block *B : F.Blocks)
    for (const Instr *I : B->Instrs)
      forEachUse(*I, [&](const Value *V) {
        if (homeOf(*V) != B)
          Uses.emplace_back(V->Number, B->Number);
      });
  llvm::sort(Uses);

  llvm::SmallVector<const Block *> Pending;
  for (auto [Number, User] : Uses) {
    const Block *Home = homeOf(F.AllValues[Number]);
    Pending = {F.Blocks[User]};
    while (!Pending.empty()) {
      const Block *B = Pending.pop_back_val();
      Set &Live = LiveIn[B->Number];
      if (B == Home || (!Live.empty() && Live.back() == Number))
        continue;
      Live.push_back(Number);
      llvm::append_range(Pending, B->Predecessors);
    }
  }
}

Liveness::Set Liveness::walkBack(const Block &B, const Instr *Stop,
                                 std::vector<Set> *Deaths) const {
  llvm::SmallDenseSet<uint32_t, 32> Live;
  for (const Block *Next : B.Successors)
    Live.insert(liveIn(*Next).begin(), liveIn(*Next).end());
  for (size_t N = B.Instrs.size(); N-- > 0;) {
    if (B.Instrs[N] == Stop)
      break;
    for (const Value *Result : B.Instrs[N]->Results)
      if (!Live.erase(Result->Number) && Deaths)
        (*Deaths)[N].push_back(Result->Number);
    forEachUse(*B.Instrs[N], [&](const Value *V) {
      if (Live.insert(V->Number).second && Deaths)
        (*Deaths)[N].push_back(V->Number);
    });
  }
  if (Deaths)
    return {};
  Set Sorted(Live.begin(), Live.end());
  llvm::sort(Sorted);
  return Sorted;
}

Liveness::Set Liveness::liveAfter(const Instr &I) const {
  return walkBack(*I.Parent, &I, nullptr);
}

std::vector<Liveness::Set> Liveness::findDeaths(const Block &B) const {
  std::vector<Set> Deaths(B.Instrs.size());
  walkBack(B, nullptr, &Deaths);
  return Deaths;
}
