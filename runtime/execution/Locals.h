// The locals of a level of the stack, as debug.getlocal numbers them.

#ifndef LUAC_EXECUTION_LOCALS_H
#define LUAC_EXECUTION_LOCALS_H

#include "execution/StackLevel.h"

namespace luac::rt {

struct Coroutine;

/// Valid until the next switch of coroutines.
class Local {
public:
  /// A negative Number counts the extra arguments.
  Local(Coroutine &Thread, const StackLevel &Level, int64_t Number);

  /// Null if there is no such local.
  const char *name() const { return Name; }
  Value get() const;
  void set(Value V) const;

private:
  Cell *locate(uintptr_t Address) const;
  void findVararg(const StackLevel &Level, uint64_t Index);
  void findDeclared(const StackLevel &Level, const LocalInfo &Info);

  Coroutine &Thread;
  StackLevel Owner;
  const char *Name = nullptr;
  Cell *Place = nullptr;
  bool IsReadOnly = false;
  /// It is a slot of a compiled frame, rather than a box.
  bool IsCompiled = false;
};

/// The running coroutine's compiled function at that level is leaving for the
/// evaluator, which will see any change to its locals.
void noteDeoptimized(const StackLevel &Level);

/// The locals that a call or return hook sees as arguments or results.
struct TransferRange {
  size_t First = 0, Count = 0;
};
TransferRange transferOf(const StackLevel &Level);

/// Function is a closure's Info. Null if there is no such parameter.
const char *parameterName(const FunctionInfo &Function, int64_t Number);

/// A table in which each line that can have an event is true.
Table *activeLines(const FunctionInfo &Function);

/// What only the evaluator knows. It sets these when it starts.
struct EvaluatorQueries {
  /// See eval/Deoptimize.h.
  Closure *(*Deoptimize)(const ScopedSite &Where, uint32_t Point);
  /// The last parameter, or null.
  const LocalInfo *(*Parameters)(const FunctionInfo &Function);
  void (*AddActiveLines)(const FunctionInfo &Function, Table *Lines);
  /// Turns the state of a generic for, which starts with a tag above Box, into
  /// Lua values.
  void (*StopWalking)(Cell *State);
};
extern EvaluatorQueries Evaluator;

} // namespace luac::rt

#endif // LUAC_EXECUTION_LOCALS_H
