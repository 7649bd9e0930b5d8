// Dominance, by LLVM's generic algorithm. It is here rather than among the
// analyses because the verifier needs it.

#ifndef LUAC_LIR_DOMINATORS_H
#define LUAC_LIR_DOMINATORS_H

#include "LIR/GraphTraits.h"

#include "llvm/Support/GenericDomTree.h"

namespace luac::lir {

class Dominators : public llvm::DomTreeBase<Block> {
public:
  explicit Dominators(const Function &F);
};

} // namespace luac::lir

#endif // LUAC_LIR_DOMINATORS_H
