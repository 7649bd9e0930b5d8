// What compiled code calls where it has no fast path, or that path gave up.
// Every row of ABI/RuntimeFunctions.def is defined here, or this does not
// compile.

#include "collector/DeadStack.h"
#include "coroutines/Coroutine.h"
#include "execution/Call.h"
#include "execution/Close.h"
#include "execution/EntryPointCheck.h"
#include "execution/Hooks.h"
#include "execution/Locals.h"
#include "execution/Program.h"
#include "meta/Metatable.h"
#include "objects/ArrayLoops.h"
#include "objects/ConstantTable.h"
#include "objects/FieldCache.h"
#include "objects/StackObject.h"
#include "operators/ForLoop.h"
#include "operators/Operators.h"
#include "profile/Probe.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>

using namespace luac::rt;

//===--- Operators --------------------------------------------------------===//

#define LUAC_BINARY_ENTRY(NAME, EVENT)                                         \
  LUAC_DEFINE_ENTRY(Value, luac_##NAME, Value A, Value B) {                    \
    return arithmetic(Event::EVENT, A, B);                                     \
  }
LUAC_BINARY_ENTRY(add, Add)
LUAC_BINARY_ENTRY(sub, Sub)
LUAC_BINARY_ENTRY(mul, Mul)
LUAC_BINARY_ENTRY(mod, Mod)
LUAC_BINARY_ENTRY(pow, Pow)
LUAC_BINARY_ENTRY(div, Div)
LUAC_BINARY_ENTRY(idiv, IDiv)
LUAC_BINARY_ENTRY(band, BAnd)
LUAC_BINARY_ENTRY(bor, BOr)
LUAC_BINARY_ENTRY(bxor, BXor)
LUAC_BINARY_ENTRY(shl, Shl)
LUAC_BINARY_ENTRY(shr, Shr)
LUAC_BINARY_ENTRY(unm, Unm)
LUAC_BINARY_ENTRY(bnot, BNot)

extern "C" const double luac_infinity = HUGE_VAL;

LUAC_DEFINE_ENTRY(double, luac_float_mod, double A, double B) {
  return floorModulo(A, B, Dialect);
}

LUAC_DEFINE_ENTRY(double, luac_float_pow, double A, double B) {
  return power(A, B, Dialect);
}

LUAC_DEFINE_ENTRY(uint32_t, luac_equal, Value A, Value B) {
  return equal(A, B);
}

LUAC_DEFINE_ENTRY(uint32_t, luac_try_equal, Value A, Value B) {
  if (rawEqual(A, B))
    return true;
  bool MayHaveHandler = A.tag() == B.tag() && (A.isTable() || A.isUserdata());
  if (MayHaveHandler &&
      !(findHandler(A, Event::Eq).isNil() && findHandler(B, Event::Eq).isNil()))
    return EqualityNeedsHandler;
  return false;
}

LUAC_DEFINE_ENTRY(uint32_t, luac_less, Value A, Value B) {
  return compare(Event::Lt, A, B);
}

LUAC_DEFINE_ENTRY(uint32_t, luac_less_equal, Value A, Value B) {
  return compare(Event::Le, A, B);
}

LUAC_DEFINE_ENTRY(Value, luac_length, Value V) { return length(V); }

LUAC_DEFINE_ENTRY(int64_t, luac_raw_length, Table *T) { return T->length(); }

LUAC_DEFINE_ENTRY(Value, luac_concat, Value *Parts, size_t Count) {
  LUAC_WIPE_IF_DUE(luac_concat, Parts, Count);
  safePoint();
  return concat({Parts, Count});
}

LUAC_DEFINE_ENTRY(Value, luac_extend, Value *Parts, size_t Count) {
  LUAC_WIPE_IF_DUE(luac_extend, Parts, Count);
  safePoint();
  String *Result = rawExtend({Parts, Count});
  return Result ? Value(Result) : concat({Parts, Count});
}

