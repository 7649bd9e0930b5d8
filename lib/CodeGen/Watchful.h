#ifndef LUAC_CODEGEN_WATCHFUL_H
#define LUAC_CODEGEN_WATCHFUL_H

#include "LIR/Program.h"

#include "llvm/ADT/BitVector.h"

namespace luac::codegen {

/// The functions that should keep their dead values out of the collector's
/// sight, by their ids.
llvm::BitVector findWatchfulFunctions(const lir::Program &P);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_WATCHFUL_H
