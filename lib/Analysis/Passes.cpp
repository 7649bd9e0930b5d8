#include "Analysis/Passes.h"

using namespace luac;
using namespace luac::lir;

static void prove(Program &P) {
  for (Function &F : P.Functions) {
    findLoops(F);
    computeLiveness(F);
  }
  proveFacts(P);
}

std::unique_ptr<Program> lir::analyzeProgram(const ProgramSource &Source,
                                             bool Optimize) {
  std::unique_ptr<Program> P = lowerProgram(Source, {});
  Reflection Sees = findReflection(*P);
  if (Sees != P->Sees)
    P = lowerProgram(Source, Sees);
  prove(*P);
  // Code that arrives at run time may call setfenv.
  if (!Source.Language.HasEnvVariable && !Sees.Environments &&
      !P->AreGlobalsClosed) {
    Sees.Environments = true;
    P = lowerProgram(Source, Sees);
    prove(*P);
  }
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
