// `pcall` and `xpcall`. The callee may run for as long as the program, so no
// copy of its arguments may stay behind in a frame or a saved register. They
// wait in the transfer area, which is no root, until the jump to it.

#include "stdlib/Arguments.h"

using namespace luac::rt;

/// Enters Callee with the payloads that are in the transfer area.
static Results enterStaged(Closure *Callee, uint64_t Header) {
  return Callee->code()(Callee, Header, luac_transfer[0].Bits,
                        luac_transfer[1].Bits, luac_transfer[2].Bits,
                        luac_transfer[3].Bits);
}

template <class Callable>
static Results callProtected(Callable Call, Value MessageHandler) {
  Results Returned;
  Value Error;
  if (protect([&] { Returned = Call(); }, Error, MessageHandler))
    return Returned.prepend(Value::boolean(true));
  return Results::of({Value::boolean(false), Error});
}

//===--- Any call ---------------------------------------------------------===//

/// Moves the arguments from First on to the transfer area, and returns the
/// header for a call with them.
[[gnu::noinline]] static uint64_t stageArguments(Args A, size_t First) {
  Results List = A.handOn(First);
  for (size_t I = 0; I < RegisterArguments; ++I)
    luac_transfer[I] = {List[I].tag(), List[I].Bits};
  return makeHeader(List.size(), luac_transfer[0], luac_transfer[1],
                    luac_transfer[2], luac_transfer[3]);
}

/// Calls the first argument with those from FirstPassed on.
static Results callFirst(Args A, size_t FirstPassed, Value MessageHandler) {
  allowYields();
  auto Call = [&] {
    Closure *Callee = prepareCall(A[1]);
    uint64_t Header = stageArguments(A, FirstPassed);
    // What that spilled would show through gaps in the callee's frame.
    clearBelow<128>();
    return enterStaged(Callee, Header);
  };
  return callProtected(Call, MessageHandler);
}

static Results pcall(Args A) {
  checkAny(A, 1);
  return callFirst(A, 2, {});
}

static Results xpcall(Args A) {
  if (Dialect.XPCallTakesArguments)
    return callFirst(A, 3, checkType(A, 2, Tag::Function));
  // A handler that is no function only fails once it is needed.
  return callFirst(A, A.size() + 1,
                   checkAny(A, 2).isFunction() ? A[2] : Value::boolean(false));
}

//===--- The usual call ---------------------------------------------------===//

/// The first Own arguments are functions, and are not passed on. It leaves any
/// other call to General.
template <unsigned Own, NativeFunction *General>
LUAC_CALL static Results protectingCode(Closure *Self, uint64_t Header,
                                        uint64_t A0, uint64_t A1, uint64_t A2,
                                        uint64_t A3) {
  Value Callee = {argumentTag(Header, 0), A0};
  Value Handler = Own == 2 ? Value(argumentTag(Header, 1), A1) : Value();
  size_t Count = argumentCount(Header) - Own;
  if (!isPlainCall(Header) || !Callee.isFunction() ||
      (Own == 2 && (!Handler.isFunction() ||
                    (Count && !Dialect.XPCallTakesArguments)))) [[unlikely]]
    [[clang::musttail]] return nativeCode<General>(Self, Header, A0, A1, A2,
                                                   A3);
  checkStack();
  const uint64_t Payloads[] = {A0, A1, A2, A3, 0, 0};
  for (size_t I = 0; I < RegisterArguments; ++I)
    luac_transfer[I].Bits = Payloads[Own + I];
  uint64_t Passed = uint64_t(Count) << HeaderCountShift |
                    static_cast<uint32_t>(Header) >> 8 * Own;

  Frame Native;
  Native.enter(&YieldableNativeSite, Self);
  Results Returned = callProtected(
      [=] { return enterStaged(Callee.asFunction(), Passed); }, Handler);
  if (luac_attention) [[unlikely]]
    Returned = reportReturn(Returned);
  Native.leave();
  return Returned;
}

extern "C" const Builtin luac_builtin_pcall = {protectingCode<1, pcall>,
                                               nullptr};
extern "C" const Builtin luac_builtin_xpcall = {protectingCode<2, xpcall>,
                                                nullptr};
