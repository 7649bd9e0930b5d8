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

void lir::expandResumePoints(Program &P, Function &F) {
  if (!P.Sees.Frames)
    return;
  Builder B(P, F);
  std::vector<std::pair<lir::Block *, const Instr *>> Exits;
  B.rewrite([&](Instr &I) {
    if (I.Is != Op::ResumePoint)
      return false;
    lir::Block *Exit = newExit(F, "deoptimize");
    lir::Block *Passed = B.newBlock("passed");
    B.emit(Instr(Op::GuardQuiet)).Successors = {{Passed}, {Exit}};
    B.enter(Exit);
    B.emit(Instr(Op::Unreachable));
    Exits.emplace_back(Exit, &I);
    B.enter(Passed);
    return true;
  });

  lir::Block *Leave = newExit(F, "evaluate");
  for (auto [Exit, Point] : Exits) {
    Exit->Instrs.clear();
    B.enter(Exit);
    B.Where = Point->Where;
    Value *Rest =
        B.value(Op::Deoptimize, {}, {{attr::Count, Point->get(attr::Count)}});
    B.Where = nullptr;
    B.jump(Leave, Rest);
  }
  B.enter(Leave);
  B.Where = &P.Sites.emplace_back(Site{.Function = F.Id, .IsTailCall = true});
  B.emit(Instr(Op::TailCall, F.addParam(Leave, types::Function)));
  F.removeUnreachableBlocks();
}
