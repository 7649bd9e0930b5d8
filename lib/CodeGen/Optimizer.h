// From syntax trees to the LIR that is ready to be lowered.

#ifndef LUAC_CODEGEN_OPTIMIZER_H
#define LUAC_CODEGEN_OPTIMIZER_H

#include "CodeGen/CodeGen.h"
#include "LIR/Program.h"

namespace luac::codegen {

/// Stops early if the output is a dump of the LIR.
llvm::Expected<std::unique_ptr<lir::Program>>
optimizeProgram(const ProgramSource &Source, const CodeGenOptions &Options);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_OPTIMIZER_H
