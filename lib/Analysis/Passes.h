// The analyses, in the order that they run. Each has a file of its own.

#ifndef LUAC_ANALYSIS_PASSES_H
#define LUAC_ANALYSIS_PASSES_H

#include "Analysis/LIR.h"

namespace luac::lir {

enum class Aim : uint8_t {
  /// Keep every variable where a debugger can see it.
  Debugging,
  /// Make no guesses.
  QuickBuild,
  Speed,
};

/// Lowers and analyzes a program.
std::unique_ptr<Program> analyzeProgram(const ProgramSource &Source, Aim For,
                                        uint32_t GuessSeed);

std::string printProgram(const Program &P);

std::unique_ptr<Program> lowerProgram(const ProgramSource &Source,
                                      Reflection Sees);
Reflection findReflection(const Program &P);
void findLoops(Function &F);
void computeLiveness(Function &F);
void proveFacts(Program &P);
void simplify(Program &P);
void estimateHeat(Function &F);
void chooseSignatures(Program &P);
/// Also lays out the records, which its guesses refer to.
void makeGuesses(Program &P);
void layOutRecords(Program &P);
void randomizeGuesses(Program &P, uint32_t Seed);
void findAppends(Function &F);
void chooseInlining(Program &P);

} // namespace luac::lir

#endif // LUAC_ANALYSIS_PASSES_H
