// How a profile names the parts of a program. A label is a hash of a function's
// text and of a place in that, so it lasts through edits elsewhere, and through
// whatever else makes the LIR of two builds differ.

#ifndef LUAC_ANALYSIS_PROFILELABELS_H
#define LUAC_ANALYSIS_PROFILELABELS_H

#include "LIR/Program.h"

namespace luac::lir {

/// By FunctionId.
std::vector<uint64_t> labelFunctions(const Program &P);
uint64_t labelRecord(const Program &P, const Record &Keys);

/// A value that a training run watches.
struct ProbePlace {
  Instr *At;
  /// Which of its operands, or of its results.
  uint32_t Position;
  bool IsResult;
  uint64_t Label;

  Value *value() const {
    return IsResult ? At->Results[Position] : At->Operands[Position].V;
  }
};

/// In the order of the code. The first place of an instruction is its first
/// operand.
std::vector<ProbePlace> findProbePlaces(const Function &F, uint64_t Label);

} // namespace luac::lir

#endif // LUAC_ANALYSIS_PROFILELABELS_H
