#include "Analysis/Passes.h"

#include "llvm/Support/TimeProfiler.h"

using namespace luac;
using namespace luac::lir;

static void prove(Program &P) {
  llvm::TimeTraceScope Timer("Prove");
  for (Function &F : P.Functions) {
    findLoops(F);
    computeLiveness(F);
  }
  proveFacts(P);
}

std::unique_ptr<Program> lir::analyzeProgram(const ProgramSource &Source,
                                             Aim For, uint32_t GuessSeed) {
  llvm::TimeTraceScope Timer("Analyze");
  std::unique_ptr<Program> P = lowerProgram(Source, {});
  Reflection Sees = findReflection(*P);
  if (For == Aim::Debugging)
    Sees.Locals = Sees.Upvalues = true;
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
  if (For != Aim::Speed) {
    layOutRecords(*P);
    return P;
  }
  llvm::TimeTraceScope Guessing("Guess");
  makeGuesses(*P);
  // More calls are now expected to be of `error`.
  EstimateHeat();
  if (GuessSeed)
    randomizeGuesses(*P, GuessSeed);
  for (Function &F : P->Functions)
    findAppends(F);
  chooseInlining(*P);
  return P;
}
