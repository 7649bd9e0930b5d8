// Handlers for calls, returns and lists of values.

#include "eval/TailCall.h"
#include "eval/Trace.h"

#include <algorithm>
#include <array>
#include <utility>

using namespace luac::rt;
using namespace luac::rt::eval;

size_t eval::gatherList(EvalFrame &EF, const Reg *Items, size_t Count,
                        bool IsOpen) {
  size_t NumFixed = Count - IsOpen, Total = NumFixed;
  if (IsOpen) {
    Results Rest = EF[Items[NumFixed]].list();
    Total += Rest.size();
    checkTransferSize(Total);
    if (NumFixed)
      for (size_t I = Rest.size(); I-- > 1;)
        luac_transfer[NumFixed + I] = {luac_transfer[I].tag(),
                                       luac_transfer[I].Bits};
    luac_transfer[NumFixed] = Rest.first();
  }
  for (size_t I = 0; I < NumFixed; ++I)
    luac_transfer[I] = EF[Items[I]].get();
  return Total;
}

//===--- Calls ------------------------------------------------------------===//

using FirstArguments = std::array<Value, RegisterArguments>;

/// A tail call to a native function is an ordinary one, so that the function
/// finds its name and its caller's position.
template <bool IsTail>
[[gnu::always_inline]] static Results
callFunction(const Call &I, Closure *Callee, EvalFrame &EF, size_t Count,
             const FirstArguments &V) {
  uint64_t Header = makeHeader(Count, V[0], V[1], V[2], V[3]);
  if (IsTail && Callee->Info)
    return TailCall{
        Callee, Header, {V[0].Bits, V[1].Bits, V[2].Bits, V[3].Bits}}
        .request(EF);
  Results Returned = Callee->code()(Callee, Header, V[0].Bits, V[1].Bits,
                                    V[2].Bits, V[3].Bits);
  if (IsTail && luac_attention) [[unlikely]]
    return returnWithAttention(Returned, after(I, I.Count), EF);
  return Returned;
}

template <bool IsOpen, bool IsTail>
[[gnu::noinline]] static Results callAnything(const Instruction *PC,
                                              EvalFrame &EF) {
  const auto &I = PC->as<Call>();
  EF.reach(I);
  size_t Count = gatherList(EF, trailing(I), I.Count, IsOpen);
  Value Callee = EF[I.Callee].get();
  Closure *Function =
      Callee.isFunction() ? Callee.asFunction() : resolveCallee(Callee);
  FirstArguments First;
  for (size_t N = 0; N < First.size(); ++N)
    if (N < Count)
      First[N] = luac_transfer[N];
  Results Outcome = callFunction<IsTail>(I, Function, EF, Count, First);
  if (IsTail)
    return Outcome;
  EF[I.Dest].setList(Outcome);
  LUAC_GO(after(I, I.Count));
}

/// For a function, and arguments that all go in registers.
template <size_t Count, bool IsOpen, bool IsTail>
static Results callDirectly(const Instruction *PC, EvalFrame &EF) {
  LUAC_WIPE_FRAMES(callDirectly<Count, IsOpen, IsTail>);
  const auto &I = PC->as<Call>();
  Value Callee = EF[I.Callee].get();
  if (!Callee.isFunction() ||
      (IsOpen && EF[trailing(I)[Count - 1]].list().size() != 1)) [[unlikely]]
    LUAC_DEFER(callAnything<IsOpen, IsTail>);
  EF.reach(I);
  FirstArguments First;
#pragma GCC unroll 4
  for (size_t N = 0; N < Count; ++N)
    First[N] = EF[trailing(I)[N]].get();
  Results Outcome =
      callFunction<IsTail>(I, Callee.asFunction(), EF, Count, First);
  if (IsTail)
    return Outcome;
  EF[I.Dest].setList(Outcome);
  LUAC_GO(after(I, Count));
}

template <bool IsOpen, bool IsTail> static Handler *selectCall(size_t Count) {
  static constexpr Handler *Direct[] = {
      callDirectly<0, false, IsTail>, callDirectly<1, IsOpen, IsTail>,
      callDirectly<2, IsOpen, IsTail>, callDirectly<3, IsOpen, IsTail>,
      callDirectly<RegisterArguments, IsOpen, IsTail>};
  return Count <= RegisterArguments ? Direct[Count]
                                    : callAnything<IsOpen, IsTail>;
}

Handler *Call::select(size_t Count, bool IsOpen, bool IsTail) {
  if (IsOpen)
    return IsTail ? selectCall<true, true>(Count)
                  : selectCall<true, false>(Count);
  return IsTail ? selectCall<false, true>(Count)
                : selectCall<false, false>(Count);
}

//===--- Returns ----------------------------------------------------------===//

static Results returnNothing(const Instruction *, EvalFrame &) { return {}; }

static Results returnOne(const Instruction *PC, EvalFrame &EF) {
  return EF[*trailing(PC->as<Return>())].get();
}

static Results returnSeveral(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Return>();
  for (size_t N = 1; N < I.Count; ++N)
    luac_transfer[N] = EF[trailing(I)[N]].get();
  return {EF[*trailing(I)].get(), I.Count};
}

static Results returnList(const Instruction *PC, EvalFrame &EF) {
  return EF[*trailing(PC->as<Return>())].list();
}

static Results returnSeveralAndList(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Return>();
  EF.reach(I);
  return Results::fromTransfer(
      gatherList(EF, trailing(I), I.Count, /*IsOpen=*/true));
}

Handler *Return::select(size_t Count, bool IsOpen) {
  if (IsOpen)
    return Count == 1 ? returnList : returnSeveralAndList;
  if (Count == 0)
    return returnNothing;
  return Count == 1 ? returnOne : returnSeveral;
}

//===--- Lists ------------------------------------------------------------===//

Results Unpack::results(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Unpack>();
  Register *Places = &EF[I.Dest];
  Results List = Places->list();
  for (size_t N = 1; N < I.Count; ++N)
    Places[N].set({List[N].tag(), List[N].Bits});
  LUAC_GO(after(I));
}

static std::span<const Register> varargsIn(const Register &Description) {
  return {Description.get().asPointer<Register>(),
          static_cast<size_t>(Description.Word)};
}

Results Unpack::varargs(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Unpack>();
  std::span<const Register> List = varargsIn(EF[I.Source]);
  Register *Places = &EF[I.Dest];
  for (size_t N = 0; N < I.Count; ++N)
    Places[N].set(N < List.size() ? List[N].get() : Value());
  LUAC_GO(after(I));
}

Results Unpack::countVarargs(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Unpack>();
  auto Count = static_cast<int64_t>(varargsIn(EF[I.Source]).size());
  EF[I.Dest].set(Value::integer(Count));
  LUAC_GO(after(I));
}

Results Unpack::allVarargs(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Unpack>();
  std::span<const Register> List = varargsIn(EF[I.Source]);
  for (size_t N = 1; N < List.size(); ++N)
    luac_transfer[N] = List[N].get();
  EF[I.Dest].setList(List.empty() ? Results()
                                  : Results(List[0].get(), List.size()));
  LUAC_GO(after(I));
}
