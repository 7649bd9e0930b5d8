// A running evaluated function: a Frame and its registers, on the native stack.

#ifndef LUAC_EVAL_EVALFRAME_H
#define LUAC_EVAL_EVALFRAME_H

#include "collector/DeadStack.h"
#include "eval/Instructions.h"

#include <cassert>

/// Ends a handler by going on to another instruction.
#define LUAC_GO(NEXT)                                                          \
  do {                                                                         \
    const Instruction *Next = (NEXT);                                          \
    [[clang::musttail]] return Next->Run(Next, EF);                            \
  } while (false)

/// Leaves the instruction to a slower handler. A handler that makes no other
/// call needs no native frame.
#define LUAC_DEFER(...) [[clang::musttail]] return __VA_ARGS__(PC, EF)

/// Begins the given handler, which calls or allocates. Windows leaves four
/// words unwritten in every frame, so there the evaluator's frames need wiping
/// too.
#ifdef _WIN64
#define LUAC_WIPE_FRAMES(...)                                                  \
  if (Collector.HasPendingWork) [[unlikely]] {                                 \
    if (IsWipeDue)                                                             \
      LUAC_DEFER(runAfterWiping<__VA_ARGS__>);                                 \
    continueWiping();                                                          \
  }
#else
#define LUAC_WIPE_FRAMES(...)
#endif

namespace luac::rt::eval {

/// What an evaluated closure's Info points to. After its upvalues the closure
/// has one more cell, which keeps the chunk's code and strings alive.
struct Prototype : FunctionInfo {
  struct Details {
    int32_t CodeDistance;
    /// Of the whole EvalFrame.
    uint32_t FrameBytes;
    uint32_t CodeBytes;
    uint32_t NumMarks;
    /// Which of entryPoint's functions suits its parameters.
    uint8_t Entry;
    /// It came from a stripped dump.
    bool IsStripped;
    mutable bool IsTraced;
  } Extra;

  static uint8_t entryFor(size_t NumParams, bool IsVararg);
  static FunctionCode *const EntryPoints[];

  const Instruction *code() const {
    return reinterpret_cast<const Instruction *>(
        reinterpret_cast<const char *>(this) + Extra.CodeDistance);
  }
  std::span<const Mark> marks() const {
    return {reinterpret_cast<const Mark *>(
                reinterpret_cast<const char *>(code()) + Extra.CodeBytes),
            Extra.NumMarks};
  }
  /// One more follows them, whose site has only the parameters in scope.
  const Mark &entry() const { return marks().data()[Extra.NumMarks]; }
  Closure *createClosure() const {
    return Closure::create(EntryPoints[Extra.Entry], this, NumUpvalues + 1);
  }
};

// SiteTable::extendLast relies on this.
static_assert(sizeof(Prototype) ==
              sizeof(FunctionInfo) + sizeof(Prototype::Details));

/// Holds a value or a list of results. Either way its tag is the low byte.
struct Register {
  uint64_t Bits, Word;

  Tag tag() const { return static_cast<Tag>(Word); }
  Value get() const { return {tag(), Bits}; }
  void set(Value V) {
    Bits = V.Bits;
    Word = V.TagWord;
  }

  Results list() const { return std::bit_cast<Results>(*this); }
  void setList(Results List) {
    Bits = List.Bits;
    Word = List.Summary;
  }

  Cell &box() const {
    assert(tag() == Tag::Box && "the register holds no box");
    return *get().asPointer<Cell>();
  }
};

/// Its Function may be a compiled closure with the same upvalues, which has no
/// Prototype and no cell to keep one alive.
struct alignas(Register) EvalFrame : Frame {
  /// A tail call leaves its arguments in the first two.
  static constexpr unsigned MinRegisters = 2;

  Register *registers() { return reinterpret_cast<Register *>(this + 1); }
  Register &at(size_t Units) {
    return *reinterpret_cast<Register *>(reinterpret_cast<char *>(this + 1) +
                                         Units * Reg::Unit);
  }
  Register &operator[](Reg R) { return at(R.Units); }

  Cell &upvalue(size_t Index) const {
    return *Function->upvalues()[Index].get().asPointer<Cell>();
  }

  /// Only a frame of an evaluated closure may be without a site.
  const Prototype &prototype() const {
    return *static_cast<const Prototype *>(site() ? site()->Function.get()
                                                  : Function->Info);
  }

  /// Must precede anything that may raise an error, allocate or call.
  void reach(const Fallible &I) { setSite(I.site()); }
};

/// Null unless Running is an evaluated function's frame, with a site.
EvalFrame *asEvalFrame(Frame &Running);

/// Moves a list's values to the transfer area. The last of its Count registers
/// may be open. Returns how many values there are.
size_t gatherList(EvalFrame &EF, const Reg *Items, size_t Count, bool IsOpen);

/// Hides what dead registers hold from the collection that is about to start.
/// Every frame's site must be valid or null.
void clearDeadRegisters();

template <Handler *Run>
[[gnu::noinline]] Results runAfterWiping(const Instruction *PC, EvalFrame &EF) {
  IsWipeDue = false;
  clearHere<WipedBytes>();
  LUAC_DEFER(Run);
}

} // namespace luac::rt::eval

#endif // LUAC_EVAL_EVALFRAME_H
