// Replaces one instruction with several arms, each of which gives its results.

#ifndef LUAC_TRANSFORMS_CALLS_EXPANSION_H
#define LUAC_TRANSFORMS_CALLS_EXPANSION_H

#include "LIR/Builder.h"

namespace luac::lir {

class Expansion {
public:
  /// Old is a call, a tail call or an operator, at which B is rewriting.
  Expansion(Builder &B, Instr &Old) : B(B), Old(Old), Arms(B, "call.done") {}

  /// A block for guards to exit to, where finish does what Old did. With
  /// IsGeneric, it is a side exit into the generic version.
  lir::Block *fallback(bool IsGeneric);
  /// Ends an arm, whose results are the operands of a `return`.
  void addReturn(Instr Return);
  /// Ends an arm with a call, whose results are the arm's.
  void addCall(Instr Call);
  /// Continues where the arms meet.
  void finish();

private:
  void add(llvm::SmallVector<Value *, 4> Values);

  Builder &B;
  Instr &Old;
  Join Arms;
  lir::Block *Fallback = nullptr;
};

} // namespace luac::lir

#endif // LUAC_TRANSFORMS_CALLS_EXPANSION_H
