#ifndef LUAC_LIR_PARSER_H
#define LUAC_LIR_PARSER_H

#include "LIR/Program.h"

#include "llvm/Support/Error.h"

namespace luac::lir {

/// Reads the text form. Source gets the dialect, and must outlive the result,
/// which has yet to be verified.
llvm::Expected<std::unique_ptr<Program>> parseProgram(llvm::StringRef Text,
                                                      ProgramSource &Source);

} // namespace luac::lir

#endif // LUAC_LIR_PARSER_H
