#ifndef LUAC_LIR_VERIFIER_H
#define LUAC_LIR_VERIFIER_H

#include "LIR/Program.h"

#include "llvm/Support/Error.h"

namespace luac::lir {

/// Describes the first fault in the program, if it has one. Verifier.cpp lists
/// the rules.
llvm::Error verify(const Program &P);

} // namespace luac::lir

#endif // LUAC_LIR_VERIFIER_H
