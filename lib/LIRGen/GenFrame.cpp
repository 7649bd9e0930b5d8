// What a function does for hooks and debug.getlocal, in a program that can
// reach them.
//
// It publishes each local in a slot of its frame, where the debug library finds
// it. Between statements the slots are all the state that it has, so there the
// evaluator can take over: once a hook is set, or a local has been changed.

#include "LIRGen/FunctionGen.h"

using namespace luac;
using namespace luac::lir;

void FunctionGen::publish(uint32_t Slot, Value *V, bool IsExclusive) {
  if (P.Sees.Frames)
    emit(Instr(Op::Publish, V, {{attr::Slot, Slot}})
             .with(Flag::Exclusive, IsExclusive),
         nullptr);
}

/// Returns the first of the slots. A value without a name is not listed.
uint32_t FunctionGen::addLoopState(llvm::ArrayRef<Value *> Values,
                                   std::span<const char *const> Names) {
  for (auto [N, V] : llvm::enumerate(Values)) {
    if (N < Names.size() && Names[N] && P.Sees.Frames) {
      F.Locals.push_back({nullptr, Names[N], NumSlots, NoId, Scope});
      Scope = F.Locals.size() - 1;
    }
    publish(NumSlots++, V);
  }
  return NumSlots - Values.size();
}

/// A call earlier in the statement may have used debug.setlocal.
Value *FunctionGen::readSlot(uint32_t Slot) {
  Value *V = getSlot(Slot);
  if (!SinceResumePoint.HasCalled)
    return V;
  return value(Instr(Op::Reload, V, {{attr::Slot, Slot}}), newSite(0));
}

/// Every back edge has one that Polls, with no Lua code after it.
void FunctionGen::resumePoint(uint32_t Statement, Stage At, bool Polls) {
  SinceResumePoint = {};
  if (P.Sees.Frames && !B.Current->isTerminated())
    emit(Instr(Op::ResumePoint, {},
               {{attr::Count, resumePointNumber(Statement, At)}})
             .with(Flag::Polls, Polls),
         newSite(0));
}

/// Where paths merge in a loop, this lets each of them keep its assignments in
/// registers. promote-locals drops those for locals on which they agree.
void FunctionGen::republish() {
  if (!P.Sees.Frames || Loops.empty())
    return;
  for (const Root &Each : Roots)
    if (!Each.Fixed)
      emit(Instr(Op::Publish, getSlot(Each.Slot), {{attr::Slot, Each.Slot}})
               .with(Flag::Repeats),
           nullptr);
}

/// The return's own operands may have set a hook.
void FunctionGen::traceReturn(const Instr &Return, uint32_t Line) {
  if (!P.Sees.Frames || !SinceResumePoint.HasRunLua)
    return;
  Instr Trace = Return;
  Trace.Is = Op::TraceReturn;
  emit(std::move(Trace), newSite(Line));
}
