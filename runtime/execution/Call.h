// Closures, and the runtime's side of the calling convention in Layout.h.

#ifndef LUAC_EXECUTION_CALL_H
#define LUAC_EXECUTION_CALL_H

#include "ABI/Site.h"
#include "collector/Heap.h"
#include "execution/Attention.h"

#include <algorithm>
#include <cassert>
#include <initializer_list>
#include <span>

namespace luac::rt {
using ExecutionState = ExecutionStateLayout<uintptr_t>;
} // namespace luac::rt

extern "C" {
extern luac::rt::ExecutionState luac_state;
/// The transfer area. It is not a root, except for its first LiveTransfer
/// values, and any call overwrites it.
extern luac::rt::Value *luac_transfer;
}

namespace luac::rt {

/// Set around an allocation made while values wait in the transfer area.
extern size_t LiveTransfer;

/// What a function returns. Values after the first are in the transfer area.
struct Results {
  uint64_t Bits = 0;
  uint64_t Summary = 0;

  Results() = default;
  Results(Value First, size_t Count)
      : Bits(First.Bits),
        Summary(First.TagWord | uint64_t(Count) << SummaryCountShift) {}
  Results(Value Only) : Results(Only, 1) {}

  /// Values must not lie in the transfer area.
  static Results of(std::span<const Value> Values) {
    assert((Values.empty() || Values.data() < luac_transfer ||
            Values.data() >= luac_transfer + MaxTransfer) &&
           "the values would overwrite each other");
    for (size_t I = 1; I < Values.size(); ++I)
      luac_transfer[I] = Values[I];
    return Values.empty() ? Results() : Results(Values[0], Values.size());
  }
  static Results of(std::initializer_list<Value> Values) {
    return of(std::span(Values.begin(), Values.size()));
  }
  /// The first Count values of the transfer area.
  static Results fromTransfer(size_t Count) {
    return Count ? Results(luac_transfer[0], Count) : Results();
  }

  size_t size() const { return Summary >> SummaryCountShift; }
  Value first() const { return {static_cast<Tag>(Summary), Bits}; }
  /// Nil past the end.
  Value operator[](size_t I) const {
    if (I == 0)
      return first();
    return I < size() ? luac_transfer[I] : Value();
  }

  /// These results with one more before them.
  Results prepend(Value V) const {
    if (size() > 1)
      makeRoomToPrepend(size());
    luac_transfer[1] = first();
    return {V, size() + 1};
  }

private:
  static void makeRoomToPrepend(size_t Count);
};

using FunctionCode = LUAC_CALL Results(Closure *Self, uint64_t Header,
                                       uint64_t A0, uint64_t A1, uint64_t A2,
                                       uint64_t A3);

struct Closure : ClosureLayout<uintptr_t> {
  static Closure *create(FunctionCode *Code, const FunctionInfo *Info,
                         size_t NumUpvalues) {
    auto *New = allocateObject<Closure>(NumUpvalues * sizeof(Cell));
    New->Code = reinterpret_cast<void *>(Code);
    New->Info = Info;
    return New;
  }

  FunctionCode *code() const { return reinterpret_cast<FunctionCode *>(Code); }
  Cell *upvalues() { return reinterpret_cast<Cell *>(this + 1); }
};

inline size_t argumentCount(uint64_t Header) {
  return Header >> HeaderCountShift;
}
inline Tag argumentTag(uint64_t Header, unsigned I) {
  return static_cast<Tag>(Header >> 8 * I);
}
inline uint64_t makeHeader(size_t Count, Value A0, Value A1, Value A2,
                           Value A3) {
  return uint64_t(Count) << HeaderCountShift | A0.TagWord | A1.TagWord << 8 |
         A2.TagWord << 16 | A3.TagWord << 24;
}

/// In Frame::Position: nothing from this frame outward forbids a yield. Storing
/// the next site clears it.
inline constexpr unsigned FrameMayYield = 2;

struct Frame : FrameLayout<uintptr_t> {
  /// Zero on a 32-bit target, which keeps no count.
  static constexpr auto OneTailCall =
      static_cast<uintptr_t>(uint64_t(1) << FrameTailCallShift);
  static constexpr uintptr_t TailCallBits = FrameSawTailCall | -OneTailCall;

