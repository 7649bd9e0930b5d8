// A compiled function's *twin* is its translation for the evaluator. It is made
// from the text that the executable carries, once a hook or the debug library
// needs it.

#ifndef LUAC_EVAL_TWIN_H
#define LUAC_EVAL_TWIN_H

#include "eval/EvalFrame.h"

#include <vector>

namespace luac::rt::eval {

/// See Sema/ResumePoints.h.
struct ResumePoint {
  /// From the start of the function's code.
  uint32_t Position = 0;
  /// How many registers are in use.
  uint16_t NumLive = 0;
  /// The first register of each numeric for that is under way.
  std::vector<uint16_t> Counters = {};
};

struct Twin {
  const Prototype *Proto;
  std::vector<ResumePoint> Points;
};

/// Compiled is a closure's Info. The twin lasts as long as the program.
const Twin &twinOf(const FunctionInfo &Compiled);

inline const Prototype &prototypeOf(const FunctionInfo &Function) {
  return Function.Flags & FunctionIsEvaluated
             ? static_cast<const Prototype &>(Function)
             : *twinOf(Function).Proto;
}

} // namespace luac::rt::eval

#endif // LUAC_EVAL_TWIN_H
