// Runs passes by name.

#ifndef LUAC_TRANSFORMS_PIPELINE_H
#define LUAC_TRANSFORMS_PIPELINE_H

#include "LIR/Program.h"
#include "Transforms/PassOptions.h"

#include "llvm/Support/Error.h"

namespace luac::lir {

using PassList = std::vector<std::string_view>;

PassList allPasses();

/// What takes LIRGen's output to CodeGen's input. Without Guesses only proofs
/// are used, and the code has no fast version.
PassList defaultPipeline(bool Guesses, const PassOptions &Options);

/// Fails on an unknown name, or if the verifier finds a fault.
llvm::Error runPasses(Program &P, const PassList &Names,
                      const PassOptions &Options);

} // namespace luac::lir

#endif // LUAC_TRANSFORMS_PIPELINE_H
