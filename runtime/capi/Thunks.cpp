// Lua reports a library function as a C function, but its code is not a
// lua_CFunction. So lua_tocfunction gives C a thunk that calls it.
//
// A program can make any number of iterators, such as those of `string.gmatch`.
// Like closures of one C function, those of one kind share a thunk, which works
// only in a C closure that has their upvalues.

#include "capi/CFunction.h"
#include "stdlib/debug/Debug.h"

#include <algorithm>
#include <array>

using namespace luac::rt;

static constexpr size_t NumNamedFunctions = std::size({
#define FUNCTION(...) 0,
#define VARIANT(...) 0,
#include "ABI/Builtins.def"
});
/// The rest are files' methods, metamethods, searchers and kinds of iterator.
static constexpr size_t NumThunks = NumNamedFunctions + 64;

namespace {

struct Target {
  FunctionCode *Code;
  /// Null for a kind of iterator.
  Closure *Function;

  bool operator==(const Target &) const = default;
};

} // namespace

static Target Targets[NumThunks];

static std::span<Cell> upvaluesOf(Closure *Native) {
  return {Native->upvalues(), countUpvalues(Native)};
}

static int callWithStack(lua_State *L, Closure *Function) {
  L->push(Function);
  lua_insert(L, 1);
  lua_call(L, lua_gettop(L) - 1, LUA_MULTRET);
  return lua_gettop(L);
}

static int callIterator(lua_State *L, FunctionCode *Code, lua_CFunction Thunk) {
  LUAC_CROSS(callIterator, L, Code, Thunk);
  CClosure *Copy = L->Current.Function;
  if (!Copy || Copy->Function != Thunk || !Copy->NumUpvalues)
    raiseLibraryError("this C function was called without its upvalues");
  Closure *Native = Closure::create(Code, nullptr, Copy->NumUpvalues);
  std::copy_n(Copy->upvalues(), Copy->NumUpvalues, Native->upvalues());
  int Count = callWithStack(L, Native);
  std::copy_n(Native->upvalues(), Copy->NumUpvalues, Copy->upvalues());
  return Count;
}

[[gnu::noinline]] static int callTarget(lua_State *L, const Target &Wanted,
                                        lua_CFunction Thunk) {
  return Wanted.Function ? callWithStack(L, Wanted.Function)
                         : callIterator(L, Wanted.Code, Thunk);
}

template <size_t Number> static int thunk(lua_State *L) {
  return callTarget(L, Targets[Number], thunk<Number>);
}

static lua_CFunction findThunk(Closure *Native) {
  LUAC_CROSS(findThunk, Native);
  static constexpr auto Thunks = []<size_t... N>(std::index_sequence<N...>) {
    return std::array{thunk<N>...};
  }(std::make_index_sequence<NumThunks>());
  bool IsIterator = std::ranges::any_of(
      upvaluesOf(Native), [](const Cell &C) { return C.get().isObject(); });
  Target Wanted = {Native->code(), IsIterator ? nullptr : Native};
  for (size_t I = 0; I < NumThunks; ++I) {
    if (Targets[I].Code && Targets[I] != Wanted)
      continue;
    Targets[I] = Wanted;
    if (!IsIterator)
      setLightClosure(Thunks[I], Native);
    return Thunks[I];
  }
  raiseLibraryError("lua_tocfunction was given too many library functions");
}

int lua_iscfunction(lua_State *L, int Index) {
  Value V = L->get(Index);
  return V.isFunction() && !V.asFunction()->Info;
}

lua_CFunction lua_tocfunction(lua_State *L, int Index) {
  if (!lua_iscfunction(L, Index))
    return nullptr;
  Closure *Native = L->get(Index).asFunction();
  const CClosure *Written = CClosure::from(Native);
  return Written ? Written->Function : findThunk(Native);
}
