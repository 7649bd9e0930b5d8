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
  if (Optimize) {
    makeGuesses(*P);
    chooseInlining(*P);
  } else {
    layOutRecords(*P);
  }
  return P;
}
