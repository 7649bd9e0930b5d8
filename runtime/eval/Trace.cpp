#include "eval/Trace.h"

#include "coroutines/Coroutine.h"
#include "eval/Deoptimize.h"
#include "eval/TailCall.h"
#include "eval/Twin.h"
#include "execution/Hooks.h"
#include "execution/Locals.h"
#include "objects/Table.h"

#include <algorithm>

using namespace luac::rt;
using namespace luac::rt::eval;

/// After this many marks in a row with no hook, functions are untraced.
static constexpr unsigned MaxIdleMarks = 4096;
static unsigned IdleMarks;

/// The next mark has a line event even if the line is the same.
static bool StartsLineAfresh;

static bool needsTracing() {
  return luac_attention & (AnyHook | InterruptIsPending);
}

//===--- Patching ---------------------------------------------------------===//

static Handler traceInstruction;

static Instruction &instructionAt(const Prototype &Proto, const Mark &Place) {
  const char *Code = reinterpret_cast<const char *>(Proto.code());
  return *reinterpret_cast<Instruction *>(const_cast<char *>(Code) +
                                          Place.Position);
}

static void trace(const Prototype &Proto) {
  if (std::exchange(Proto.Extra.IsTraced, true))
    return;
  // An instruction may have several marks.
  for (const Mark &Each : Proto.marks())
    const_cast<Mark &>(Each).Run = instructionAt(Proto, Each).Run;
  for (const Mark &Each : Proto.marks())
    instructionAt(Proto, Each).Run = traceInstruction;
}

static void untrace(const Prototype &Proto) {
  for (const Mark &Each : Proto.marks())
    instructionAt(Proto, Each).Run = Each.Run;
  Proto.Extra.IsTraced = false;
  TraceEpoch = std::max(TraceEpoch + 1, 1U);
}

static void traceFrames() {
  for (Frame *Each = luac_state.Top; Each; Each = Each->Caller)
    if (const EvalFrame *Evaluated = asEvalFrame(*Each))
      trace(Evaluated->prototype());
}

//===--- Events -----------------------------------------------------------===//

/// If PC has none, they are empty and lie where they would be.
static std::span<const Mark> marksAt(const Prototype &Proto,
                                     const Instruction *PC) {
  auto Position =
      static_cast<uint32_t>(reinterpret_cast<const char *>(PC) -
                            reinterpret_cast<const char *>(Proto.code()));
  return std::ranges::equal_range(Proto.marks(), Position, {}, &Mark::Position);
}

static bool isCountDue(const Mark &Place) {
  AttentionState &State = RunningCoroutine->Attention;
  int32_t Left = State.Countdown - Place.Steps;
  bool IsDue = Left <= 0 && Place.Steps;
  State.Countdown = IsDue ? std::max(State.Count + Left, 1) : Left;
  return IsDue;
}

/// List is what the transfer area holds, which a hook would overwrite.
static Results pass(const Mark &Place, EvalFrame &EF, Results List) {
  uint32_t Line = Place.site()->Line;
  bool IsNewLine = std::exchange(StartsLineAfresh, false) || !EF.site() ||
                   EF.site()->Line != Line;
  EF.reach(Place);
  if (luac_attention & InterruptIsPending)
    raiseInterrupt();
  bool Counts = (luac_attention & HookOnCount) && isCountDue(Place);
  if (!Counts && !(IsNewLine && (luac_attention & HookOnLine)))
    return List;
  SavedResults Saved(List);
  if (Counts)
    callHook(HookEvent::Count);
  if (IsNewLine && (luac_attention & HookOnLine))
    callHook(HookEvent::Line, Line ? static_cast<int32_t>(Line) : -1);
  return Saved.restore();
}

[[gnu::noinline]] static void passAll(std::span<const Mark> Marks,
                                      EvalFrame &EF) {
  IdleMarks = 0;
  for (const Mark &Each : Marks)
    pass(Each, EF, Each.HasOpenList ? EF[Each.OpenList].list() : Results());
}