  /// Makes this the innermost frame. An error unlinks it without a leave.
  void enter(const Site *Where, Closure *Running) {
    Caller = luac_state.Top;
    setSite(Where);
    Function = Running;
    luac_state.Top = this;
  }
  void leave() const {
    assert(luac_state.Top == this && "frames must leave in order");
    luac_state.Top = Caller;
  }

  void setSite(const Site *Where) {
    Position = reinterpret_cast<uintptr_t>(Where);
  }
  const Site *site() const {
    return reinterpret_cast<const Site *>(Position &
                                          ~(TailCallBits | FrameMayYield));
  }

  /// Its callee is being replaced.
  void noteTailCall() {
    Position = std::max(Position, Position + OneTailCall) | FrameSawTailCall;
  }
  size_t countTailCalls() const {
    return std::max<size_t>(uint64_t(Position) >> FrameTailCallShift,
                            Position & FrameSawTailCall);
  }
};

/// The site of every native function's frame.
extern const Site NativeSite;
/// The same, once the function has called allowYields.
extern const Site YieldableNativeSite;

/// Lets what the running native function calls yield across it, as `pcall`
/// does.
inline void allowYields() { luac_state.Top->setSite(&YieldableNativeSite); }

/// The site of a frame from which the runtime calls Lua code on its own
/// account. Such a barrier is no level of the stack, and no yield may cross it.
constexpr Site barrierSite(Event Operation) {
  return {{}, {}, {}, 0, Operation, SiteIsTailCall};
}
inline bool isBarrier(const Site &Where) {
  return (Where.Flags & SiteIsTailCall) && !Where.Function.get();
}
extern const Site CallBarrier;

[[noreturn]] void raiseStackOverflow();

/// Fails unless the native stack has Bytes to spare.
inline void checkStack(size_t Bytes = 0) {
  auto Here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  if (Here < luac_state.StackLimit + Bytes) [[unlikely]]
    raiseStackOverflow();
}

/// What to call in place of a value that is not a function, valid for the very
/// next call. An error if the value cannot be called.
Closure *resolveCallee(Value Callee);

/// The function to enter for a call of a value, which must be the very next.
inline Closure *prepareCall(Value Callee) {
  // A metamethod that makes no call of its own has no poll.
  if (luac_attention & InterruptIsPending) [[unlikely]]
    raiseInterrupt();
  Closure *F =
      Callee.isFunction() ? Callee.asFunction() : resolveCallee(Callee);
  luac_state.Top->Position &= ~Frame::TailCallBits;
  return F;
}

/// Calls a value whose arguments after the fourth are in the transfer area.
inline Results invoke(Value Callee, size_t Count, Value A0 = {}, Value A1 = {},
                      Value A2 = {}, Value A3 = {}) {
  Closure *F = prepareCall(Callee);
  return F->code()(F, makeHeader(Count, A0, A1, A2, A3), A0.Bits, A1.Bits,
                   A2.Bits, A3.Bits);
}

/// Calls a value with up to four arguments.
template <class... Types> Results call(Value Callee, Types... Arguments) {
  static_assert(sizeof...(Types) <= RegisterArguments);
  return invoke(Callee, sizeof...(Types), Value(Arguments)...);
}

/// Arguments must not lie in the transfer area.
Results callWithList(Value Callee, std::span<const Value> Arguments);

/// Calls a value with the first Count values of the transfer area.
Results callWithTransfer(Value Callee, size_t Count);

/// Fails unless a list may have Count values.
inline void checkTransferSize(size_t Count) {
  if (Count > MaxTransfer) [[unlikely]]
    raiseStackOverflow();
}

/// Results, moved to where they survive calls and collections.
struct SavedResults {
  explicit SavedResults(Results R);
  Results restore() const;

  Value First;
  Value *All = nullptr;
  size_t Count;
};

} // namespace luac::rt

#endif // LUAC_EXECUTION_CALL_H
