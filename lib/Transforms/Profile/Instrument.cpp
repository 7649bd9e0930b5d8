// For -fprofile-generate. Puts a probe before each of Lua's own operations for
// each operand whose type, record or callee the optimizer would have to guess.
// It runs before inlining, so all the copies of an operation share its probes.

#include "Analysis/ProfileLabels.h"
#include "LIR/Builder.h"
#include "Transforms/Passes.h"

using namespace luac;
using namespace luac::lir;

void lir::instrument(Program &P, const PassOptions &) {
  P.Facts.RuntimeParts.emplace_back("profile");
  std::vector<uint64_t> Labels = labelFunctions(P);
  for (Function &F : P.Functions) {
    if (!F.IsReachable)
      continue;
    std::vector<ProbePlace> Places = findProbePlaces(F, Labels[F.Id]);
    auto Next = Places.begin();
    Builder B(P, F);
    auto AddProbes = [&](const Instr &I, bool OfResults) {
      for (; Next != Places.end() && Next->At == &I &&
             Next->IsResult == OfResults;
           ++Next) {
        B.emit(Instr(Op::Probe, Next->value(),
                     {{attr::Count, uint32_t(P.ProbeLabels.size())}}));
        P.ProbeLabels.push_back(Next->Label);
      }
    };
    B.rewrite([&](Instr &I) {
      AddProbes(I, /*OfResults=*/false);
      B.append(&I);
      AddProbes(I, /*OfResults=*/true);
      return true;
    });
  }
}
