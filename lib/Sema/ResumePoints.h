// The points at which the evaluator can take over a function from compiled
// code. Both number them alike, from the statements of the one function in the
// order in which they begin.

#ifndef LUAC_SEMA_RESUMEPOINTS_H
#define LUAC_SEMA_RESUMEPOINTS_H

#include <cstdint>

namespace luac {

/// A place in a statement. The function as a whole is statement 0.
enum class Stage : uint8_t {
  /// In a function, before any parameter is put in a box.
  Start,
  /// A numeric for has its three values, and has yet to check them.
  Prepare,
  /// A loop is about to step, call its iterator or test its `until`. A function
  /// is about to fall off its end.
  Step,
};

constexpr uint32_t resumePointNumber(uint32_t Statement, Stage At) {
  return Statement * (uint32_t(Stage::Step) + 1) + uint32_t(At);
}

} // namespace luac

#endif // LUAC_SEMA_RESUMEPOINTS_H
