#include "capi/CFunction.h"

#include "execution/Native.h"

using namespace luac::rt;

//===--- The side stack ---------------------------------------------------===//

/// All coroutines share the side stack. Their C frames on it nest properly,
/// because a yield abandons the C frames of the coroutine that yields.
static NativeStack SideStack;

static char *freeSideTop() {
  for (Coroutine *Thread = RunningCoroutine; Thread; Thread = Thread->Resumer)
    if (lua_State *L = Thread->View;
        L && L->Current.SideTop && L->Current.SideEpoch == L->epoch())
      return L->Current.SideTop;
  if (!SideStack.Low)
    SideStack = NativeStack::map();
  if (!SideStack.Low)
    raiseOutOfMemory();
  return SideStack.High;
}

/// Runs Body, which returns a count of results. Gives up on it, with nothing,
/// once it has a continuation pending.
template <class Callable>
static std::optional<int> runAside(lua_State *L, Callable Body) {
  char *Top = freeSideTop();
  if (reinterpret_cast<uintptr_t>(Top) < SideStack.limit())
    raiseRuntimeError("C stack overflow");
  auto Run = [](const void *Operands) {
    // The original may be moved while it runs.
    Callable Copy = *static_cast<const Callable *>(Operands);
    Answer = Copy();
  };
  Request Errand = {Run, &Body};
  Arrival From =
      runCSide(makeContext(Top, Top - SideStack.Low, runForLua), &Errand);
  for (; From.data; From = runCSide(From.fctx)) {
    L->Current.SideTop = static_cast<char *>(From.fctx) - RedZoneBytes;
    L->Current.SideEpoch = L->epoch();
    serve(From);
    if (L->Pending)
      return std::nullopt;
  }
  return static_cast<int>(Answer);
}

[[gnu::noinline]] static int runInCoroutine(lua_State *L,
                                            lua_CFunction Function) {
  std::optional<int> Count = runAside(L, [=] { return Function(L); });
  while (!Count) {
    Continuation Next = *std::exchange(L->Pending, std::nullopt);
    if (!Next.Function)
      return Next.Status;
    Count = runAside(
        L, [=] { return Next.Function(L, Next.Status, Next.Context); });
  }
  return *Count;
}

//===--- Calling ----------------------------------------------------------===//

/// Kept for a message handler in C, once recursion has filled the stack.
static constexpr size_t HandlerSlots = 500;

static Results run(lua_CFunction Function, CClosure *Self,
                   std::span<const Value> Arguments) {
  lua_State *L = stateOf(*RunningCoroutine);
  L->hideYielded();
  if (L->Top > LUAI_MAXSTACK - HandlerSlots && useStackReserve()) [[unlikely]]
    raiseRuntimeError("stack overflow");
  L->reserve(Arguments.size() + LUA_MINSTACK);
  const Window Outer = L->Current;
  size_t Base = L->Top;
  L->Current.Base = Base;
  L->Current.Function = Self;
  L->Current.Outer = &Outer;
  L->Current.Trap = luac_state.Trap;
  for (Value Argument : Arguments)
    L->Values[L->Top++] = Argument;

  int Count = RunningCoroutine == &MainCoroutine ? Function(L)
                                                 : runInCoroutine(L, Function);
  if (static_cast<size_t>(Count) > L->size()) [[unlikely]]
    raiseLibraryError("a C function returned more values than it has");
  if (L->Marked) [[unlikely]] {
    allowYields();
    L->closeSlots(Base);
    L->hideYielded();
  }
  Results Returned = Results::of(L->last(Count));
  L->truncate(Base);
  L->Current = Outer;
  return Returned;
}

static Results runClosure(Args A) {
  auto *Self = static_cast<CClosure *>(luac_state.Top->Function);
  return run(Self->Function, Self, A.from(1));
}

Results luac::rt::callInPlace(lua_CFunction Function, Value Argument) {
  return run(Function, nullptr, {&Argument, 1});
}

/// Drops the windows of the C functions that an error is about to end.
static void leaveFailedFunctions() {
  lua_State *L = RunningCoroutine->View;
  if (!L)
    return;
  L->hideYielded();
  while (L->Current.Outer && L->Current.Trap == luac_state.Trap) {
    // The protected call that catches the error closes these slots.
    while (L->Marked && L->Marked->Position >= L->Current.Base)
      L->Marked = L->Marked->Outer;
    L->truncate(L->Current.Base);
    L->Current = *L->Current.Outer;
  }
}

//===--- Closures ---------------------------------------------------------===//

/// Maps the address of a C function to its closure without upvalues.
static Table *LightClosures;

static Value keyOf(lua_CFunction Function) {
  return Value::lightUserdata(reinterpret_cast<void *>(Function));
}

static CClosure *createClosure(lua_CFunction Function, size_t NumUpvalues) {
  auto *New = allocateObject<CClosure>(NumUpvalues * sizeof(Cell));
  New->Code = reinterpret_cast<void *>(CClosure::SharedCode);
  New->Function = Function;
  New->NumUpvalues = NumUpvalues;
  return New;
}

Closure *luac::rt::lightClosure(lua_CFunction Function) {
  if (Value Known = LightClosures->get(keyOf(Function)); !Known.isNil())
    return Known.asFunction();
  Closure *New = createClosure(Function, 0);
  setLightClosure(Function, New);
  return New;
}

void luac::rt::setLightClosure(lua_CFunction Function, Closure *Meant) {
  LightClosures->set(keyOf(Function), Meant);
}

void lua_pushcclosure(lua_State *L, lua_CFunction Function, int NumUpvalues) {
  LUAC_CROSS(lua_pushcclosure, L, Function, NumUpvalues);
  if (NumUpvalues == 0)
    return L->push(lightClosure(Function));
  CClosure *New = createClosure(Function, NumUpvalues);
  while (NumUpvalues--)
    New->upvalues()[NumUpvalues].set(L->pop());
  L->push(New);
  safePoint();
}

void luac::rt::startCFunctions() {
  CClosure::SharedCode = nativeCode<runClosure>;
  LightClosures = Table::create();
  OnUnwind = leaveFailedFunctions;
}