static Results traceInstruction(const Instruction *PC, EvalFrame &EF) {
  const Prototype &Proto = EF.prototype();
  std::span<const Mark> Marks = marksAt(Proto, PC);
  Handler *Run = Marks.front().Run;
  if (needsTracing())
    passAll(Marks, EF);
  else if (IdleMarks < MaxIdleMarks)
    ++IdleMarks;
  else
    untrace(Proto);

  if (luac_attention & (HookOnCall | HookOnReturn)) {
    if (Marks.back().IsAtReturn)
      return reportReturn(Run(PC, EF));
    if (Run == GenericLoop::repeat)
      GenericLoop::stopWalking(&EF[PC->as<GenericLoop>().State]);
  }
  LUAC_DEFER(Run);
}

//===--- Entering and leaving ---------------------------------------------===//

static void beginLine(const Prototype &Proto, bool HasEvent) {
  if (!needsTracing())
    return;
  trace(Proto);
  prepareForHooks();
  StartsLineAfresh = HasEvent && (luac_attention & HookOnLine);
}

Results eval::loopWithAttention(const Instruction *PC, EvalFrame &EF) {
  beginLine(EF.prototype(), /*HasEvent=*/true);
  LUAC_GO(PC);
}

Results eval::runFrom(const Prototype &Proto, EvalFrame &EF,
                      const Instruction *PC, uint32_t LastLine) {
  // The mark here, or else the one that is in force.
  std::span<const Mark> Here = marksAt(Proto, PC);
  bool IsFirst = Here.data() == Proto.marks().data();
  const Mark &Place = Here.data()[Here.empty() && !IsFirst ? -1 : 0];
  EF.reach(Place);
  beginLine(Proto,
            !LastLine || (!Here.empty() && Place.site()->Line != LastLine));
  return PC->Run(PC, EF);
}

/// Where tail calls leave levels behind, each has a return event. reportReturn
/// knows only whether there are any, so the rest are counted here.
static Results runCountingTailCalls(const Prototype &Proto, EvalFrame &EF,
                                    size_t &Pending, size_t Lost) {
  Lost = StackLevel().wasTailCalled() ? std::max<size_t>(Lost, 1) : 0;
  Results Outcome = Proto.code()->Run(Proto.code(), EF);
  if (TailCall::isRequested(Outcome)) {
    Pending = Lost + 1;
    return Outcome;
  }
  if (Lost <= 1 || !(luac_attention & HookOnReturn))
    return Outcome;
  SavedResults Saved(Outcome);
  while (--Lost && (luac_attention & HookOnReturn))
    callHook(HookEvent::TailReturn);
  return Saved.restore();
}

Results eval::runFromStart(const Prototype &Proto, EvalFrame &EF) {
  static size_t PendingTailCalls;
  size_t Lost = std::exchange(PendingTailCalls, 0);
  EF.reach(Proto.entry());
  reportCall();
  beginLine(Proto, /*HasEvent=*/true);
  if (Dialect.HasTailCallLevels)
    return runCountingTailCalls(Proto, EF, PendingTailCalls, Lost);
  return Proto.code()->Run(Proto.code(), EF);
}

Results eval::returnWithAttention(Results Returned, const Instruction *PC,
                                  EvalFrame &EF) {
  if (Dialect.ReturnsAfterTailCall)
    for (const Mark &Each : marksAt(EF.prototype(), PC))
      if (Each.FollowsTailCall)
        Returned = pass(Each, EF, Returned);
  return reportReturn(Returned);
}

//===--- Queries ----------------------------------------------------------===//

static const LocalInfo *parametersOf(const FunctionInfo &Function) {
  const Site *Entry = prototypeOf(Function).entry().site();
  return static_cast<const ScopedSite *>(Entry)->Extra.Scope.get();
}

static void addActiveLines(const FunctionInfo &Function, Table *Lines) {
  for (const Mark &Each : prototypeOf(Function).marks())
    if (uint32_t Line = Each.site()->Line)
      Lines->setInteger(Line, Value::boolean(true));
}

void eval::startTracing() {
  TraceFrames = traceFrames;
  Evaluator = {deoptimize, parametersOf, addActiveLines, [](Cell *State) {
                 GenericLoop::stopWalking(reinterpret_cast<Register *>(State));
               }};
}
