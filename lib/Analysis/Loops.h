// The loops of a function. An edge that does not go forward in the order of the
// blocks closes one.

#ifndef LUAC_ANALYSIS_LOOPS_H
#define LUAC_ANALYSIS_LOOPS_H

#include "LIR/Program.h"

namespace luac::lir {

struct Loop {
  /// The header comes first.
  std::vector<Block *> Blocks;
  /// It can be entered only through its header. A goto may break that.
  bool IsReducible = true;
  bool IsInnermost = true;
};

class Loops {
public:
  explicit Loops(const Function &F);

  /// Null unless B is a header.
  const Loop *headedBy(const Block &B) const {
    auto It = ByHeader.find(&B);
    return It == ByHeader.end() ? nullptr : &It->second;
  }
  unsigned depth(const Block &B) const { return Depths[B.Number]; }

private:
  llvm::DenseMap<const Block *, Loop> ByHeader;
  std::vector<unsigned> Depths;
};

/// The constant that a for_step adds, if there is one.
std::optional<int64_t> knownStep(const Program &P, const Instr &Step);

/// Tail calls make a loop only if each callee makes another.
bool mayLoopByTailCall(const Program &P, const Instr &I);

} // namespace luac::lir

#endif // LUAC_ANALYSIS_LOOPS_H
