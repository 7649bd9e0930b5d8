// Handlers for jumps, loops and to-be-closed values.

#include "eval/Trace.h"
#include "execution/Close.h"
#include "execution/Dialect.h"
#include "execution/Native.h"
#include "operators/ForLoop.h"
#include "stdlib/Members.h"

using namespace luac::rt;
using namespace luac::rt::eval;

Results Nothing::run(const Instruction *PC, EvalFrame &EF) {
  LUAC_GO(after(PC->as<Nothing>()));
}

Results Jump::forward(const Instruction *PC, EvalFrame &EF) {
  LUAC_GO(PC->as<Jump>().target());
}

Results Jump::back(const Instruction *PC, EvalFrame &EF) {
  LUAC_GO_BACK(PC->as<Jump>().target());
}

template <bool Sense, bool Copies>
static Results test(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Test>();
  Value V = EF[I.Source].get();
  if (V.isTruthy() != Sense)
    LUAC_GO(after(I));
  if (Copies)
    EF[I.Dest].set(V);
  LUAC_GO(I.target());
}

Handler *Test::select(bool Sense, bool Copies) {
  if (Copies)
    return Sense ? test<true, true> : test<false, true>;
  return Sense ? test<true, false> : test<false, false>;
}

//===--- Numeric for ------------------------------------------------------===//

namespace {
/// A counted integer loop's limit is the counter's last value, so that the
/// counter never overflows.
struct NumericState {
  Register Counter, Limit, Step, Variable;
};
} // namespace

static NumericState &stateOf(const NumericLoop &I, EvalFrame &EF) {
  return reinterpret_cast<NumericState &>(EF[I.State]);
}

static uint64_t lastValue(uint64_t Start, uint64_t Limit, int64_t Step) {
  auto Stride = static_cast<uint64_t>(Step);
  return Step > 0 ? Limit - (Limit - Start) % Stride
                  : Limit + (Start - Limit) % (0 - Stride);
}

void NumericLoop::adopt(Register *State) {
  auto &Loop = *reinterpret_cast<NumericState *>(State);
  if (Loop.Counter.tag() == Tag::Integer && Dialect.HasCountedFor)
    Loop.Limit.Bits = lastValue(Loop.Counter.Bits, Loop.Limit.Bits,
                                Loop.Step.get().asInteger());
}

[[gnu::noinline]] static bool prepare(NumericState &Loop) {
  Value Start = Loop.Counter.get(), Limit = Loop.Limit.get(),
        Step = Loop.Step.get();
  if (!prepareForLoop(Start, Limit, Step))
    return false;
  Loop.Counter.set(Start);
  Loop.Limit.set(Limit);
  Loop.Step.set(Step);
  NumericLoop::adopt(&Loop.Counter);
  return true;
}

/// Returns whether the body runs.
[[gnu::always_inline]] static inline bool begin(const NumericLoop &I,
                                                EvalFrame &EF) {
  NumericState &Loop = stateOf(I, EF);
  Value Start = Loop.Counter.get(), Limit = Loop.Limit.get();
  EF.reach(I);
  bool IsUsual = Start.isInteger() && Limit.isInteger() &&
                 Loop.Step.get().isIdentical(Value::integer(1));
  if (IsUsual ? Start.asInteger() > Limit.asInteger() : !prepare(Loop))
    return false;
  Loop.Variable.set(Loop.Counter.get());
  return true;
}

Results NumericLoop::enter(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<NumericLoop>();
  if (begin(I, EF))
    LUAC_GO(after(I));
  LUAC_GO(I.target());
}

Results NumericLoop::enterByStep(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<NumericLoop>();
  if (begin(I, EF))
    LUAC_GO_BACK(after(I));
  LUAC_GO(I.target());
}

