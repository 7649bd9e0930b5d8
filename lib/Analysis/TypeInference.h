// What holds of the whole program on every run: types, constants and callees.

#ifndef LUAC_ANALYSIS_TYPEINFERENCE_H
#define LUAC_ANALYSIS_TYPEINFERENCE_H

#include "LIR/Program.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseSet.h"

namespace luac::lir {

/// What is proved about a value. No types means that it is never computed.
struct Fact {
  TypeSet Types;
  /// Which value it is, if it is not nil.
  ConstantId Known = NoId;

  bool operator==(const Fact &) const = default;
};

struct FunctionFacts {
  bool IsReachable = false;
  bool Escapes = false;
  llvm::BitVector ReachedBlocks;
  /// By the values' numbers. Constants have no entries of their own.
  std::vector<Fact> Values;
  /// The first few results, nil where missing, and their count.
  std::vector<Fact> Results;
  Fact ResultCount;
};

struct InstrFacts {
  /// For a call, the callee if it is a function at all.
  ConstantId Callee = NoId;
  bool NeverCompletes = false;
  /// It cannot fail and has no effect.
  bool IsPure = false;
  /// It calls rawset on the global table, with a constant key.
  bool SetsGlobal = false;
};

struct Inference {
  ProgramFacts Whole;
  std::vector<FunctionFacts> Functions;
  std::vector<Fact> Variables;
  /// An instruction of which nothing is known may have no entry.
  llvm::DenseMap<const Instr *, InstrFacts> Instrs;
};

/// The program must be in SSA form, and consist of Lua's own operations.
Inference inferTypes(const Program &P);

} // namespace luac::lir

#endif // LUAC_ANALYSIS_TYPEINFERENCE_H
