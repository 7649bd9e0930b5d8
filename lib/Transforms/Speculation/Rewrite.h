// What a rule works with while it replaces one of Lua's own operations by
// instructions for the types that are proved or likely.

#ifndef LUAC_TRANSFORMS_SPECULATION_REWRITE_H
#define LUAC_TRANSFORMS_SPECULATION_REWRITE_H

#include "Transforms/Speculation/State.h"

#include "llvm/ADT/DenseSet.h"

namespace luac::lir {

/// What the rewrites of one function share.
struct RewriteContext {
  explicit RewriteContext(const llvm::DenseSet<ConstantId> &Globals)
      : Globals(Globals) {}

  /// The globals that have a cell of their own.
  const llvm::DenseSet<ConstantId> &Globals;
  /// The inline cache for each table, key and kind of access.
  llvm::DenseMap<std::tuple<Value *, ConstantId, Op>, uint32_t> Caches;
  uint32_t NumCaches = 0;
  /// The tables that the function removes keys from.
  llvm::DenseSet<const Value *> LoseKeys;
  /// The current block is outside the loops of a large program.
  bool SavesSpace = false;
  /// The cache that the current instruction's fast version may have missed.
  uint32_t Missed = NoId;
};

class Rewrite {
public:
  /// Only the fast version of hot code may take side exits.
  Rewrite(Builder &B, RewriteContext &Context, const Instr &I, State &Now,
          bool MayExit);

  Value *operand(size_t N) const { return Operands[N]; }
  /// The types that operand N is likely to have, nil and false aside; none if
  /// there is no telling.
  TypeSet expected(size_t N) const {
    return I.Operands[N].expected(Operands[N]->Type);
  }
  /// Whether a guard for those types is worth a try.
  bool expects(size_t N, TypeSet Types) const;
  Guess guess(size_t N) const { return I.Operands[N].Likely; }
  /// The kinds of number to handle inline for operand N; none to leave it to
  /// the runtime.
  TypeSet numberPlan(size_t N) const;

  // A rule must emit all its guards before any effect, because their side exit
  // does the whole operation again.
  Value *guard(Instr Guard);
  /// What follows may rely on the type, so this must not be in just one arm.
  Value *guardType(size_t N, TypeSet Types);
  Value *guardNumber(size_t N);
  /// Operand N as a table with no metatable.
  Value *guardPlainTable(size_t N);
  /// A `try_` instruction, or its unchecked form where that will do.
  Value *attempt(Instr Checked);
  /// A guard that leads to Otherwise in the same version, unless V's type
  /// decides it.
  Value *testType(Value *V, TypeSet Types, Block *Otherwise);

  /// The fields whose values are known here.
  std::vector<State::Field> &knownFields() { return Now.Fields; }

  /// The instruction as it was, on the present values.
  Instr generic() const;
  /// Emits an instruction whose results are the operation's.
  void emit(Instr New);
  void setResults(llvm::ArrayRef<Value *> Values);
  /// The same for all the results of a call or a tail call.
  void returnValues(llvm::ArrayRef<Value *> Values);

  Builder &B;
  const Program &P;
  RewriteContext &Context;
  const Instr &I;
  const bool MayExit;
  /// Where the side exits lead, if there are any.
  State Exit;
  /// It emitted something that may run Lua code.
  bool IsGeneric = false;

private:
  Value *current(const Value *Original) const;

  State &Now;
  llvm::SmallVector<Value *, 4> Operands;
};

} // namespace luac::lir

#endif // LUAC_TRANSFORMS_SPECULATION_REWRITE_H
