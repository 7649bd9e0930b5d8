#include "Analysis/Passes.h"

using namespace luac;
using namespace luac::lir;

std::unique_ptr<Program> lir::analyzeProgram(const ProgramSource &Source,
                                             bool Optimize) {
  std::unique_ptr<Program> P = lowerProgram(Source);
  for (Function &F : P->Functions) {
    findLoops(F);
    computeLiveness(F);
  }
  proveFacts(*P);
  simplify(*P);
  chooseSignatures(*P);
  auto EstimateHeat = [&] {
    for (Function &F : P->Functions)
      estimateHeat(F);
  };
  EstimateHeat();
  if (!Optimize) {
    layOutRecords(*P);
    return P;
  }
  makeGuesses(*P);
  // More calls are now expected to be of `error`.
  EstimateHeat();
  for (Function &F : P->Functions)
    findAppends(F);
  chooseInlining(*P);
  return P;
}
