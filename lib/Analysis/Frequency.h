// A static guess at how often each block runs.

#ifndef LUAC_ANALYSIS_FREQUENCY_H
#define LUAC_ANALYSIS_FREQUENCY_H

#include "LIR/Function.h"

namespace luac::lir {

/// In the order of the blocks.
std::vector<Frequency> guessFrequencies(const Function &F);

} // namespace luac::lir

#endif // LUAC_ANALYSIS_FREQUENCY_H
