// Finds the concatenations that may extend their first operand in place, which
// turns this loop from quadratic to linear:
//
//   local s = ""
//   for i = 1, n do s = s .. i end
//
// A value is *unshared* while it is a constant, or the result of a
// concatenation that has gone nowhere else. The runtime does the rest: it only
// extends a string that it allocated for the purpose, and gives that up when a
// metamethod sees or returns the string.

#include "Analysis/Liveness.h"
#include "Analysis/Loops.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

#include <set>

using namespace luac;
using namespace luac::lir;

/// The numbers of the live values that are unshared.
using Unshared = std::set<uint32_t>;

/// Whether the instruction leaves no second reference to its operands.
static bool onlyLooks(const Instr &I) {
  return I.Is == Op::Concat || I.Is == Op::Length || I.Is == Op::Branch ||
         I.Is == Op::Not || I.Is == Op::KeepAlive || I.Is == Op::CheckFact ||
         (I.Is == Op::Publish &&
          (I.has(Flag::Exclusive) || I.has(Flag::Repeats))) ||
         (I.Is == Op::Compare && I.operation() == Event::Eq);
}

static void step(const Program &P, Instr &I, const Liveness::Set &Dying,
                 bool IsInLoop, Unshared &State) {
  bool TakesOver = false;
  if (I.Is == Op::Concat || I.info().Results.narrows()) {
    uint32_t First = I.Operands[0]->Number;
    TakesOver = State.contains(First) && llvm::is_contained(Dying, First);
  }
  // debug.getlocal can read a local that the code has no more use for.
  if (I.Is == Op::Concat)
    I.set(Flag::InPlace,
          TakesOver && IsInLoop && (!P.Sees.Frames || I.has(Flag::Exclusive)));
  if (!onlyLooks(I))
    for (const Value *V : I.Operands)
      State.erase(V->Number);
  if (I.Is == Op::Concat || TakesOver)
    State.insert(I.result()->Number);
  if (!I.isTerminator())
    for (uint32_t Number : Dying)
      State.erase(Number);
}

/// A parameter takes over its argument if that has no other name afterwards.
static Unshared follow(const Edge &Out, const Liveness::Set &LiveIn,
                       const Unshared &Before) {
  Unshared After;
  for (uint32_t Number : Before)
    if (llvm::binary_search(LiveIn, Number))
      After.insert(Number);
  for (auto [Arg, Param] : llvm::zip(Out.Args, Out.To->Params)) {
    After.erase(Arg->Number);
    if (Arg->isConstant() ||
        (Before.contains(Arg->Number) && llvm::count(Out.Args, Arg) == 1 &&
         !llvm::binary_search(LiveIn, Arg->Number)))
      After.insert(Param->Number);
  }
  return After;
}

void lir::markAppends(Program &P, Function &F) {
  Loops Nest(F);
  if (llvm::none_of(F.Blocks, [&](const Block *B) {
        return Nest.depth(*B) && llvm::any_of(B->Instrs, [](const Instr *I) {
                 return I->Is == Op::Concat;
               });
      }))
    return;

  // Nothing can tell when a string dies, so its roots do not count.
  Liveness Live(F, /*IgnoresRoots=*/true);
  std::vector<std::optional<Unshared>> In(F.Blocks.size());
  In[0].emplace();
  for (bool Again = true; std::exchange(Again, false);) {
    for (Block *B : F.Blocks) {
      Unshared State = *In[B->Number];
      for (auto [I, Dying] : llvm::zip(B->Instrs, Live.findDeaths(*B)))
        step(P, *I, Dying, Nest.depth(*B), State);
      for (const Edge &Out : B->terminator().Successors) {
        Unshared After = follow(Out, Live.liveIn(*Out.To), State);
        std::optional<Unshared> &Known = In[Out.To->Number];
        if (!Known)
          Known = std::move(After);
        else if (std::erase_if(*Known, [&](uint32_t Number) {
                   return !After.contains(Number);
                 }))
          Again |= Out.To->Number <= B->Number;
      }
    }
  }
}
