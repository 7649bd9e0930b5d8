// Private to this folder. Solver.cpp explains the analysis.

#ifndef LUAC_ANALYSIS_POINTSTO_SOLVER_H
#define LUAC_ANALYSIS_POINTSTO_SOLVER_H

#include "Analysis/PointsTo/Heap.h"
#include "Analysis/PointsTo/PointsTo.h"

#include "llvm/ADT/SetVector.h"

#include <array>

namespace luac::lir {

/// Arguments or results.
struct SetList {
  llvm::SmallVector<SetId, 4> Fixed = {};
  /// Every value after those.
  SetId Rest = {};

  SetId operator[](size_t I) const {
    return I < Fixed.size() ? Fixed[I] : Rest;
  }
  SetList dropFront(size_t Count) const {
    return {{Fixed.begin() + std::min(Count, Fixed.size()), Fixed.end()}, Rest};
  }
};

class PointsToSolver {
public:
  explicit PointsToSolver(const Program &P);
  void solveAll();
  std::vector<LateKeys> findLateKeys();
  void guessAll(GuessConsumer Consumer);

  // For solveForward.
  bool transfer(const Instr &I);
  static bool isTaken(const Instr &, size_t) { return true; }
  bool pass(const Value &Argument, const Value &Param);

private:
  enum class Phase : uint8_t { Solving, FindingFields, Guessing };

  struct Summary {
    std::vector<Cell> Params;
    Cell Varargs;
    /// The last stands for all further ones.
    std::array<Cell, 5> Results;
    bool IsCalled = false;
  };

  // Solver.cpp
  void solve(FunctionId Id);
  void solveQueued();
  void visitAll(Phase For);
  SetId nil() { return Sets.of(types::Nil); }
  SetId join(SetId A, SetId B) { return Sets.join(A, B); }
  SetId setOf(const Value *V);
  Guess guessOf(SetId S, TypeSet Proved = types::Any) const;
  void noteCallees(SetId Callees);
  SetList listOf(const Instr &I, size_t First);
  SetId overloaded(std::string_view Event, SetId Plain);
  void report(const Instr &I);
  SetId narrow(SetId S, TypeSet To);
  SetId arithmetic(const Instr &I);
  SetId newTable(const Instr &I);
  SetId load(const Instr &I);
  void store(const Instr &I);
  SetId evaluate(const Instr &I);
  SetList evaluateAll(const Instr &I);

  // Calls.cpp
  void callFromUnknown(SetId S);
  SetList merge(const SetList &A, const SetList &B);
  SetList call(SetId Callee, const SetList &Args);
  SetList callMethod(const Instr &I, SetList Args);
  SetList callFunction(FunctionId Id, const SetList &Args);
  SetList callBuiltin(Builtin B, const SetList &Args);
  SetList callOther(Builtin B, const SetList &Args);
  SetList require();
  SetId elementsOf(SetId Table);
  void returnList(const SetList &Values);

  // Fields.cpp
  void noteStore(const Instr &I);
  bool hasOwnMetatable(const AbstractObject &Table);
  bool hasOneShape(const PointsToSet &Tables);
  void guessAccess(const Instr &I);
  void guessRecord(const Instr &I, llvm::ArrayRef<ObjectId> Tables);

  const Program &P;
  FunctionQueue Queue;
  AbstractHeap Heap;
  PointsToSets &Sets;
  Phase Now = Phase::Solving;
  /// How many more instructions may be visited.
  int64_t Budget = 0;
  std::vector<Summary> Summaries;
  std::vector<Cell> Variables;
  llvm::DenseMap<const Instr *, ObjectId> Delegators;

  /// By the numbers of the current function's values.
  std::vector<SetId> Values;
  GuessConsumer Consume;
  const Instr *CurrentInstr = nullptr;
  llvm::SmallVector<SetId, 8> Operands;
  Guesses Likely;
  unsigned CallDepth = 0;

  struct LateFields {
    /// Added to this constructor's tables alone, or to others' as well.
    llvm::SetVector<ConstantId> Own, Shared;
    bool RunsOnce = false;
    const Function *MadeBy = nullptr;
  };
  std::vector<LateFields> Late;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_POINTSTO_SOLVER_H
