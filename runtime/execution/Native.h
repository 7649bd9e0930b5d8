// Functions written in C++ and called from Lua.

#ifndef LUAC_EXECUTION_NATIVE_H
#define LUAC_EXECUTION_NATIVE_H

#include "collector/DeadStack.h"
#include "execution/Hooks.h"

#include <cassert>

namespace luac::rt {

/// A native function's arguments, numbered from 1 as messages number them.
class Args {
public:
  Args(Value *Values, size_t Count) : Values(Values), Count(Count) {}

  size_t size() const { return Count; }
  /// Nil past the end. The first four always have a place.
  Value operator[](size_t N) const {
    assert(N >= 1 && "arguments are numbered from 1");
    return N <= RegisterArguments || N <= Count ? Values[N - 1] : Value();
  }
  /// Argument N and those after it.
  std::span<const Value> from(size_t N) const {
    if (N > Count)
      return {};
    return {Values + N - 1, Count - N + 1};
  }
  /// Passes on argument N and those after it, which this call then no longer
  /// keeps alive. Nothing may allocate until the receiver has them.
  Results handOn(size_t N) const {
    Results List = Results::of(from(N));
    for (size_t I = N; I <= Count; ++I)
      Values[I - 1] = {};
    return List;
  }

private:
  Value *Values;
  size_t Count;
};

using NativeFunction = Results(Args);

Results callWithManyArguments(NativeFunction *Body, Value *First, size_t Count);

/// The arguments are part of the frame so that they stay alive for the whole
/// call, even once the body has no more use for them.
struct NativeFrame : Frame {
  Value Arguments[RegisterArguments];
};

/// Whether a native function has all its arguments in registers, and nothing
/// to attend to before it starts.
inline bool isPlainCall(uint64_t Header) {
  return argumentCount(Header) <= RegisterArguments &&
         !Collector.HasPendingWork && !luac_attention;
}

/// Adapts Body to the calling convention. A function that falls back on it must
/// not take on its frame.
template <NativeFunction *Body>
[[gnu::noinline]] LUAC_CALL Results nativeCode(Closure *Self, uint64_t Header,
                                               uint64_t A0, uint64_t A1,
                                               uint64_t A2, uint64_t A3) {
  size_t Count = argumentCount(Header);
  checkStack();
  NativeFrame Own = {{},
                     {{argumentTag(Header, 0), A0},
                      {argumentTag(Header, 1), A1},
                      {argumentTag(Header, 2), A2},
                      {argumentTag(Header, 3), A3}}};
  Own.enter(&NativeSite, Self);
  Results R;
  if (isPlainCall(Header)) [[likely]] {
    R = Body(Args(Own.Arguments, Count));
  } else if (IsWipeDue) {
    Own.leave();
    [[clang::musttail]] return enterAfterWiping(Self, Header, A0, A1, A2, A3);
  } else {
    R = callWithManyArguments(Body, Own.Arguments, Count);
  }
  if (luac_attention) [[unlikely]]
    R = reportReturn(R);
  Own.leave();
  return R;
}

template <NativeFunction *Body>
Closure *createNativeClosure(std::initializer_list<Value> Upvalues) {
  Closure *New = Closure::create(nativeCode<Body>, nullptr, Upvalues.size());
  Cell *Next = New->upvalues();
  for (Value V : Upvalues)
    (Next++)->set(V);
  return New;
}

/// The running native function's upvalues.
inline Cell *nativeUpvalues() { return luac_state.Top->Function->upvalues(); }

/// A closure with no upvalues, in static data. It is not a Closure only because
/// a function's address cannot be cast in a constant expression.
struct alignas(Closure) Builtin {
  FunctionCode *Code;
  const FunctionInfo *Info;

  operator Value() const { return Value::pointer(Tag::Function, this); }
};

/// Defines the Builtin luac_builtin_NAME, by whose address compiled code knows
/// it. The body follows, with its arguments in A.
#define LUAC_BUILTIN(NAME)                                                     \
  static ::luac::rt::Results luac_body_##NAME(::luac::rt::Args);               \
  extern "C" const ::luac::rt::Builtin luac_builtin_##NAME = {                 \
      ::luac::rt::nativeCode<luac_body_##NAME>, nullptr};                      \
  static ::luac::rt::Results luac_body_##NAME(                                 \
      [[maybe_unused]] ::luac::rt::Args A)

/// Collects results whose making allocates, but runs no Lua code.
class ResultList {
public:
  void push(Value V) {
    checkTransferSize(Count + 1);
    luac_transfer[Count++] = V;
    LiveTransfer = Count;
  }
  size_t size() const { return Count; }
  Results finish() const {
    LiveTransfer = 0;
    return Results::fromTransfer(Count);
  }

private:
  size_t Count = 0;
};

} // namespace luac::rt

#endif // LUAC_EXECUTION_NATIVE_H