static String *substring(String *S, int64_t First, int64_t Last) {
  auto Size = static_cast<int64_t>(S->size());
  First = std::max<int64_t>(First < 0 ? First + Size + 1 : First, 1);
  Last = std::min(Last < 0 ? Last + Size + 1 : Last, Size);
  if (First == 1 && Last == Size)
    return S;
  if (First > Last)
    return String::create("");
  return S->slice({S->data() + First - 1, size_t(Last - First + 1)});
}

/// It is apart so that the usual call needs no frame.
[[gnu::noinline]] LUAC_CALL static String *
substringAtSafePoint(String *S, int64_t First, int64_t Last) {
  safePoint();
  return substring(S, First, Last);
}

LUAC_DEFINE_ENTRY(String *, luac_substring, String *S, int64_t First,
                  int64_t Last) {
  LUAC_WIPE_IF_DUE(luac_substring, S, First, Last);
  if (Collector.HasPendingWork) [[unlikely]]
    return substringAtSafePoint(S, First, Last);
  if (First < 1 || First > Last || uint64_t(Last) >= S->size())
    return substring(S, First, Last);
  return S->slice({S->data() + First - 1, size_t(Last - First + 1)});
}

//===--- Tables -----------------------------------------------------------===//

LUAC_DEFINE_ENTRY(Value, luac_index, Value Object, Value Key) {
  return index(Object, Key);
}

LUAC_DEFINE_ENTRY(void, luac_set_index, Value Object, Value Key, Value V) {
  setIndex(Object, Key, V);
}

LUAC_DEFINE_ENTRY(Value, luac_get_field, Value Object, String *Key,
                  FieldCache *Cache) {
  return Cache ? getField(Object, Key, *Cache)
               : getFieldSlowly(Object, Key, nullptr);
}

LUAC_DEFINE_ENTRY(void, luac_set_field, Value Object, String *Key, Value V,
                  FieldCache *Cache) {
  if (Cache)
    setField(Object, Key, V, *Cache);
  else
    setFieldSlowly(Object, Key, V, nullptr);
}

LUAC_DEFINE_ENTRY(void *, luac_allocate, size_t Size) {
  LUAC_WIPE_IF_DUE(luac_allocate, Size);
  safePoint();
  return allocate(Size);
}

LUAC_DEFINE_ENTRY(Table *, luac_constant_table, const uint8_t *Data) {
  LUAC_WIPE_IF_DUE(luac_constant_table, Data);
  return createConstantTable(Data);
}

LUAC_DEFINE_ENTRY(Table *, luac_new_table, Shape *Initial, size_t ArraySize) {
  LUAC_WIPE_IF_DUE(luac_new_table, Initial, ArraySize);
  safePoint();
  return Table::createShaped(Initial, ArraySize);
}

LUAC_DEFINE_ENTRY(Value, luac_raw_get, const Table *T, Value Key) {
  return T->get(Key);
}

LUAC_DEFINE_LEAF_ENTRY(Value, luac_raw_get_integer, const Table *T,
                       int64_t Key) {
  return T->getInteger(Key);
}

LUAC_DEFINE_LEAF_ENTRY(const void *, luac_find_shared,
                       const SharedCacheLayout<uintptr_t> *All, const Shape *S,
                       const String *Key, const Shape *SeenByOwn) {
  const auto &Entry = All[sharedCacheIndex(uintptr_t(S), uintptr_t(Key))];
  bool Hits = SeenByOwn && Entry.Key == uintptr_t(Key) && Entry.Plan.Seen == S;
  return Hits ? &Entry : nullptr;
}

LUAC_DEFINE_ENTRY(void, luac_append, Table *T, int64_t Key, Value V) {
  T->append(Key, V);
}

