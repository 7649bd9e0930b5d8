// Handlers for jumps, loops and to-be-closed values.

#include "eval/EvalFrame.h"
#include "execution/Close.h"
#include "execution/Dialect.h"
#include "execution/Native.h"
#include "operators/ForLoop.h"
#include "stdlib/Members.h"

using namespace luac::rt;
using namespace luac::rt::eval;

Results Jump::run(const Instruction *PC, EvalFrame &EF) {
  LUAC_GO(PC->as<Jump>().target());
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
  Register Counter, Limit, Step;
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

[[gnu::noinline]] static bool prepare(NumericState &Loop) {
  Value Start = Loop.Counter.get(), Limit = Loop.Limit.get(),
        Step = Loop.Step.get();
  if (!prepareForLoop(Start, Limit, Step))
    return false;
  if (Start.isInteger() && Dialect.HasCountedFor)
    Limit.Bits = lastValue(Start.Bits, Limit.Bits, Step.asInteger());
  Loop.Counter.set(Start);
  Loop.Limit.set(Limit);
  Loop.Step.set(Step);
  return true;
}

Results NumericLoop::enter(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<NumericLoop>();
  NumericState &Loop = stateOf(I, EF);
  Value Start = Loop.Counter.get(), Limit = Loop.Limit.get();
  EF.reach(I);
  bool IsUsual = Start.isInteger() && Limit.isInteger() &&
                 Loop.Step.get().isIdentical(Value::integer(1));
  if (IsUsual ? Start.asInteger() <= Limit.asInteger() : prepare(Loop))
    LUAC_GO(after(I));
  LUAC_GO(I.target());
}

Results NumericLoop::repeatUncounted(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<NumericLoop>();
  NumericState &Loop = stateOf(I, EF);
  if (Loop.Counter.tag() != Tag::Integer) [[unlikely]]
    LUAC_DEFER(repeat);
  auto Counter = static_cast<int64_t>(Loop.Counter.Bits += Loop.Step.Bits);
  int64_t Limit = Loop.Limit.get().asInteger();
  if (Loop.Step.get().asInteger() > 0 ? Counter <= Limit : Limit <= Counter)
    LUAC_GO(I.target());
  LUAC_GO(after(I));
}

Results NumericLoop::repeat(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<NumericLoop>();
  NumericState &Loop = stateOf(I, EF);
  if (Loop.Counter.tag() == Tag::Integer) [[likely]] {
    if (Loop.Counter.Bits == Loop.Limit.Bits) [[unlikely]]
      LUAC_GO(after(I));
    Loop.Counter.Bits += Loop.Step.Bits;
    LUAC_GO(I.target());
  }
  double Step = Loop.Step.get().asFloat(), Limit = Loop.Limit.get().asFloat();
  double Counter = Loop.Counter.get().asFloat() + Step;
  if (!(Step > 0 ? Counter <= Limit : Limit <= Counter))
    LUAC_GO(after(I));
  Loop.Counter.set(Value::number(Counter));
  LUAC_GO(I.target());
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
  /// `next`. Control is a cursor, so the payload keeps the latest key alive.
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
  if (Loop.Subject.tag() == Tag::Table && I.NumVariables <= MinVariables) {
    if (Iterator.isIdentical(luac_builtin_next) && Control.isNil())
      Loop.Iterator.Word = uint8_t(Walk::Pairs);
    if (Iterator.isIdentical(luac_builtin_ipairs_step) && Control.isInteger())
      Loop.Iterator.Word = uint8_t(Walk::Sequence);
  }
  LUAC_GO(I.target());
}

static bool isWalking(const GenericState &Loop, Walk Kind) {
  return static_cast<Walk>(Loop.Iterator.tag()) == Kind;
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
  LUAC_GO(I.target());
}

[[gnu::noinline]] static Results walkPairs(const Instruction *PC,
                                           EvalFrame &EF) {
  const auto &I = PC->as<GenericLoop>();
  GenericState &Loop = stateOf(I, EF);
  auto *Pair = reinterpret_cast<Value *>(Loop.Variables);
  if (Loop.Subject.get().asTable()->next(Loop.Control.Bits, Pair[0], Pair[1])) {
    Loop.Iterator.Bits = Pair[0].Bits;
    LUAC_GO(I.target());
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
    LUAC_GO(I.target());
  }
  if (IsPairs)
    LUAC_DEFER(walkPairs);
  if (T->Extra || T->metatable() || Position > T->Capacity)
    LUAC_DEFER(callIterator);
  LUAC_GO(after(I));
}

//===--- To-be-closed values ----------------------------------------------===//

Results Closing::mark(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Closing>();
  if (Value Object = EF[I.Object].get(); Object.isTruthy()) [[unlikely]] {
    EF.reach(I);
    pushToClose(Object);
  }
  LUAC_GO(after(I));
}

Results Closing::close(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Closing>();
  if (EF[I.Object].get().isTruthy()) [[unlikely]] {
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
  if (EF[I.Object].get().isTruthy()) [[unlikely]] {
    EF.reach(I);
    EF[I.List].setList(closeKeeping(EF[I.List].list()));
  }
  LUAC_GO(after(I));
}
