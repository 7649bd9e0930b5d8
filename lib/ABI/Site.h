// Source positions. Before anything that may fail or call, running code stores
// a Site in its Frame; errors and tracebacks read it from there. Sites hold
// only relative offsets, so a table of them needs no relocations.

#ifndef LUAC_ABI_SITE_H
#define LUAC_ABI_SITE_H

#include <cstdint>

namespace luac::rt {

/// The distance from itself to a T in the same table; zero for none.
template <class T> struct RelativePtr {
  int32_t Distance;

  const T *get() const {
    if (!Distance)
      return nullptr;
    return reinterpret_cast<const T *>(reinterpret_cast<const char *>(this) +
                                       Distance);
  }
};

/// What an operation asks of a metatable. The first twelve are in the order of
/// the syntax tree's BinaryOp.
enum class Event : uint8_t {
  Add,
  Sub,
  Mul,
  Mod,
  Pow,
  Div,
  IDiv,
  BAnd,
  BOr,
  BXor,
  Shl,
  Shr,
  Unm,
  BNot,
  Concat,
  Len,
  Eq,
  Lt,
  Le,
  Index,
  NewIndex,
  Call,
  Close,
  GC,
  Mode,
  Name,
  ToString,
  Pairs,
  Metatable,
};
inline constexpr unsigned NumEvents = unsigned(Event::Metatable) + 1;

constexpr bool isBitwise(Event Op) {
  return (Op >= Event::BAnd && Op <= Event::Shr) || Op == Event::BNot;
}

enum FunctionFlags : uint8_t {
  FunctionIsVararg = 1,
  /// Run by the evaluator rather than compiled.
  FunctionIsEvaluated = 2,
  /// Its closures hold a Box for each upvalue, in the reference interpreter's
  /// order. Otherwise the optimizer was free to copy, drop and fold them.
  FunctionHasBoxedUpvalues = 4,
  /// Its closures' first upvalue is a Box with the environment for `setfenv`.
  FunctionHasEnvironment = 8,
  /// The debug library can reach it, but it was compiled to hide from that.
  FunctionDeniesIntrospection = 16,
};

struct FunctionInfo {
  /// The chunk's name, such as "@main.lua".
  RelativePtr<char> Source;
  /// NumUpvalues names, each ending in a zero byte.
  RelativePtr<char> UpvalueNames;
  /// The chunk's whole text, if string.dump may need it.
  RelativePtr<char> Text;
  uint32_t TextSize;
  /// Where in the text the function's range begins.
  uint32_t TextOffset;
  uint32_t Line, LastLine;
  uint32_t NumParams, NumUpvalues;
  uint8_t Flags;
};

enum SiteFlags : uint8_t {
  /// A tail call, so its function is no longer a level of the stack.
  SiteIsTailCall = 1,
  /// The frame holds the running closure.
  SiteHasFunction = 2,
  /// It is a ScopedSite.
  SiteHasScope = 4,
};

struct Site {
  /// Null in a native function.
  RelativePtr<FunctionInfo> Function;
  /// The call that this site's function was inlined into.
  RelativePtr<Site> InlinedAt;
  /// How messages name the two operands or the callee, such as "local 'x'".
  /// For a concatenation the first is a list: for each part a space, its name
  /// if it has one, and a zero byte.
  RelativePtr<char> Operands[2];
  uint32_t Line;
  Event Operation;
  uint8_t Flags;
};

/// A local that debug.getlocal lists.
struct LocalInfo {
  /// The one that it lists just before.
  RelativePtr<LocalInfo> Outer;
  /// Null in a function from a stripped dump.
  RelativePtr<char> Name;
  uint32_t Slot : 31;
  /// debug.setlocal leaves it alone, as it does the state of a loop.
  uint32_t IsToBeClosed : 1;
};

/// A site whose function keeps its locals in its frame. Compiled and evaluated
/// code give out the slots alike, in stack order:
///
///   - One for each parameter and local, but none for a compile-time constant.
///     It holds the value or, once a captured variable is declared, its Box.
///   - In a vararg function, one after the parameters. Its two words are the
///     address and the count of the extra arguments.
///   - Before a numeric for's variable: the counter, the limit and the step.
///   - Before a generic for's variables: its four values.
struct ScopedSite : Site {
  struct Details {
    /// The innermost local in scope.
    RelativePtr<LocalInfo> Scope;
    /// Where in the frame its function's slots begin. An inlined function has
    /// its closure in the slot before.
    uint32_t FirstSlot;
    /// The frame's slots from LiveEnd to FrameEnd hold nothing that is needed.
    uint32_t LiveEnd, FrameEnd;
  } Extra;
};

} // namespace luac::rt

#endif // LUAC_ABI_SITE_H