/// `t[#t + 1] = v`.
LUAC_DEFINE_ENTRY(void, luac_push, Value Object, Value Key, Value V) {
  if (Object.isTable() && Key.isInteger() && !Object.asTable()->metatable())
    Object.asTable()->append(Key.asInteger(), V);
  else
    setIndex(Object, Key, V);
}

LUAC_DEFINE_ENTRY(void, luac_fill, Value Object, Value Key, Value V,
                  int64_t Last) {
  if (Object.isTable() && Key.isInteger() && !Object.asTable()->metatable())
    fillElement(*Object.asTable(), Key.asInteger(), V, Last);
  else
    setIndex(Object, Key, V);
}

LUAC_DEFINE_ENTRY(int64_t, luac_count_elements, const Table *T, int64_t First,
                  int64_t Max, uint32_t Wanted) {
  return countElements(*T, First, Max, static_cast<Tag>(Wanted));
}

LUAC_DEFINE_ENTRY(Value, luac_materialize, Value V) { return materialize(V); }

LUAC_DEFINE_ENTRY(void, luac_raw_set, Table *T, Value Key, Value V) {
  T->set(Key, V);
}

/// Stores List from key First on.
LUAC_DEFINE_ENTRY(void, luac_set_list, Table *T, size_t First, Results List) {
  size_t Count = List.size();
  luac_transfer[0] = List.first();
  LiveTransfer = Count;
  T->reserveArray(First - 1 + Count);
  LiveTransfer = 0;
  for (size_t I = 0; I < Count; ++I)
    T->setElement(First - 1 + I, luac_transfer[I]);
}

LUAC_DEFINE_ENTRY(Table *, luac_new_list, Shape *Initial, Results List) {
  LUAC_WIPE_IF_DUE(luac_new_list, Initial, List);
  size_t Count = List.size();
  luac_transfer[0] = List.first();
  LiveTransfer = Count;
  Table *T = Table::createShaped(Initial, Count);
  LiveTransfer = 0;
  for (size_t I = 0; I < Count; ++I)
    T->setElement(I, luac_transfer[I]);
  safePoint();
  return T;
}

/// Returns the next cursor, or zero at the end.
LUAC_DEFINE_ENTRY(int64_t, luac_next, const Table *T, int64_t From,
                  Value *Pair) {
  auto Cursor = static_cast<uint64_t>(From);
  return T->next(Cursor, Pair[0], Pair[1]) ? static_cast<int64_t>(Cursor) : 0;
}

//===--- Metatables -------------------------------------------------------===//

LUAC_DEFINE_ENTRY(uint32_t, luac_try_set_metatable, Table *T, Table *Metatable,
                  FieldCache *Cache) {
  return trySetMetatable(T, Metatable, Cache);
}

LUAC_DEFINE_ENTRY(uint32_t, luac_try_delegate, Table *T, Table *Parent,
                  FieldCache *Cache) {
  return tryDelegate(T, Parent, Cache);
}

LUAC_DEFINE_ENTRY(Table *, luac_new_delegator, Value Parent) {
  return createDelegator(Parent);
}

LUAC_DEFINE_ENTRY(Closure *, luac_find_handler, Table *T, uint32_t Op,
                  uint32_t IsSecond, FieldCache *Cache) {
  return findAndCacheHandler(T, static_cast<Event>(Op), IsSecond, Cache);
}

//===--- Calls and lists --------------------------------------------------===//

LUAC_DEFINE_ENTRY(Closure *, luac_resolve_callee, Value Callee) {
  return resolveCallee(Callee);
}

LUAC_DEFINE_ENTRY(Closure *, luac_instantiate, void *Code,
                  const FunctionInfo *Info) {
  LUAC_WIPE_IF_DUE(luac_instantiate, Code, Info);
  safePoint();
  return instantiate({nullptr, nullptr, Code, Info});
}

/// For -fprofile-generate.
LUAC_DEFINE_ENTRY(void, luac_probe, Probe *At, Value V) { observe(*At, V); }

