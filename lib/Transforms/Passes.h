#ifndef LUAC_TRANSFORMS_PASSES_H
#define LUAC_TRANSFORMS_PASSES_H

#include "LIR/Program.h"
#include "Transforms/PassOptions.h"

namespace luac::lir {

#define FUNCTION_PASS(NAME, FUNCTION) void FUNCTION(Program &P, Function &F);
#define PROGRAM_PASS(NAME, FUNCTION)                                           \
  void FUNCTION(Program &P, const PassOptions &Options);
#include "Transforms/Passes.def"

} // namespace luac::lir

#endif // LUAC_TRANSFORMS_PASSES_H
