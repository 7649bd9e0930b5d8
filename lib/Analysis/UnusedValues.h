// Tree shaking: finds the functions that a program only stores.

#ifndef LUAC_ANALYSIS_UNUSEDVALUES_H
#define LUAC_ANALYSIS_UNUSEDVALUES_H

#include "LIR/Program.h"

namespace luac::lir {

/// The `closure` instructions, and the reads of standard globals, whose results
/// are only ever copied and tested for nil. It is a proof, provided that the
/// program does not reach `debug`, package.loaded or unseen code without them.
std::vector<const Instr *> findUnusedValues(const Program &P);

} // namespace luac::lir

#endif // LUAC_ANALYSIS_UNUSEDVALUES_H
