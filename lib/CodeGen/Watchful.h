#ifndef LUAC_CODEGEN_WATCHFUL_H
#define LUAC_CODEGEN_WATCHFUL_H

#include "LIR/Program.h"

#include "llvm/ADT/BitVector.h"

namespace luac::codegen {

/// The functions that should keep their dead values out of the collector's
/// sight, by their ids.
llvm::BitVector findWatchfulFunctions(const lir::Program &P);

/// Whether it looks like it calls `collectgarbage()`.
bool asksForCollection(const lir::Program &P, const lir::Function &F);

/// Whether one of its loops stores new tables in fields. A stale pointer to the
/// first link of such a chain would keep all of it alive.
bool mayGrowChain(const lir::Function &F);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_WATCHFUL_H
