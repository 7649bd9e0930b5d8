// -Rpass and -Rpass-missed. Each remark describes what a pass has just done, so
// it cannot drift from the code.

#ifndef LUAC_TRANSFORMS_REMARKS_H
#define LUAC_TRANSFORMS_REMARKS_H

#include "LIR/Program.h"
#include "Transforms/PassOptions.h"

namespace luac::lir {

/// What the fast version made of one of Lua's own operations.
struct Outcome {
  /// The types of its first operands, after its guards.
  TypeSet Narrowed[2];
  /// It still calls the runtime's generic form.
  bool IsGeneric;
  bool HasGuards;
};

class Remarks {
public:
  Remarks(const Program &P, const PassOptions &Options)
      : P(P), All(Options.Remarks) {}

  void onGlobals();
  void inlined(const Instr &Call);
  void specialized(const Instr &I, const Outcome &Result);

private:
  void add(const Instr &I, bool IsMissed, std::string_view Topic,
           std::string Text);
  void onOperator(const Instr &I, const Outcome &Result);
  void onField(const Instr &I, const Outcome &Result);
  void onIndex(const Instr &I, const Outcome &Result);
  void onCall(const Instr &I, const Outcome &Result);
  void onLoop(const Instr &I, const Outcome &Result);

  const Program &P;
  std::vector<Remark> *All;
};

} // namespace luac::lir

#endif // LUAC_TRANSFORMS_REMARKS_H
