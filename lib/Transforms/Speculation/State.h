// A point in the code that speculation is writing, and what each live value of
// the original has become there.

#ifndef LUAC_TRANSFORMS_SPECULATION_STATE_H
#define LUAC_TRANSFORMS_SPECULATION_STATE_H

#include "LIR/Builder.h"

namespace luac::lir {

struct State {
  struct Binding {
    uint32_t Original;
    Value *Now;
  };

  /// A field that the fast version has loaded, and that cannot have changed.
  struct Field {
    Value *Table;
    ConstantId Key;
    Value *Holds;

    bool operator==(const Field &) const = default;
  };

  /// It has no terminator yet. Null if nothing leads here.
  Block *At = nullptr;
  /// In order of the originals' numbers.
  std::vector<Binding> Bindings = {};
  /// A guard_quiet has passed, and no Lua code has run since.
  bool IsQuiet = false;
  /// One that no pass will remove has passed since the top of the loop.
  bool HasPolled = false;
  std::vector<Field> Fields = {};

  explicit operator bool() const { return At; }
  /// Takes the state, and leaves one that nothing leads to.
  State take() { return std::exchange(*this, {}); }

  Value *lookUp(uint32_t Original) const;
  void bind(uint32_t Original, Value *Now);
  void unbind(uint32_t Original);
  /// Lets every name for the same value benefit from a guard or a proof.
  void narrow(Value *Narrowed);
  /// Forgets what the instruction may make untrue.
  void passThrough(const Instr &I);
};

/// Ends each of the states, which bind the same values, with a jump to Into.
State mergeStates(Builder &B, llvm::ArrayRef<State> All, Block *Into);

} // namespace luac::lir

#endif // LUAC_TRANSFORMS_SPECULATION_STATE_H
