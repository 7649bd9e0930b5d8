// What a dialect's hooks hear, and how it names the locals that a program did
// not declare.

#ifndef LUAC_BASIC_DEBUGOPTIONS_H
#define LUAC_BASIC_DEBUGOPTIONS_H

#include <array>
#include <cstdint>

namespace luac {

/// Which `if c then JUMP` has no line event for the jump.
enum class FusedJumps : uint8_t { None, Break, BreakAndGoto };

/// A part of LangOptions. The defaults are Lua 5.4's.
struct DebugOptions {
  // Locals.
  /// The state of loops. A null name is not listed.
  std::array<const char *, 3> NumericForNames = {"(for state)", "(for state)",
                                                 "(for state)"};
  std::array<const char *, 4> GenericForNames = {"(for state)", "(for state)",
                                                 "(for state)", "(for state)"};
  /// Null if a negative index finds no extra argument.
  const char *VarargName = "(vararg)";
  const char *TemporaryName = "(temporary)";
  const char *NativeTemporaryName = "(C temporary)";
  /// `getlocal` names the parameters of a function that is not running.
  bool GetLocalTakesFunction = true;
  /// A function's locals are gone when it returns by reaching its end.
  bool EndsScopeBeforeReturn = false;

  // Hooks.
  /// A running hook has the name "?", of the kind "hook".
  bool NamesHooks = true;
  /// So has one that was called for a native function.
  bool NamesHooksOfNatives = true;

  // Finalizers.
  /// The function that one interrupts is named as the "metamethod" "__gc".
  bool NamesFinalizedCaller = false;

  // Line events.
  /// A `for` starts with a jump to its step, and from there back to its body.
  bool ForStartsAtStep = false;
  /// A `break` or `goto` belongs to the line of the token before it.
  bool JumpsBeforeKeyword = false;
  FusedJumps FusesWithIf = FusedJumps::Break;
  /// A jump out of the scope of a captured local has an event where it lands.
  bool ClosesWhereJumpsLand = true;
  /// The end of such a scope has an event only if no jump led to it.
  bool ClosesByJumping = false;
  /// After a tail call of a native function, the `return` has an event.
  bool ReturnsAfterTailCall = false;
  /// Locals that start a function and are nil have no event.
  bool SkipsFirstNils = false;
  /// Giving a function to a local that exists is one step, rather than two.
  bool MakesClosuresInPlace = false;
  /// The same for a concatenation.
  bool ConcatenatesInPlace = false;
  /// Any constant may be a key or any operand of an operator, at no step of its
  /// own.
  bool HasConstantOperands = false;
};

} // namespace luac

#endif // LUAC_BASIC_DEBUGOPTIONS_H
