// Where each value is still needed.

#ifndef LUAC_ANALYSIS_LIVENESS_H
#define LUAC_ANALYSIS_LIVENESS_H

#include "LIR/Function.h"

namespace luac::lir {

class Liveness {
public:
  /// Numbers of values, in order.
  using Set = llvm::SmallVector<uint32_t, 4>;

  /// IgnoresRoots leaves out the uses that only keep a value alive.
  explicit Liveness(const Function &F, bool IgnoresRoots = false);

  /// Without the block's own parameters.
  const Set &liveIn(const Block &B) const { return LiveIn[B.Number]; }
  Set liveAfter(const Instr &I) const;
  /// For each instruction, the operands and results that are dead after it.
  std::vector<Set> findDeaths(const Block &B) const;

private:
  template <class Visitor> void forEachUse(const Instr &I, Visitor Visit) const;
  /// Steps back from the end of B until just after Stop, or through all of it.
  Set walkBack(const Block &B, const Instr *Stop,
               std::vector<Set> *Deaths) const;

  bool IgnoresRoots;
  std::vector<Set> LiveIn;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_LIVENESS_H
