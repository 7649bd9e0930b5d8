// Guesses the types, tables and callees that no proof can give.

#ifndef LUAC_ANALYSIS_POINTSTO_POINTSTO_H
#define LUAC_ANALYSIS_POINTSTO_POINTSTO_H

#include "LIR/Program.h"

namespace luac::lir {

class PointsToSolver;

/// The fields that a constructor's tables are likely to get afterwards.
struct LateKeys {
  std::vector<ConstantId> Keys;
  /// For fields that only some of them get.
  uint32_t SpareSlots = 0;
};

struct InstrGuesses {
  Guesses Likely;
  llvm::SmallVector<Guess, 4> Operands, Results;
};

/// It may hear of an instruction more than once. The last word is the best.
using GuessConsumer =
    llvm::function_ref<void(const Instr &, const InstrGuesses &)>;

class PointsTo {
public:
  explicit PointsTo(const Program &P);
  ~PointsTo();

  /// For each constructor.
  std::vector<LateKeys> findLateKeys();
  /// The guesses name records, which must have been laid out since
  /// findLateKeys.
  void guessAll(GuessConsumer Consumer);

private:
  std::unique_ptr<PointsToSolver> Solver;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_POINTSTO_POINTSTO_H
