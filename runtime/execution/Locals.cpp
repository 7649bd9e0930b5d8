#include "execution/Locals.h"

#include "coroutines/Coroutine.h"
#include "execution/Dialect.h"
#include "execution/Hooks.h"
#include "execution/Program.h"
#include "objects/Table.h"

using namespace luac::rt;

EvaluatorQueries luac::rt::Evaluator;

static const LocalInfo *scopeOf(const StackLevel &Level) {
  if (!Level.info())
    return nullptr;
  if (!Level.scopedSite())
    raiseNoIntrospection("visible locals");
  return Level.scopedSite()->Extra.Scope.get();
}

static size_t countLocals(const LocalInfo *Innermost) {
  size_t Count = 0;
  for (; Innermost; Innermost = Innermost->Outer.get())
    ++Count;
  return Count;
}

/// Null unless Number is from 1 to the count.
static const LocalInfo *findLocal(const LocalInfo *Innermost, int64_t Number) {
  auto Count = static_cast<int64_t>(countLocals(Innermost));
  if (Number < 1 || Number > Count)
    return nullptr;
  for (; Count > Number; --Count)
    Innermost = Innermost->Outer.get();
  return Innermost;
}

Local::Local(Coroutine &Thread, const StackLevel &Level, int64_t Number)
    : Thread(Thread), Owner(Level) {
  const LocalInfo *Scope = scopeOf(Level);
  if (Number < 0) {
    findVararg(Level, ~Number);
  } else if (const LocalInfo *Info = findLocal(Scope, Number)) {
    findDeclared(Level, *Info);
  } else if (const HookFrame *Hook = Level.hook()) {
    // What is being transferred follows the declared locals.
    uint64_t Index = Number - 1 - countLocals(Scope);
    if (Index >= Hook->Transfer.size())
      return;
    Name = Level.info() ? Dialect.TemporaryName : Dialect.NativeTemporaryName;
    Place = locate(reinterpret_cast<uintptr_t>(Hook->Transfer.data())) + Index;
  }
}

/// What a frame points to may have been moved with the frames.
Cell *Local::locate(uintptr_t Address) const {
  if (&Thread != RunningCoroutine && Thread.Home &&
      Address - reinterpret_cast<uintptr_t>(Thread.Bottom) <
          Thread.frameBytes())
    Address += Thread.frameOffset();
  return reinterpret_cast<Cell *>(Address);
}

void Local::findVararg(const StackLevel &Level, uint64_t Index) {
  const FunctionInfo *Function = Level.info();
  if (!Function || !(Function->Flags & FunctionIsVararg))
    return;
  const auto *Words =
      reinterpret_cast<const uint64_t *>(Level.slots() + Function->NumParams);
  if (Index >= Words[1])
    return;
  Name = Dialect.VarargName;
  Place = locate(Words[0]) + Index;
  IsCompiled = !(Function->Flags & FunctionIsEvaluated);
}

void Local::findDeclared(const StackLevel &Level, const LocalInfo &Info) {
  Cell *Slots = Level.slots();
  Name = Info.Name.get() ? Info.Name.get() : Dialect.TemporaryName;
  Place = Slots + Info.Slot;
  bool IsLoopState = Info.Name.get() && Name[0] == '(';
  IsReadOnly = IsLoopState || Info.IsToBeClosed;
  if (IsLoopState)
    for (const LocalInfo *Each = &Info; Each; Each = Each->Outer.get())
      if (Slots[Each->Slot].Type > Tag::Box)
        Evaluator.StopWalking(Slots + Each->Slot);
  if (Place->Type == Tag::Box)
    Place = Place->get().asPointer<Cell>();
  else
    IsCompiled = !(Level.info()->Flags & FunctionIsEvaluated);
}

Value Local::get() const {
  Value V = Place->get();
  // Compiled code takes the string to have no other owner, and may extend it.
  if (V.isString())
    V.asString()->seal();
  return V;
}

/// Whether Level is the outermost function with changed locals, or outside it.
static bool covers(const StackLevel &Level, const AttentionState &State) {
  return Level.frameAddress() > State.ChangedFrame ||
         (Level.frameAddress() == State.ChangedFrame &&
          Level.scopedSite()->Extra.FirstSlot <= State.ChangedFirstSlot);
}

void Local::set(Value V) const {
  if (IsReadOnly)
    return;
  Place->set(V);
  AttentionState &State = Thread.Attention;
  if (!IsCompiled || !covers(Owner, State))
    return;
  State.ChangedFrame = Owner.frameAddress();
  State.ChangedFirstSlot = Owner.scopedSite()->Extra.FirstSlot;
  refreshAttention();
}

/// Whether the changed frame has been seen to end, by a return or an error.
static bool hasChangedFrameEnded(const AttentionState &State) {
  constexpr unsigned MaxFrames = 16;
  const Frame *Each = luac_state.Top;
  for (unsigned N = 0; Each && N < MaxFrames; ++N, Each = Each->Caller)
    if (auto Address = reinterpret_cast<uintptr_t>(Each);
        Address >= State.ChangedFrame)
      return Address > State.ChangedFrame || !Each->site()->Function.get() ||
             (Each->site()->Function.get()->Flags & FunctionIsEvaluated);
  return !Each;
}

void luac::rt::noteDeoptimized(const StackLevel &Level) {
  AttentionState &State = RunningCoroutine->Attention;
  if (!State.ChangedFrame ||
      (!covers(Level, State) && !hasChangedFrameEnded(State)))
    return;
  State.ChangedFrame = 0;
  refreshAttention();
}

TransferRange luac::rt::transferOf(const StackLevel &Level) {
  const HookFrame *Hook = Level ? Level.hook() : nullptr;
  if (!Hook || Hook->Event == HookEvent::Line ||
      Hook->Event == HookEvent::Count)
    return {};
  if (Level.info() && Hook->Event != HookEvent::Return)
    return {Level.info()->NumParams ? 1U : 0U, Level.info()->NumParams};
  if (Hook->Transfer.empty())
    return {};
  return {countLocals(scopeOf(Level)) + 1, Hook->Transfer.size()};
}

const char *luac::rt::parameterName(const FunctionInfo &Function,
                                    int64_t Number) {
  const LocalInfo *Found = findLocal(Evaluator.Parameters(Function), Number);
  return Found ? Found->Name.get() : nullptr;
}

Table *luac::rt::activeLines(const FunctionInfo &Function) {
  Table *Lines = Table::create();
  Evaluator.AddActiveLines(Function, Lines);
  return Lines;
}
