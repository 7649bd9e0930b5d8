// Delays each publish until an operation may expose its slot, and drops it if
// none does first. The fast version of hot code then keeps its locals in
// registers, and stores them only on its side exits and before its calls.
//
// One walk in the order of the blocks carries the publishes that are *pending*.
// They cross a merge only if every predecessor has them, and never a loop's
// header.

#include "LIR/Builder.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

/// Each branch that a publish is carried past may need a copy of it.
static constexpr unsigned MaxBranches = 32;

namespace {

class Sinker {
public:
  Sinker(Program &P, Function &F, unsigned MaxBranches)
      : F(F), B(P, F), MaxBranches(MaxBranches), LiveIn(F.Blocks.size()),
        AtEnd(F.Blocks.size()) {}

  void run();

private:
  struct Pending {
    const Instr *Publish;
    unsigned NumBranches = 0;

    uint32_t slot() const { return Publish->get(attr::Slot); }
    bool operator==(const Pending &Other) const {
      return Publish == Other.Publish;
    }
  };
  using PendingList = llvm::SmallVector<Pending, 4>;

  void findLiveSlots();
  bool isLiveIn(const lir::Block *Block, const Pending &Entry) const {
    return LiveIn[Block->Number][Entry.slot()];
  }
  void flush(PendingList &List, const Instr &Before,
             llvm::function_ref<bool(const Pending &)> IsDue);
  void flushOnEdges(lir::Block &To, const PendingList &Crossing);
  PendingList enter(lir::Block &Block);
  void visit(lir::Block &Block);

  Function &F;
  Builder B;
  const unsigned MaxBranches;
  /// The slots that may be exposed before they are published again.
  std::vector<llvm::BitVector> LiveIn;
  std::vector<PendingList> AtEnd;
  /// The blocks so far, with those that were put on edges.
  std::vector<lir::Block *> Order;
};

} // namespace

/// The slots that an instruction may read, as a half-open range.
static std::pair<uint32_t, uint32_t> exposedBy(const Instr &I) {
  if (I.Is == Op::Reload)
    return {I.get(attr::Slot), I.get(attr::Slot) + 1};
  if (!I.exposesFrame() || I.Is == Op::CheckFact)
    return {0, 0};
  assert(I.Where && "its site says which slots are live");
  return {0, I.Where->LiveEnd};
}

void Sinker::findLiveSlots() {
  uint32_t NumSlots = 0;
  for (const lir::Block *Block : F.Blocks)
    for (const Instr *I : Block->Instrs)
      NumSlots =
          std::max(NumSlots, I->Is == Op::Publish ? I->get(attr::Slot) + 1
                                                  : exposedBy(*I).second);
  llvm::fill(LiveIn, llvm::BitVector(NumSlots));
  for (bool Again = true; std::exchange(Again, false);) {
    for (const lir::Block *Block : llvm::reverse(F.Blocks)) {
      llvm::BitVector Live(NumSlots);
      for (const lir::Block *Next : Block->Successors)
        Live |= LiveIn[Next->Number];
      for (const Instr *I : llvm::reverse(Block->Instrs)) {
        auto [Begin, End] = exposedBy(*I);
        Live.set(Begin, End);
        if (I->Is == Op::Publish)
          Live.reset(I->get(attr::Slot));
      }
      Again |= Live != LiveIn[Block->Number] && Block->isLoopHeader();
      LiveIn[Block->Number] = std::move(Live);
    }
  }
}

/// Before is the last instruction of its block so far.
void Sinker::flush(PendingList &List, const Instr &Before,
                   llvm::function_ref<bool(const Pending &)> IsDue) {
  B.enter(Before.Parent);
  Instr *Last = B.Current->Instrs.back();
  B.Current->Instrs.pop_back();
  B.Where = Before.Where;
  llvm::erase_if(List, [&](const Pending &Entry) {
    if (!IsDue(Entry))
      return false;
    B.emit(Instr(Op::Publish, Entry.Publish->Operands[0].V,
                 {{attr::Slot, Entry.slot()}}));
    return true;
  });
  B.append(Last);
}

