// debug.sethook and debug.gethook.

#include "meta/Metatable.h"
#include "objects/StringBuilder.h"
#include "objects/Table.h"
#include "stdlib/Arguments.h"
#include "stdlib/debug/Debug.h"

using namespace luac::rt;

/// The letters of HookOnCall, HookOnReturn and HookOnLine.
static constexpr std::string_view MaskLetters = "crl";

/// Each coroutine's hook. The keys are weak.
static Table *HookFunctions;
static String *HookEventNames[unsigned(HookEvent::TailReturn) + 1];

static void startHooks() {
  constexpr const char *Names[] = {"call",  "return",    "line",
                                   "count", "tail call", "tail return"};
  static_assert(std::size(Names) == std::size(HookEventNames));
  for (size_t I = 0; I < std::size(Names); ++I)
    HookEventNames[I] = String::create(Names[I]);
  Table *Functions = Table::create(), *Metatable = Table::create();
  Metatable->setField("__mode", String::create("k"));
  attachMetatable(Functions, Metatable);
  debugRegistry()->setField("_HOOKKEY", Functions);
  HookFunctions = Functions;
  CallLuaHook = callLuaHook;
}

static Value hookFunctionOf(const Coroutine *Thread) {
  return HookFunctions ? HookFunctions->get(Thread) : Value();
}

void luac::rt::callLuaHook(HookEvent Event, int32_t Line) {
  if (Value Hook = hookFunctionOf(RunningCoroutine); Hook.isFunction())
    call(Hook, HookEventNames[unsigned(Event)],
         Line < 0 ? Value() : Value::integer(Line));
}

LUAC_BUILTIN(debug_sethook) {
  auto [Thread, N] = ThreadArgument(A);
  uint8_t Mask = 0;
  int32_t Count = 0;
  if (!A[N].isNil()) {
    std::string_view Letters = checkString(A, N + 1)->data();
    checkType(A, N, Tag::Function);
    Count = static_cast<int32_t>(optionalInteger(A, N + 2, 0));
    Mask = Count > 0 ? HookOnCount : 0;
    for (size_t I = 0; I < MaskLetters.size(); ++I)
      if (Letters.find(MaskLetters[I]) != Letters.npos)
        Mask |= 1 << I;
  }
  if (Mask && !hasIntrospection())
    raiseNoIntrospection("hooks");
  if (!HookFunctions)
    startHooks();
  HookFunctions->set(Thread, A[N]);
  setHook(*Thread, nullptr, Mask, Count);
  return {};
}

LUAC_BUILTIN(debug_gethook) {
  const Coroutine *Thread = ThreadArgument(A).Thread;
  const AttentionState &State = Thread->Attention;
  if (!State.Mask && Dialect.GetHookReturnsOnlyNil)
    return Value();
  Value Hook;
  if (State.Mask)
    Hook = State.ForeignHook ? Value(String::create("external hook"))
                             : hookFunctionOf(Thread);
  StringBuilder Letters;
  for (size_t I = 0; I < MaskLetters.size(); ++I)
    if (State.Mask & 1 << I)
      Letters.append(MaskLetters[I]);
  return Results::of({Hook, Letters.finish(), Value::integer(State.Count)});
}