Results NumericLoop::repeatUncounted(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<NumericLoop>();
  NumericState &Loop = stateOf(I, EF);
  if (Loop.Counter.tag() != Tag::Integer) [[unlikely]]
    LUAC_DEFER(repeat);
  auto Counter = static_cast<int64_t>(Loop.Counter.Bits += Loop.Step.Bits);
  int64_t Limit = Loop.Limit.get().asInteger();
  Loop.Variable.set(Value::integer(Counter));
  if (Loop.Step.get().asInteger() > 0 ? Counter <= Limit : Limit <= Counter)
    LUAC_GO_BACK(I.target());
  LUAC_GO(after(I));
}

Results NumericLoop::repeat(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<NumericLoop>();
  NumericState &Loop = stateOf(I, EF);
  if (Loop.Counter.tag() == Tag::Integer) [[likely]] {
    if (Loop.Counter.Bits == Loop.Limit.Bits) [[unlikely]]
      LUAC_GO(after(I));
    Loop.Variable.set({Tag::Integer, Loop.Counter.Bits += Loop.Step.Bits});
    LUAC_GO_BACK(I.target());
  }
  double Step = Loop.Step.get().asFloat(), Limit = Loop.Limit.get().asFloat();
  double Counter = Loop.Counter.get().asFloat() + Step;
  if (!(Step > 0 ? Counter <= Limit : Limit <= Counter))
    LUAC_GO(after(I));
  Loop.Counter.set(Value::number(Counter));
  Loop.Variable.set(Value::number(Counter));
  LUAC_GO_BACK(I.target());
}

//===--- Generic for ------------------------------------------------------===//

namespace {

struct GenericState {
  Register Iterator, Subject, Control, ToClose;
  Register Variables[GenericLoop::MinVariables];
};

/// The tags of iterators whose work the handlers do themselves. No Lua value
/// has such a tag.
enum class Walk : uint8_t {
  /// `next`. Control is a cursor. The payload and the byte after the tag are
  /// the latest key, unless that is in the array part and so is the cursor.
  Pairs = uint8_t(Tag::Box) + 1,
  /// The iterator of `ipairs`, whose address stays in the payload.
  Sequence,
};

} // namespace

static GenericState &stateOf(const GenericLoop &I, EvalFrame &EF) {
  return reinterpret_cast<GenericState &>(EF[I.State]);
}

Results GenericLoop::enter(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<GenericLoop>();
  GenericState &Loop = stateOf(I, EF);
  Value Iterator = Loop.Iterator.get(), Control = Loop.Control.get();
  if (Loop.Subject.tag() == Tag::Table && I.NumVariables <= MinVariables &&
      !(luac_attention & AnyHook)) {
    if (Iterator.isIdentical(luac_builtin_next) && Control.isNil())
      Loop.Iterator.Word = uint8_t(Walk::Pairs);
    if (Iterator.isIdentical(luac_builtin_ipairs_step) && Control.isInteger())
      Loop.Iterator.Word = uint8_t(Walk::Sequence);
  }
  if (Dialect.ForStartsAtStep)
    LUAC_GO(I.target());
  // The first step is part of this instruction, so it passes no mark.
  [[clang::musttail]] return repeat(I.target(), EF);
}

static bool isWalking(const GenericState &Loop, Walk Kind) {
  return static_cast<Walk>(Loop.Iterator.tag()) == Kind;
}

void GenericLoop::stopWalking(Register *State) {
  auto &Loop = *reinterpret_cast<GenericState *>(State);
  if (isWalking(Loop, Walk::Sequence))
    Loop.Iterator.set(luac_builtin_ipairs_step);
  if (!isWalking(Loop, Walk::Pairs))
    return;
  if (Loop.Control.Bits > UINT32_MAX)
    Loop.Control.set(
        {static_cast<Tag>(Loop.Iterator.Word >> 8), Loop.Iterator.Bits});
  else if (Loop.Control.Bits)
    Loop.Control.set({Tag::Integer, Loop.Control.Bits});
  Loop.Iterator.set(luac_builtin_next);
}

