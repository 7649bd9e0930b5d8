#include "LIR/Dominators.h"

#include "llvm/Support/GenericDomTreeConstruction.h"

using namespace luac::lir;

Dominators::Dominators(const Function &F) {
  // The tree's interface is not const, but it only reads the function.
  recalculate(const_cast<Function &>(F));
  updateDFSNumbers();
}