/// A side exit gets a block of its own, so that the other edge pays nothing.
void Sinker::flushOnEdges(lir::Block &To, const PendingList &Crossing) {
  auto IsDue = [&](const Pending &Entry) {
    return isLiveIn(&To, Entry) && !llvm::is_contained(Crossing, Entry);
  };
  PendingList Previous;
  for (const lir::Block *Before : To.Predecessors) {
    PendingList &List = AtEnd[Before->Number];
    Instr &Last = Before->terminator();
    auto Out = llvm::find_if(Last.Successors,
                             [&](const Edge &Each) { return Each.To == &To; });
    if (Last.Is == Op::Jump || !Before->isFast()) {
      flush(List, Last, IsDue);
      continue;
    }
    PendingList Due(llvm::make_filter_range(List, IsDue));
    if (Due.empty())
      continue;
    if (Due != Previous || !To.Params.empty()) {
      lir::Block *Between = Order.emplace_back(F.newBlock("publish"));
      Between->Runs = To.Runs;
      Between->IsGeneric = To.IsGeneric;
      // It takes its real place at the end.
      Between->Number = To.Number;
      B.enter(Between);
      B.Where = nullptr;
      B.jump(&To, Out->Args);
      Previous = Due;
      flush(Due, Between->terminator(), IsDue);
    }
    *Out = {Order.back()};
  }
}

Sinker::PendingList Sinker::enter(lir::Block &Block) {
  if (Block.Predecessors.empty() || Block.isLoopHeader())
    return {};
  PendingList Common = AtEnd[Block.Predecessors[0]->Number];
  llvm::erase_if(Common, [&](const Pending &Entry) {
    return !isLiveIn(&Block, Entry) ||
           llvm::any_of(Block.Predecessors, [&](const lir::Block *Before) {
             return !llvm::is_contained(AtEnd[Before->Number], Entry);
           });
  });
  flushOnEdges(Block, Common);
  return Common;
}

void Sinker::visit(lir::Block &Block) {
  PendingList &List = AtEnd[Block.Number] = enter(Block);
  Order.push_back(&Block);
  for (Instr *I : std::exchange(Block.Instrs, {})) {
    if (I->Is == Op::Publish) {
      llvm::erase_if(List, [&](const Pending &Entry) {
        return Entry.slot() == I->get(attr::Slot);
      });
      List.push_back({I});
      continue;
    }
    Block.Instrs.push_back(I);
    auto [Begin, End] = exposedBy(*I);
    flush(List, *I, [&](const Pending &Entry) {
      return Entry.slot() >= Begin && Entry.slot() < End;
    });
  }

  bool Branches = Block.Successors.size() > 1;
  for (Pending &Entry : List)
    Entry.NumBranches += Branches;
  flush(List, Block.terminator(), [&](const Pending &Entry) {
    bool IsCostly = Entry.NumBranches > (Block.isFast() ? MaxBranches : 0);
    return llvm::any_of(Block.Successors, [&](const lir::Block *Next) {
      return isLiveIn(Next, Entry) && (IsCostly || Next->isLoopHeader());
    });
  });
}

void Sinker::run() {
  findLiveSlots();
  for (lir::Block *Block : F.Blocks)
    visit(*Block);
  F.Blocks = std::move(Order);
  F.relink();
}

void lir::sinkPublishes(Program &P, const PassOptions &) {
  if (!P.Sees.Frames)
    return;
  uint64_t HotSize = 0;
  for (const Function &F : P.Functions)
    HotSize += F.HotSize;
  for (Function &F : P.Functions) {
    if (!F.IsReachable)
      continue;
    Sinker(P, F, HotSize < LargeProgramSize || F.IsFrequent ? MaxBranches : 0)
        .run();
    removeDeadCode(P, F);
  }
}
