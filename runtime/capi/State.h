// A lua_State is how C code refers to a coroutine. It holds a stack of values,
// which is in collected memory. Each running C function sees a window on it.
// Lua functions do not use it.

#ifndef LUAC_CAPI_STATE_H
#define LUAC_CAPI_STATE_H

#include "capi/Crossing.h"
#include "capi/Lua.h"
#include "coroutines/Coroutine.h"
#include "execution/Error.h"
#include "objects/CClosure.h"
#include "objects/Table.h"

#include <optional>

namespace luac::rt {

/// The innermost running C function of a thread, or the thread itself.
struct Window {
  /// The position of index 1.
  size_t Base;
  CClosure *Function;
  /// In a native frame of the thread. Null in the outermost.
  const Window *Outer;
  /// Where an error of the function goes.
  const ErrorTrap *Trap;
  /// The thread's frames on the side stack end here, but are dead once it has
  /// yielded more than SideEpoch times.
  char *SideTop;
  uint64_t SideEpoch;
};

/// What takes the place of a C function whose frames a yield has ended.
struct Continuation {
  /// If null, Status is how many results to return.
  lua_KFunction Function;
  int Status;
  lua_KContext Context;
};

/// A to-be-closed slot.
struct MarkedSlot {
  MarkedSlot *Outer;
  size_t Position;
};

/// The registry. It is null until the API has started.
extern Table *Registry;

/// Starts the C API, unless it has started already. The libraries must be open.
void startAPI();

lua_State *createState(Coroutine &Thread);

inline lua_State *stateOf(Coroutine &Thread) {
  return Thread.View ? Thread.View : createState(Thread);
}

void growAndPush(lua_State *L, Value V);

inline int typeCode(Value V) {
  static constexpr int8_t Codes[] = {
      LUA_TNIL,    LUA_TBOOLEAN,  LUA_TBOOLEAN, LUA_TLIGHTUSERDATA,
      LUA_TNUMBER, LUA_TNUMBER,   LUA_TSTRING,  LUA_TFUNCTION,
      LUA_TTABLE,  LUA_TUSERDATA, LUA_TTHREAD};
  return Codes[V.TagWord];
}

/// The status that goes with an error.
int errorStatus(Value Error);

} // namespace luac::rt

/// The extra space comes just before it.
struct lua_State {
  using Value = luac::rt::Value;

  size_t size() const { return Top - Current.Base; }
  /// The position on the stack of an index that is not a pseudo-index.
  size_t position(int Index) const {
    return Index > 0 ? Current.Base + Index - 1 : Top + Index;
  }

  bool isNone(int Index) const {
    if (Index >= LUA_REGISTRYINDEX)
      return Index > 0 && position(Index) >= Top;
    return !upvalue(Index);
  }
  /// Nil for none.
  Value get(int Index) const {
    if (Index <= LUA_REGISTRYINDEX)
      return getPseudo(Index);
    size_t At = position(Index);
    return At < Top ? Values[At] : Value();
  }
  void set(int Index, Value V);

  /// There is always room, whether or not the caller has asked for it.
  void push(Value V) {
    if (Top == Capacity) [[unlikely]]
      return luac::rt::growAndPush(this, V);
    Values[Top++] = V;
  }
  Value pop() { return std::exchange(Values[--Top], {}); }
  /// Slots above the top are kept nil, so that they keep nothing alive.
  void truncate(size_t NewTop) {
    while (Top > NewTop)
      pop();
  }
  /// Valid until the next push.
  std::span<Value> last(size_t Count) const {
    return {Values + Top - Count, Count};
  }

  // These need Lua's stack.

  /// Fails at the limit, and without memory.
  bool tryReserve(size_t Count);
  void reserve(size_t Count) {
    if (Count > Capacity - Top) [[unlikely]]
      grow(Count);
  }
  /// Exactly Wanted values, unless that is LUA_MULTRET.
  void pushResults(luac::rt::Results Given, int Wanted = LUA_MULTRET);
  /// Closes the to-be-closed slots from a position upward.
  void closeSlots(size_t From);

  bool isRunning() const { return Thread == luac::rt::RunningCoroutine; }
  /// It has no frames and no error, so a function can start in it.
  bool isIdle() const;

  /// How many times the thread has been seen to yield.
  uint64_t epoch() { return Epoch += std::exchange(Thread->HasYielded, false); }

  /// Gives the values that the thread yields a window of their own.
  void showYielded() { HiddenBase = std::exchange(Current.Base, Top); }
  /// Removes that window, once the thread has been resumed.
  void hideYielded() {
    if (HiddenBase) [[unlikely]] {
      truncate(std::exchange(Current.Base, *HiddenBase));
      HiddenBase.reset();
    }
  }

  Value *Values;
  size_t Top, Capacity;
  luac::rt::Window Current;
  luac::rt::Coroutine *Thread;
  /// The innermost first.
  luac::rt::MarkedSlot *Marked;
  /// Set by a request that its C function must not return from.
  std::optional<luac::rt::Continuation> Pending;

private:
  luac::rt::Cell *upvalue(int Index) const {
    auto Number = static_cast<size_t>(LUA_REGISTRYINDEX - Index);
    return Current.Function && Number <= Current.Function->NumUpvalues
               ? Current.Function->upvalues() + Number - 1
               : nullptr;
  }
  Value getPseudo(int Index) const;
  void grow(size_t Count);

  uint64_t Epoch;
  std::optional<size_t> HiddenBase;
};

#endif // LUAC_CAPI_STATE_H