/// For -fcheck-facts. It is no Lua error, so that nothing can catch it.
LUAC_DEFINE_ENTRY(void, luac_false_fact, const Site *Where) {
  std::fflush(nullptr);
  std::fprintf(stderr, "luac-llvm: %s:%u: a proved fact is false\n",
               Where->Function.get()->Source.get(), unsigned(Where->Line));
  std::abort();
}

/// A signal handler may set a hook, so lua_sethook cannot refuse one itself.
LUAC_DEFINE_ENTRY(void, luac_interrupt) {
  if (luac_attention & InterruptIsPending)
    raiseInterrupt();
  setHook(*RunningCoroutine, nullptr, 0, 0);
  raiseNoIntrospection("hooks");
}

/// A frame lies below the stack's limit, or below luac_polled_limit.
LUAC_DEFINE_ENTRY(void, luac_stack_overflow) {
  auto Here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  if (Here >= luac_state.StackLimit)
    luac_interrupt();
  raiseStackOverflow();
}

LUAC_DEFINE_ENTRY(Closure *, luac_deoptimize, const ScopedSite *Where,
                  uint32_t Point) {
  return Evaluator.Deoptimize(*Where, Point);
}

/// Reports the return of Count values and then Rest, which it leaves unharmed.
LUAC_DEFINE_ENTRY(void, luac_trace_return, const Value *Fixed, size_t Count,
                  Results Rest) {
  SavedResults Saved(Rest);
  while (Count)
    Rest = Rest.prepend(Fixed[--Count]);
  reportReturn(Rest);
  Saved.restore();
}

/// Moves List to the transfer area's position Start, with nils after it as far
/// as the register arguments reach.
LUAC_DEFINE_ENTRY(void, luac_spread, Results List, size_t Start) {
  size_t Count = List.size();
  checkTransferSize(Start + Count);
  if (Start)
    for (size_t I = Count; I-- > 1;)
      luac_transfer[Start + I] = luac_transfer[I];
  luac_transfer[Start] = List.first();
  for (size_t I = Start + Count; I < RegisterArguments; ++I)
    luac_transfer[I] = {};
}

/// Completes a function's list of extra arguments, of which Local has those
/// that came in registers, and returns where it is. A long one goes in Room, or
/// without that in the heap.
LUAC_DEFINE_ENTRY(Value *, luac_save_varargs, Value *Local, Value *Room,
                  size_t NumParams, size_t NumArguments) {
  size_t Begin = std::max<size_t>(NumParams, RegisterArguments);
  Value *List = Local;
  if (NumArguments - NumParams > InlineVarargs) {
    LiveTransfer = NumArguments;
    List = Room ? Room : allocateArray<Value>(NumArguments - NumParams);
    LiveTransfer = 0;
    std::copy_n(Local, Begin - NumParams, List);
  }
  for (size_t I = Begin; I < NumArguments; ++I)
    List[I - NumParams] = luac_transfer[I];
  return List;
}

LUAC_DEFINE_ENTRY(Results, luac_expand_varargs, const Value *List,
                  size_t Count) {
  return Results::of({List, Count});
}

//===--- Statements -------------------------------------------------------===//

LUAC_DEFINE_ENTRY(uint32_t, luac_prepare_for, Value *Control) {
  return prepareForLoop(Control[0], Control[1], Control[2]);
}

LUAC_DEFINE_ENTRY(void, luac_push_to_close, Value Object) {
  pushToClose(Object);
}

/// Closes the innermost value, and returns Pending unharmed.
LUAC_DEFINE_ENTRY(Results, luac_close, Results Pending) {
  SavedResults Saved(Pending);
  closeInnermost();
  return Saved.restore();
}

#define RUNTIME(ID, NAME, TYPE, EFFECTS)                                       \
  static_assert(entry::IsDefined<entry::Id::ID>,                               \
                "luac_" NAME " has no definition");
#include "ABI/RuntimeFunctions.def"
