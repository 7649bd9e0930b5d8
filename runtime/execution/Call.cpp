#include "execution/Call.h"

#include "operators/MetaLayer.h"

#include <algorithm>
#include <cstring>

using namespace luac::rt;

ExecutionState luac_state;
Value *luac_transfer;
size_t luac::rt::LiveTransfer;

const Site luac::rt::NativeSite = {{}, {}, {}, 0, Event::Call, SiteHasFunction};
const Site luac::rt::YieldableNativeSite = {{}, {},          {},
                                            0,  Event::Call, SiteHasFunction};
const Site luac::rt::CallBarrier = barrierSite(Event::Call);

void Results::makeRoomToPrepend(size_t Count) {
  checkTransferSize(Count + 1);
  std::memmove(luac_transfer + 2, luac_transfer + 1,
               (Count - 1) * sizeof(Value));
}

Closure *luac::rt::resolveCallee(Value Callee) {
  return Meta->ResolveCallee(Callee);
}

static Results invokeWithFirstOf(Value Callee, const Value *Values,
                                 size_t Count) {
  auto At = [&](size_t I) { return I < Count ? Values[I] : Value(); };
  return invoke(Callee, Count, At(0), At(1), At(2), At(3));
}

Results luac::rt::callWithList(Value Callee, std::span<const Value> Arguments) {
  for (size_t I = RegisterArguments; I < Arguments.size(); ++I)
    luac_transfer[I] = Arguments[I];
  return invokeWithFirstOf(Callee, Arguments.data(), Arguments.size());
}

Results luac::rt::callWithTransfer(Value Callee, size_t Count) {
  return invokeWithFirstOf(Callee, luac_transfer, Count);
}

SavedResults::SavedResults(Results R) : First(R.first()), Count(R.size()) {
  if (Count <= 1)
    return;
  luac_transfer[0] = First;
  LiveTransfer = Count;
  All = allocateArray<Value>(Count);
  LiveTransfer = 0;
  std::copy_n(luac_transfer, Count, All);
}

Results SavedResults::restore() const {
  return All ? Results::of({All, Count}) : Results(First, Count);
}
