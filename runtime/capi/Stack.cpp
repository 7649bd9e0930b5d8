// Moving values about on the stack.

#include "capi/State.h"
#include "execution/Close.h"
#include "operators/MetaLayer.h"

#include <algorithm>

using namespace luac::rt;

int lua_absindex(lua_State *L, int Index) {
  return Index > 0 || Index <= LUA_REGISTRYINDEX ? Index
                                                 : lua_gettop(L) + Index + 1;
}

int lua_gettop(lua_State *L) { return static_cast<int>(L->size()); }

static void closeAndTruncate(lua_State *L, size_t NewTop) {
  LUAC_CROSS(closeAndTruncate, L, NewTop);
  L->closeSlots(NewTop);
  L->truncate(NewTop);
}

void lua_settop(lua_State *L, int Index) {
  size_t NewTop = Index >= 0 ? L->Current.Base + Index : L->Top + Index + 1;
  if (L->Marked && L->Marked->Position >= NewTop) [[unlikely]]
    return closeAndTruncate(L, NewTop);
  L->truncate(NewTop);
  while (L->Top < NewTop)
    L->push({});
}

void lua_pushvalue(lua_State *L, int Index) { L->push(L->get(Index)); }

void lua_rotate(lua_State *L, int Index, int Places) {
  std::span<Value> Part = L->last(L->Top - L->position(Index));
  std::ranges::rotate(Part, (Places >= 0 ? Part.end() : Part.begin()) - Places);
}

void lua_copy(lua_State *L, int From, int To) { L->set(To, L->get(From)); }

int lua_checkstack(lua_State *L, int Count) {
  if (Count <= 0 || static_cast<size_t>(Count) <= L->Capacity - L->Top)
    return true;
  LUAC_CROSS(lua_checkstack, L, Count);
  return L->tryReserve(Count);
}

void lua_xmove(lua_State *From, lua_State *To, int Count) {
  if (From == To)
    return;
  for (Value V : From->last(Count))
    To->push(V);
  From->truncate(From->Top - Count);
}

//===--- To-be-closed slots -----------------------------------------------===//

void lua_State::closeSlots(size_t From) {
  while (Marked && Marked->Position >= From) {
    Marked = Marked->Outer;
    closeInnermost();
  }
}

void lua_toclose(lua_State *L, int Index) {
  LUAC_CROSS(lua_toclose, L, Index);
  Value Object = L->get(Index);
  if (!Object.isTruthy())
    return;
  if (!L->isRunning())
    raiseRuntimeError("lua_toclose is only supported on the running thread");
  if (findHandler(Object, Event::Close).isNil())
    raiseRuntimeError("variable '(C temporary)' got a non-closable value");
  auto *Slot = allocateObject<MarkedSlot>();
  *Slot = {L->Marked, L->position(Index)};
  pushToClose(Object);
  L->Marked = Slot;
}

void lua_closeslot(lua_State *L, int Index) {
  LUAC_CROSS(lua_closeslot, L, Index);
  L->closeSlots(L->position(Index));
  L->set(Index, {});
}
