// Entering and leaving evaluated functions.

#include "eval/EvalFrame.h"

#include "collector/DeadStack.h"
#include "coroutines/CoroutineStacks.h"
#include "eval/TailCall.h"
#include "eval/Trace.h"

#include <algorithm>

using namespace luac::rt;
using namespace luac::rt::eval;

// Entry points up to RegisterArguments take exactly that many parameters.
static constexpr unsigned ManyParameters = RegisterArguments + 1;
static constexpr unsigned VariableArguments = RegisterArguments + 2;

uint8_t Prototype::entryFor(size_t NumParams, bool IsVararg) {
  return IsVararg ? VariableArguments
                  : std::min<size_t>(NumParams, ManyParameters);
}

/// Fills in Places from RegisterArguments up to End.
static void receiveRest(Register *Places, size_t End, size_t Count) {
  for (size_t I = RegisterArguments; I < End; ++I)
    Places[I].set(I < Count
                      ? Value(luac_transfer[I].tag(), luac_transfer[I].Bits)
                      : Value());
}

/// All the arguments start out in List, and the extra ones stay there. The
/// register after the parameters has their address and count.
static void receiveVarargs(Register *Params, size_t NumParams, Register *List,
                           size_t Count) {
  receiveRest(List, Count, Count);
  for (size_t I = 0; I < NumParams; ++I)
    Params[I].set(I < Count ? std::exchange(List[I], {}).get() : Value());
  Params[NumParams] = {reinterpret_cast<uintptr_t>(List + NumParams),
                       Count - std::min(Count, NumParams)};
}

template <auto Enter>
[[gnu::noinline]] LUAC_CALL static Results
wipeAndEnter(Closure *Self, uint64_t Header, uint64_t A0, uint64_t A1,
             uint64_t A2, uint64_t A3) {
  constexpr size_t NativeFrameBytes = 256;
  --CallsToWipe;
  clearHere<NativeFrameBytes>();
  [[clang::musttail]] return Enter(Self, Header, A0, A1, A2, A3);
}

template <unsigned Kind, bool IsWiped = false>
LUAC_CALL static Results enter(Closure *Self, uint64_t Header, uint64_t A0,
                               uint64_t A1, uint64_t A2, uint64_t A3) {
  if (!IsWiped && CallsToWipe) [[unlikely]]
    [[clang::musttail]] return wipeAndEnter<enter<Kind, true>>(Self, Header, A0,
                                                               A1, A2, A3);
  const auto &Proto = *static_cast<const Prototype *>(Self->Info);
  size_t Count = argumentCount(Header), Bytes = Proto.Extra.FrameBytes;
  if (Kind == VariableArguments)
    Bytes += std::max<size_t>(Count, RegisterArguments) * sizeof(Register);
  checkStack(Bytes);
  auto *Memory = static_cast<char *>(__builtin_alloca(Bytes));
  auto &A = *reinterpret_cast<EvalFrame *>(Memory);

  Register *Places =
      Kind == VariableArguments
          ? reinterpret_cast<Register *>(Memory + Proto.Extra.FrameBytes)
          : A.registers();
  const uint64_t Payloads[] = {A0, A1, A2, A3};
  for (unsigned I = 0; I < std::min(Kind, RegisterArguments); ++I)
    Places[I].set({argumentTag(Header, I), Payloads[I]});
  if (Kind == ManyParameters)
    receiveRest(Places, Proto.NumParams, Count);
  if (Kind == VariableArguments)
    receiveVarargs(A.registers(), Proto.NumParams, Places, Count);

  A.enter(nullptr, Self);
  Results Outcome;
  if (luac_attention) [[unlikely]]
    Outcome = runFromStart(Proto, A);
  else
    Outcome = Proto.code()->Run(Proto.code(), A);
  LUAC_LEAVE(A, Outcome);
}

FunctionCode *const Prototype::EntryPoints[] = {enter<0>,
                                                enter<1>,
                                                enter<2>,
                                                enter<3>,
                                                enter<RegisterArguments>,
                                                enter<ManyParameters>,
                                                enter<VariableArguments>};

EvalFrame *eval::asEvalFrame(Frame &Running) {
  const Site *Where = Running.site();
  const FunctionInfo *Info = Where ? Where->Function.get() : nullptr;
  return Info && (Info->Flags & FunctionIsEvaluated)
             ? static_cast<EvalFrame *>(&Running)
             : nullptr;
}

//===--- Collection -------------------------------------------------------===//

/// A compiled frame's slots lie where an evaluated one's registers do.
static void clearDeadSlotsOf(Frame &Running) {
  if (!Running.site() || !(Running.site()->Flags & SiteHasScope))
    return;
  const auto &Scope = static_cast<const ScopedSite *>(Running.site())->Extra;
  Register *Slots = static_cast<EvalFrame &>(Running).registers();
  std::fill(Slots + Scope.LiveEnd, Slots + Scope.FrameEnd, Register{});
}

static void clearDeadRegistersOf(Frame &Running) {
  EvalFrame *A = asEvalFrame(Running);
  if (!A)
    return clearDeadSlotsOf(Running);
  size_t Bytes = A->prototype().Extra.FrameBytes;
  size_t Live = static_cast<const ScopedSite *>(A->site())->Extra.LiveEnd;
  if (Live <= (Bytes - sizeof(EvalFrame)) / sizeof(Register))
    std::fill(reinterpret_cast<char *>(A->registers() + Live),
              reinterpret_cast<char *>(A) + Bytes, 0);
}

/// Offset is how far the frames are from where they were linked.
static void clearDeadRegistersFrom(Frame *Top, uintptr_t Offset) {
  while (Top) {
    Top = reinterpret_cast<Frame *>(reinterpret_cast<uintptr_t>(Top) + Offset);
    clearDeadRegistersOf(*Top);
    Top = Top->Caller;
  }
}

void eval::clearDeadRegisters() {
  clearDeadRegistersFrom(luac_state.Top, 0);
  forEachChangedSleeper([](Coroutine &Sleeper) {
    clearDeadRegistersFrom(Sleeper.State.Top, Sleeper.frameOffset());
  });
}
