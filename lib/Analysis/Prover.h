// The analysis that Facts.cpp describes. Private to the Facts*.cpp files.

#ifndef LUAC_ANALYSIS_PROVER_H
#define LUAC_ANALYSIS_PROVER_H

#include "Analysis/Dataflow.h"
#include "Analysis/Reach.h"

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

class Prover {
public:
  explicit Prover(Program &P)
      : P(P), Language(P.Source.Language), Reachable(P),
        VariableReaders(P.Variables.size()), Callers(P.Functions.size()) {}

  void run();

  // For solveForward.
  using Registers = std::vector<Fact>;
  Fact join(Fact A, Fact B);
  void enter(Block &B, const Registers &State);
  bool transfer(Instr &I, Registers &State);
  bool follow(const Block &B, unsigned Edge, Registers &State);

private:
  struct Member {
    Fact Value;
    Readers ReadBy;
  };

  // Facts.cpp
  Fact constant(ConstantId C) const;
  Fact count(size_t N) { return constant(P.Constants.integer(N)); }
  std::optional<Constant> exactly(Fact F, Constant::Kind Kind) const;
  bool widen(Fact &Into, Fact With);
  void escape(Fact F);
  void escapeOperands(const Instr &I);
  void reach(FunctionId Id);
  void applyReach();
  void solve(FunctionId Id);

  Fact initialMember(Library L, std::string_view Name);
  Member &member(Library L, ConstantId Key);
  Fact getField(Instr &I);
  void setField(Instr &I);
  Fact readVariable(VariableId Id);
  void writeVariable(VariableId Id, Fact V);
  Fact makeClosure(const Instr &I);
  bool staysWhole(Event Op, Fact A, Fact B) const;
  Fact arithmetic(Instr &I);
  Fact unlessOverloaded(const Instr &I, TypeSet Plain, TypeSet Result);
  Fact evaluate(Instr &I);

  // FactsCalls.cpp
  FactList listOf(const Instr &I, size_t First);
  std::optional<FactList> call(Instr &I);
  std::optional<FactList> callFunction(FunctionId Id, const FactList &Args);
  std::optional<FactList> callBuiltin(Builtin B, const FactList &Args);
  Fact require(Fact Name);
  void returnList(const FactList &Values);
  FactList enterLoop(const Instr &I);
  FactList iterate(Instr &I);

  Program &P;
  const LangOptions &Language;
  Reach Reachable;
  FunctionQueue Queue;
  FunctionId Current = 0;
  std::vector<Readers> VariableReaders, Callers;
  std::map<std::pair<Library, ConstantId>, Member> Members;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_PROVER_H
