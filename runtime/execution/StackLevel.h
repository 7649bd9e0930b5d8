// The stack as Lua numbers it. One Frame can stand for several levels, when
// calls were inlined, or for none, when it has made a tail call.

#ifndef LUAC_EXECUTION_STACKLEVEL_H
#define LUAC_EXECUTION_STACKLEVEL_H

#include "execution/Call.h"

#include <string_view>

namespace luac::rt {

class StringBuilder;
struct HookFrame;

class StackLevel {
public:
  /// Level 0 of the stack whose innermost frame is Top. Its frames may have
  /// been moved by Offset bytes since they were linked.
  explicit StackLevel(const Frame *Top = luac_state.Top, uintptr_t Offset = 0);

  /// False past the outermost level.
  explicit operator bool() const { return Where; }
  StackLevel caller() const;
  StackLevel outer(size_t Levels) const;

  /// Whether this is what some dialects show in place of the functions that a
  /// tail call replaced. It has no function, line or name.
  bool isLostToTailCall() const { return NumLost != 0; }
  /// Null for a native function.
  const FunctionInfo *info() const {
    return NumLost ? nullptr : Where->Function.get();
  }
  /// -1 in a native function, and in one from a stripped dump.
  int32_t line() const {
    return Where->Line && !NumLost ? int32_t(Where->Line) : -1;
  }
  /// Null if the program was compiled without a need for it.
  Closure *function() const;
  bool wasTailCalled() const;

  /// Null unless its function keeps its locals in its frame.
  const ScopedSite *scopedSite() const {
    return (Where->Flags & SiteHasScope) && !NumLost
               ? static_cast<const ScopedSite *>(Where)
               : nullptr;
  }
  /// Where its frame was linked. An outer frame's address is higher.
  uintptr_t frameAddress() const {
    return reinterpret_cast<uintptr_t>(Current) - Offset;
  }
  /// Its function's slots. It must have a scopedSite.
  Cell *slots() const;
  /// The hook that is running for this level's function, or null.
  const HookFrame *hook() const;

  /// How the caller named this function: "global" and "print", say. Both are
  /// empty if that is not known.
  struct CallName {
    std::string_view Kind, Name;
  };
  CallName name() const;

private:
  void step();
  size_t countLostLevels() const;

  const Frame *Current;
  const Site *Where = nullptr;
  /// The barrier that lies just inside this level, if one does.
  const Frame *Barrier = nullptr;
  uintptr_t Offset;
  /// How many inlined calls lie between Where and the frame's own site.
  unsigned Depth = 0;
  /// If it is lost to a tail call: how many such levels remain, with itself.
  size_t NumLost = 0;
};

/// Whether a call from there is of a handler or of a loop's iterator.
bool callsImplicitly(const Site &Where);

/// What messages call the handler of an event.
const char *metamethodName(Event Operation);

/// In a relocatable program, gives a compiled chunk's name its absolute path.
extern std::string_view (*LocateChunk)(std::string_view Name);

/// A zero byte follows it.
inline std::string_view sourceOf(const FunctionInfo &Info) {
  std::string_view Name = Info.Source.get() ? Info.Source.get() : "";
  return LocateChunk && !(Info.Flags & FunctionIsEvaluated) ? LocateChunk(Name)
                                                            : Name;
}

/// Appends a chunk's name as messages abbreviate it.
[[gnu::cold]] void appendShortSource(StringBuilder &Out,
                                     std::string_view Source,
                                     bool IsSyntaxError = false);

/// Appends "file:line: " for that level, if it is running Lua code.
void appendPosition(StringBuilder &Out, size_t Level);

} // namespace luac::rt

#endif // LUAC_EXECUTION_STACKLEVEL_H
