// Makes sure that an interrupt is taken soon. Code can run for long only in a
// loop or by recursion, and each frame's check of the stack is a poll already.
// The runtime polls before each library function and metamethod. A program with
// resume points has its polls, and here only loses those of short loops.
//
// Where such a cycle runs other Lua code, it also keeps the collector going.

#include "Analysis/Loops.h"
#include "LIR/Builder.h"
#include "LIR/Dominators.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

static constexpr uint64_t MaxUnpolledCount = 4096;

/// Such a call needs no frame, and may become a loop.
static bool endsWithSelfCall(const Program &P, const lir::Block &B) {
  const Instr &I = B.terminator();
  return I.Is == Op::TailCall && P.functionOf(I.known()) == B.Parent;
}

/// The step of the header's own numeric for, if that is all that repeats it.
static const Instr *findStep(const lir::Block &Header, size_t Param) {
  const Instr *Step = nullptr;
  bool IsCounted = true;
  for (const lir::Block *Before : Header.Predecessors) {
    for (const Edge &In : Before->terminator().Successors) {
      if (In.To != &Header || Before->Number < Header.Number)
        continue;
      Step = In.Args[Param]->root()->Def;
      IsCounted &= Step && Step->Is == Op::ForStep &&
                   Step->Operands[0]->root() == Header.Params[Param];
    }
  }
  return IsCounted ? Step : nullptr;
}

/// The constant that a parameter has on entry to its loops, if it has one.
static std::optional<int64_t> findStart(const Program &P, Value *V) {
  while (const lir::Block *Header = V->ParamOf) {
    if (!Header->isLoopHeader() ||
        Header->Predecessors[1]->Number < Header->Number)
      return std::nullopt;
    size_t N = llvm::find(Header->Params, V) - Header->Params.begin();
    for (const Edge &In : Header->Predecessors[0]->terminator().Successors)
      if (In.To == Header)
        V = In.Args[N]->root();
  }
  return P.integerOf(V);
}

namespace {
struct Bound {
  bool IsShort = false;
  /// Otherwise, a block that each iteration beyond an array's end runs.
  lir::Block *PastArray = nullptr;
};
} // namespace

/// An innermost loop ends soon if it counts between near constants, or through
/// an array that it cannot lengthen.
static Bound findBound(const Program &P, const Dominators &Tree,
                       const Loop &L) {
  const lir::Block &Header = *L.Blocks.front();
  auto IsInEveryIteration = [&](const lir::Block *B) {
    return llvm::all_of(Header.Predecessors, [&](const lir::Block *Latch) {
      return Latch->Number < Header.Number || Tree.dominates(B, Latch);
    });
  };
  bool MayGrow = llvm::any_of(L.Blocks, [](const lir::Block *B) {
    return llvm::any_of(
        B->Instrs, [](const Instr *I) { return I->may(effect::MayCollect); });
  });
  Bound Found;
  for (auto [N, Counter] : llvm::enumerate(Header.Params)) {
    const Instr *Step = findStep(Header, N);
    if (!Step || !P.integerOf(Step->Operands[2]).value_or(0))
      continue;
    std::optional<int64_t> Start = findStart(P, Counter),
                           Limit = P.integerOf(Step->Operands[1]);
    if (Step->has(Flag::Short) ||
        (Start && Limit &&
         uint64_t(std::max(*Start, *Limit)) - std::min(*Start, *Limit) <=
             MaxUnpolledCount))
      return {true};
    for (const lir::Block *B : L.Blocks) {
      const Instr &Guard = B->terminator();
      if (MayGrow || Guard.Is != Op::GuardBounds ||
          Guard.Operands[0]->root() != Counter || !IsInEveryIteration(B))
        continue;
      if (!llvm::is_contained(L.Blocks, Guard.Successors[1].To))
        return {true};
      Found.PastArray = Guard.Successors[1].To;
    }
  }
  return Found;
}

/// The traceback names the line of the first operation in Region.
static const Site *findSite(Program &P, llvm::ArrayRef<lir::Block *> Region) {
  for (const lir::Block *B : Region) {
    for (const Instr *I : B->Instrs) {
      if (!I->Where || !I->Where->Range.End)
        continue;
      Site Copy = *I->Where;
      Copy.Line = P.lineOf(P.Functions[Copy.Function], Copy.Range.Begin);
      Copy.IsTailCall = false;
      return &P.Sites.emplace_back(Copy);
    }
  }
  return nullptr;
}

static void emitAtStart(Program &P, Op Is, lir::Block &First,
                        llvm::ArrayRef<lir::Block *> Region) {
  Builder B(P, *First.Parent);
  B.Where = findSite(P, Region);
  std::vector<Instr *> Rest = std::exchange(First.Instrs, {});
  B.enter(&First);
  B.emit(Instr(Is));
  llvm::append_range(First.Instrs, Rest);
}

/// A loop that only the generic version repeats polls there.
static void addPolls(Program &P, const Loop &L) {
  lir::Block &Header = *L.Blocks.front();
  llvm::SmallVector<lir::Block *> Latches(
      llvm::make_filter_range(Header.Predecessors, [&](const lir::Block *B) {
        return B->Number >= Header.Number;
      }));
  if (!llvm::all_of(Latches, [](const lir::Block *B) { return B->IsGeneric; }))
    Latches = {&Header};
  bool RunsLua = llvm::any_of(L.Blocks, [](const lir::Block *B) {
    return llvm::any_of(B->Instrs,
                        [](const Instr *I) { return I->may(effect::RunsLua); });
  });
  for (lir::Block *B : Latches) {
    if (RunsLua && P.Facts.ObservesLifetimes)
      emitAtStart(P, Op::Pace, *B, L.Blocks);
    emitAtStart(P, Op::Poll, *B, L.Blocks);
  }
}

static void dropPolls(Program &P, const Loop &L) {
  for (lir::Block *Block : L.Blocks) {
    const Instr &Guard = Block->terminator();
    if (!Guard.has(Flag::Polls))
      continue;
    Block->Instrs.pop_back();
    Builder B(P, *Block->Parent);
    B.enter(Block);
    B.jump(Guard.Successors[0].To);
  }
}

void lir::placePolls(Program &P, Function &F) {
  for (lir::Block *B : F.Blocks)
    if (!P.Sees.Frames && endsWithSelfCall(P, *B))
      emitAtStart(P, Op::Poll, *B, B);
  if (!P.Sees.Frames && P.Facts.ObservesLifetimes &&
      llvm::any_of(F.Blocks, [&](const lir::Block *B) {
        return mayLoopByTailCall(P, B->terminator());
      }))
    emitAtStart(P, Op::Pace, F.front(), F.Blocks);
  Loops Nest(F);
  std::optional<Dominators> Tree;
  for (lir::Block *B : F.Blocks) {
    const Loop *L = Nest.headedBy(*B);
    if (!L)
      continue;
    if (!Tree)
      Tree.emplace(F);
    Bound Limit =
        L->IsInnermost && L->IsReducible ? findBound(P, *Tree, *L) : Bound();
    if (Limit.IsShort)
      dropPolls(P, *L);
    else if (Limit.PastArray && !P.Sees.Frames)
      emitAtStart(P, Op::Poll, *Limit.PastArray, L->Blocks);
    else if (!P.Sees.Frames)
      addPolls(P, *L);
  }
  if (Tree)
    F.removeUnreachableBlocks();
}
