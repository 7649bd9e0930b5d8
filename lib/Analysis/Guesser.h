// Private to Guess*.cpp. Guess.cpp explains the analysis.

#ifndef LUAC_ANALYSIS_GUESSER_H
#define LUAC_ANALYSIS_GUESSER_H

#include "Analysis/GuessHeap.h"

#include "llvm/ADT/SetVector.h"

#include <array>

namespace luac::lir {

/// Arguments or results.
struct SourceList {
  llvm::SmallVector<Sources, 4> Fixed = {};
  /// Every value after those.
  Sources Rest = {};

  Sources operator[](size_t I) const {
    return I < Fixed.size() ? Fixed[I] : Rest;
  }
  SourceList dropFront(size_t Count) const {
    return {{Fixed.begin() + std::min(Count, Fixed.size()), Fixed.end()}, Rest};
  }
};

class Guesser {
public:
  explicit Guesser(Program &P);
  void run();

  // For solveForward.
  using Registers = std::vector<Sources>;
  Sources join(Sources A, Sources B) { return Sets.join(A, B); }
  void enter(Block &B, const Registers &State);
  bool transfer(Instr &I, Registers &State);
  bool follow(const Block &B, unsigned Edge, Registers &State);

private:
  enum class Phase : uint8_t { Solving, FindingFields, Annotating };

  struct Summary {
    std::vector<GuessCell> Params;
    GuessCell Varargs;
    /// The last stands for all further ones.
    std::array<GuessCell, 5> Results;
    bool IsCalled = false;
  };

  // Guess.cpp
  void solve(FunctionId Id);
  void solveQueued();
  void visitAll(Phase For);
  Sources nil() { return Sets.of(types::Nil); }
  Guess guessOf(Sources S, TypeSet Proved = types::Any) const;
  void noteTargets(Instr &I, Sources Callees);
  SourceList listOf(const Instr &I, size_t First);
  Sources overloaded(Instr &I, std::string_view Event, Sources Plain);
  Sources narrow(Sources S, TypeSet To);
  Sources arithmetic(Instr &I);
  Sources newTable(const Instr &I);
  Sources load(const Instr &I);
  void store(const Instr &I);
  Sources evaluate(Instr &I);
  SourceList evaluateAll(Instr &I);

  // GuessCalls.cpp
  void lose(Sources S);
  SourceList merge(const SourceList &A, const SourceList &B);
  SourceList call(Sources Callee, const SourceList &Args);
  SourceList callMethod(const Instr &I, SourceList Args);
  SourceList callFunction(FunctionId Id, const SourceList &Args);
  SourceList callBuiltin(Builtin B, const SourceList &Args);
  SourceList callOther(Builtin B, const SourceList &Args);
  SourceList require();
  Sources elementsOf(Sources Table);
  void returnList(const SourceList &Values);

  // GuessRecords.cpp
  void noteStore(const Instr &I);
  void extendConstructors();
  bool hasOneShape(const SourceSet &Tables);
  void guessAccess(Instr &I);
  void guessRecord(Instr &I, llvm::ArrayRef<ObjectId> Tables);

  Program &P;
  FunctionQueue Queue;
  GuessHeap Heap;
  SourceSets &Sets;
  Phase Now = Phase::Solving;
  /// How many more instructions may be visited.
  int64_t Budget = 0;
  std::vector<Summary> Summaries;
  std::vector<GuessCell> Variables;
  llvm::DenseMap<const Instr *, ObjectId> Delegators;

  const Block *CurrentBlock = nullptr;
  const Instr *CurrentInstr = nullptr;
  llvm::SmallVector<Sources, 8> Operands;
  unsigned CallDepth = 0;

  struct LateFields {
    /// Added to this constructor's tables alone, or to others' as well.
    llvm::SetVector<ConstantId> Own, Shared;
    bool RunsOnce = false;
  };
  std::vector<LateFields> Late;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_GUESSER_H
