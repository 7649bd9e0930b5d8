// Turns each resume point into a guard, whose exit has the evaluator finish the
// function. That is a tail call, so it can be inlined like any other return.
// Speculation then drops the guards that no Lua code precedes.

#include "LIR/Builder.h"
#include "Transforms/Passes.h"

using namespace luac;
using namespace luac::lir;

static lir::Block *newExit(Function &F, std::string_view Name) {
  lir::Block *New = F.newBlock(Name);
  New->Runs = Frequency::Cold;
  New->IsGeneric = true;
  return New;
}

/// The point itself moves into the exit, where it has its slots published.
static void expand(Builder &B, Instr &Point, lir::Block *Leave) {
  lir::Block *Exit = newExit(B.F, "deoptimize"), *Passed = B.newBlock("passed");
  B.Where = Point.Where;
  B.emit(Instr(Op::GuardQuiet).with(Flag::Polls, Point.has(Flag::Polls)))
      .Successors = {{Passed}, {Exit}};
  B.enter(Exit);
  B.append(&Point);
  B.Where = nullptr;
  B.jump(Leave, B.integer(Point.get(attr::Count)));
  B.enter(Passed);
}

void lir::expandResumePoints(Program &P, Function &F) {
  if (!P.Sees.Frames)
    return;
  Builder B(P, F);
  lir::Block *Leave = newExit(F, "evaluate");
  Value *Point = F.addParam(Leave, types::Integer);
  for (lir::Block *Old : std::exchange(F.Blocks, {})) {
    Old->Number = NoId;
    B.enter(Old);
    for (Instr *I : std::exchange(Old->Instrs, {})) {
      if (I->Is == Op::ResumePoint)
        expand(B, *I, Leave);
      else
        B.append(I);
    }
  }
  B.enter(Leave);
  B.Where = &P.Sites.emplace_back(Site{.Function = F.Id, .IsTailCall = true});
  B.emit(Instr(Op::TailCall, B.value(Op::Deoptimize, Point)));
  F.removeUnreachableBlocks();
}
