// Moves a running function from compiled code to the evaluator. Its slots
// become the registers of its twin. It leaves by a tail call, so that its frame
// is gone and the tail calls that it goes on to make are still proper.

#include "eval/Deoptimize.h"

#include "Sema/ResumePoints.h"
#include "coroutines/Coroutine.h"
#include "eval/TailCall.h"
#include "eval/Trace.h"
#include "eval/Twin.h"
#include "execution/Locals.h"

#include <algorithm>

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

namespace {

/// What crosses the tail call. Nothing allocates meanwhile, so it need be no
/// root. The extra arguments wait in the transfer area.
struct Handover {
  Closure *Function;
  const Prototype *Proto;
  const ResumePoint *Point;
  bool IsAtEntry;
  uint32_t LastLine;
  /// The compiled frame, and the call in it that the function was inlined at.
  const Frame *Origin;
  const Site *InlinedAt;
  uintptr_t CallerPosition;
  Register *Registers;
};

} // namespace

static Handover Pending;

/// Makes the stack look as it did before the tail call.
static void hideTailCall() {
  if (luac_state.Top == Pending.Origin)
    luac_state.Top->setSite(Pending.InlinedAt);
  else if (!Pending.InlinedAt)
    luac_state.Top->Position = Pending.CallerPosition;
}

LUAC_CALL static Results resume(Closure *, uint64_t, uint64_t, uint64_t,
                                uint64_t, uint64_t) {
  hideTailCall();
  const Prototype &Proto = *Pending.Proto;
  bool IsVararg = Proto.Flags & FunctionIsVararg;
  size_t NumExtra = IsVararg ? Pending.Registers[Proto.NumParams].Word : 0;
  size_t Bytes = Proto.Extra.FrameBytes + NumExtra * sizeof(Register);
  checkStack(Bytes);
  auto *Memory = static_cast<char *>(__builtin_alloca(Bytes));
  auto &EF = *reinterpret_cast<EvalFrame *>(Memory);
  std::copy_n(Pending.Registers, Pending.Point->NumLive, EF.registers());
  for (uint16_t Counter : Pending.Point->Counters)
    NumericLoop::adopt(EF.registers() + Counter);
  if (IsVararg) {
    auto *List = reinterpret_cast<Register *>(Memory + Proto.Extra.FrameBytes);
    for (size_t I = 0; I < NumExtra; ++I)
      List[I].set(luac_transfer[I]);
    EF.registers()[Proto.NumParams].Bits = reinterpret_cast<uintptr_t>(List);
  }

  EF.enter(nullptr, std::exchange(Pending.Function, nullptr));
  const auto *PC = reinterpret_cast<const Instruction *>(
      reinterpret_cast<const char *>(Proto.code()) + Pending.Point->Position);
  Results Outcome = Pending.IsAtEntry
                        ? runFromStart(Proto, EF)
                        : runFrom(Proto, EF, PC, Pending.LastLine);
  LUAC_LEAVE(EF, Outcome);
}

/// The line of the function's latest operation that had one; zero if unknown.
static uint32_t lastLineOf(const Site *Latest, const Site &Where) {
  while (Latest && Latest->InlinedAt.get() != Where.InlinedAt.get())
    Latest = Latest->InlinedAt.get();
  return Latest ? Latest->Line : 0;
}

Closure *eval::deoptimize(const ScopedSite &Where, uint32_t Point) {
  Frame &Running = *luac_state.Top;
  uint32_t LastLine = lastLineOf(Running.site(), Where);
  Running.setSite(&Where);
  StackLevel Level;
  Closure *Function = Level.function();
  // With no site, a collection leaves all the slots alone.
  Running.setSite(nullptr);
  const Twin &Other = twinOf(*Function->Info);
  if (!Pending.Registers)
    Pending.Registers =
        static_cast<Register *>(allocateBytes(Reg::Limit * sizeof(Register)));
  Running.setSite(&Where);
  noteDeoptimized(Level);

  Pending.Function = Function;
  Pending.Proto = Other.Proto;
  Pending.Point = &Other.Points[Point];
  Pending.IsAtEntry = Point == resumePointNumber(0, Stage::Start);
  Pending.LastLine = LastLine;
  Pending.Origin = &Running;
  Pending.InlinedAt = Where.InlinedAt.get();
  Pending.CallerPosition = Running.Caller->Position;
  assert(Where.Extra.FirstSlot + Pending.Point->NumLive <=
             Where.Extra.FrameEnd &&
         "the compiler and the evaluator give out slots alike");
  std::copy_n(reinterpret_cast<const Register *>(Level.slots()),
              Pending.Point->NumLive, Pending.Registers);
  if (Other.Proto->Flags & FunctionIsVararg) {
    const Register &Extra = Pending.Registers[Other.Proto->NumParams];
    std::copy_n(Extra.get().asPointer<Value>(), Extra.Word, luac_transfer);
  }

  static Closure Continuation;
  Continuation.Code = reinterpret_cast<void *>(resume);
  Continuation.Info = Other.Proto;
  return &Continuation;
}
