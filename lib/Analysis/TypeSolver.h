// The analysis that TypeInference.cpp describes. Private to TypeInference*.cpp.

#ifndef LUAC_ANALYSIS_TYPESOLVER_H
#define LUAC_ANALYSIS_TYPESOLVER_H

#include "Analysis/Dataflow.h"
#include "Analysis/Reach.h"
#include "Analysis/TypeInference.h"

#include <map>

namespace luac::lir {

inline constexpr Fact AnyValue = {types::Any}, NilValue = {types::Nil};
inline constexpr size_t TrackedResults = 4;

/// Arguments or results.
struct FactList {
  llvm::SmallVector<Fact, 4> Known;
  /// If its length is not known, it may go on after those.
  Fact Count;

  bool isOpen() const { return Count.Known == NoId; }
  Fact operator[](size_t I) const {
    return I < Known.size() ? Known[I] : isOpen() ? AnyValue : NilValue;
  }
};

class TypeSolver {
public:
  explicit TypeSolver(const Program &P);

  Inference run();

  // For solveForward.
  bool transfer(const Instr &I);
  bool isTaken(const Instr &I, size_t Successor) const;
  bool pass(const Value &Argument, const Value &Param);

private:
  struct Member {
    Fact Value;
    Readers ReadBy;
  };

  // TypeInference.cpp
  Fact constant(ConstantId C) const;
  Fact count(size_t N) const { return constant(P.Constants.integer(N)); }
  Fact truth(bool MayBeTrue, bool MayBeFalse) const;
  Fact factOf(const Value *V) const;
  std::optional<Constant> exactly(Fact F, Constant::Kind Kind) const;
  Fact join(Fact A, Fact B);
  bool widen(Fact &Into, Fact With);
  void escape(Fact F);
  void escapeOperands(const Instr &I);
  void applyReach();
  Fact initialMember(Library L, std::string_view Name);
  Member &member(Library L, ConstantId Key);
  Fact getField(const Instr &I);
  void setField(const Instr &I);
  Fact readMember(Library From, ConstantId Key);
  void writeMember(Library Into, ConstantId Key, Fact V);
  std::optional<FactList> accessGlobalRaw(const Instr &I, const FactList &Args);
  Fact readVariable(VariableId Id);
  void writeVariable(VariableId Id, Fact V);
  Fact makeClosure(const Instr &I);
  Fact arithmetic(const Instr &I);
  Fact compare(const Instr &I);
  Fact unlessOverloaded(const Instr &I, TypeSet Plain, TypeSet Result);
  Fact evaluate(const Instr &I);
  std::optional<FactList> evaluateAll(const Instr &I);

  // TypeInferenceCalls.cpp
  FactList listOf(const Instr &I, size_t First);
  std::optional<FactList> call(const Instr &I);
  std::optional<FactList> callFunction(FunctionId Id, const FactList &Args);
  std::optional<FactList> callBuiltin(Builtin B, const FactList &Args);
  bool revealsFunction(const Instr &I, const FactList &Args) const;
  Fact require(Fact Name);
  void returnList(const FactList &Values);
  FactList prepareLoop(const Instr &I);
  FactList iterate(const Instr &I);

  const Program &P;
  const LangOptions &Language;
  Inference Found;
  Reach Reachable;
  FunctionQueue Queue;
  FunctionId Current = 0;
  /// About the instruction being visited.
  InstrFacts Noted;
  /// What each function is called with.
  std::vector<std::vector<Fact>> Params;
  std::vector<Readers> VariableReaders, Callers;
  std::map<std::pair<Library, ConstantId>, Member> Members;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_TYPESOLVER_H
