// Finds the concatenations that may extend their first operand in place, which
// turns this loop from quadratic to linear:
//
//   local s = ""
//   for i = 1, n do s = s .. i end
//
// A register is *private* while it holds a constant or the result of a
// concatenation that has gone nowhere else. The runtime does the rest: it only
// extends a string that it allocated for the purpose, and gives that up when a
// metamethod sees or returns the string.

#include "Analysis/Dataflow.h"
#include "Analysis/Passes.h"

using namespace luac::lir;

namespace {

enum class Sharing : uint8_t { Unset, Private, Shared };

struct PrivateStrings {
  using Registers = std::vector<Sharing>;

  static Sharing join(Sharing A, Sharing B) { return std::max(A, B); }
  void enter(const Block &B, const Registers &) { IsInLoop = B.LoopDepth; }
  static bool follow(const Block &, unsigned, Registers &) { return true; }

  static bool onlyLooks(const Instr &I) {
    return I.Is == Op::Concat || I.Is == Op::Length || I.Is == Op::Branch ||
           I.Is == Op::Not || I.Is == Op::KeepAlive ||
           (I.Is == Op::Compare && I.Operation == Event::Eq);
  }

  bool transfer(Instr &I, Registers &State) const {
    bool TakesOver = false;
    if (I.Is == Op::Move || I.Is == Op::Concat) {
      const Operand &First = I.Args[0];
      TakesOver =
          First.IsConstant ||
          (State[First.Id] == Sharing::Private &&
           (First.Id == I.Dest || llvm::is_contained(I.Dying, First.Id)));
    }
    if (I.Is == Op::Concat)
      I.Appends = TakesOver && IsInLoop && !I.Args[0].IsConstant;
    if (!onlyLooks(I))
      for (const Operand &Arg : I.Args)
        if (!Arg.IsConstant)
          State[Arg.Id] = Sharing::Shared;
    bool IsPrivate = I.Is == Op::Concat || TakesOver;
    std::fill_n(State.begin() + I.Dest, I.NumResults,
                IsPrivate ? Sharing::Private : Sharing::Shared);
    return true;
  }

  bool IsInLoop = false;
};

} // namespace

void luac::lir::findAppends(Function &F) {
  PrivateStrings Domain;
  solveForward(F, std::vector(F.NumParams, Sharing::Shared), Domain);
}
