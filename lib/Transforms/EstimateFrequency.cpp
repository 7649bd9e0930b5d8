// Marks each block with its static frequency. Only hot blocks get a fast
// version, and only their calls are inlined.

#include "Analysis/Frequency.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

void luac::lir::estimateFrequency(Program &, Function &F) {
  for (auto [B, Runs] : llvm::zip(F.Blocks, guessFrequencies(F)))
    B->Runs = Runs;
}