[[gnu::noinline]] static Results callIterator(const Instruction *PC,
                                              EvalFrame &EF) {
  const auto &I = PC->as<GenericLoop>();
  GenericState &Loop = stateOf(I, EF);
  EF.reach(I);
  Value Iterator = isWalking(Loop, Walk::Sequence) ? luac_builtin_ipairs_step
                                                   : Loop.Iterator.get();
  Results Values = call(Iterator, Loop.Subject.get(), Loop.Control.get());
  if (Values.first().isNil())
    LUAC_GO(after(I));
  Register *Variables = &EF[I.State] + GenericLoop::StateSize;
  Loop.Control.set(Values.first());
  Variables[0].set(Values.first());
  for (size_t N = 1; N < I.NumVariables; ++N)
    Variables[N].set({Values[N].tag(), Values[N].Bits});
  LUAC_GO_BACK(I.target());
}

[[gnu::noinline]] static Results walkPairs(const Instruction *PC,
                                           EvalFrame &EF) {
  const auto &I = PC->as<GenericLoop>();
  GenericState &Loop = stateOf(I, EF);
  auto *Pair = reinterpret_cast<Value *>(Loop.Variables);
  if (Loop.Subject.get().asTable()->next(Loop.Control.Bits, Pair[0], Pair[1])) {
    Loop.Iterator = {Pair[0].Bits, uint8_t(Walk::Pairs) | Pair[0].TagWord << 8};
    LUAC_GO_BACK(I.target());
  }
  LUAC_GO(after(I));
}

Results GenericLoop::repeat(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<GenericLoop>();
  GenericState &Loop = stateOf(I, EF);
  bool IsPairs = isWalking(Loop, Walk::Pairs);
  if (!IsPairs && !isWalking(Loop, Walk::Sequence))
    LUAC_DEFER(callIterator);
  // Within the array part, a cursor is the previous key.
  const Table *T = Loop.Subject.get().asTable();
  uint64_t Position = Loop.Control.Bits;
  if (Position < T->Capacity && T->tags()[Position] != Tag::Nil) {
    Loop.Variables[1].set(T->element(Position));
    Loop.Variables[0].set({Tag::Integer, Position + 1});
    Loop.Control.Bits = Position + 1;
    LUAC_GO_BACK(I.target());
  }
  if (IsPairs)
    LUAC_DEFER(walkPairs);
  if (T->Extra || T->metatable() || Position > T->Capacity)
    LUAC_DEFER(callIterator);
  LUAC_GO(after(I));
}

//===--- To-be-closed values ----------------------------------------------===//

static Value valueOf(const Register &Variable) {
  return Variable.tag() == Tag::Box ? Variable.box().get() : Variable.get();
}

Results Closing::mark(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Closing>();
  if (Value Object = valueOf(EF[I.Object]); Object.isTruthy()) [[unlikely]] {
    EF.reach(I);
    pushToClose(Object);
  }
  LUAC_GO(after(I));
}

/// debug.setupvalue may have changed a captured variable, and that must not
/// close another's value.
static bool awaitsClosing(const Register &Variable) {
  Value Object = valueOf(Variable);
  return Object.isTruthy() && luac_state.ToClose &&
         luac_state.ToClose->Object.isIdentical(Object);
}

Results Closing::close(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Closing>();
  if (awaitsClosing(EF[I.Object])) [[unlikely]] {
    EF.reach(I);
    closeInnermost();
  }
  LUAC_GO(after(I));
}

[[gnu::noinline]] static Results closeKeeping(Results List) {
  SavedResults Saved(List);
  closeInnermost();
  return Saved.restore();
}

Results Closing::closeKeepingList(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Closing>();
  if (awaitsClosing(EF[I.Object])) [[unlikely]] {
    EF.reach(I);
    EF[I.List].setList(closeKeeping(EF[I.List].list()));
  }
  LUAC_GO(after(I));
}
