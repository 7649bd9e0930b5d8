#include "capi/State.h"

#include "capi/CFunction.h"
#include "capi/Resources.h"
#include "capi/Threads.h"
#include "execution/Native.h"
#include "stdlib/Members.h"
#include "stdlib/io/File.h"

#include <algorithm>
#include <gc/gc.h>
#include <gc/gc_inline.h>

using namespace luac::rt;

Table *luac::rt::Registry;

namespace {

struct StateWithExtraSpace {
  /// Room enough to keep the state aligned. The extra space is at its end.
  alignas(lua_State) char Before[std::max(LUA_EXTRASPACE, alignof(lua_State))];
  lua_State State;
};

} // namespace

/// A coroutine holds an object by any pointer into it.
lua_State *luac::rt::createState(Coroutine &Thread) {
  lua_State *L = &allocateObject<StateWithExtraSpace>()->State;
  L->Thread = &Thread;
  if (lua_State *Main = MainCoroutine.View)
    std::memcpy(lua_getextraspace(L), lua_getextraspace(Main), LUA_EXTRASPACE);
  if (L->isIdle() && Thread.Payload.isFunction())
    L->push(Thread.Payload);
  return Thread.View = L;
}

int luac::rt::errorStatus(Value Error) {
  if (!Error.isString())
    return LUA_ERRRUN;
  if (Error.asString() == OutOfMemoryMessage)
    return LUA_ERRMEM;
  return Error.asString()->view() == "error in error handling" ? LUA_ERRERR
                                                               : LUA_ERRRUN;
}

//===--- Slots ------------------------------------------------------------===//

Value lua_State::getPseudo(int Index) const {
  if (Index == LUA_REGISTRYINDEX)
    return Registry;
  const Cell *Found = upvalue(Index);
  return Found ? Found->get() : Value();
}

void lua_State::set(int Index, Value V) {
  if (Index > LUA_REGISTRYINDEX)
    Values[position(Index)] = V;
  else
    upvalue(Index)->set(V);
}

bool lua_State::tryReserve(size_t Count) {
  constexpr size_t Limit = LUAI_MAXSTACK;
  if (Count <= Capacity - Top)
    return true;
  if (Count > Limit - Top)
    return false;
  size_t Grown = std::clamp(2 * Capacity + LUA_MINSTACK, Top + Count, Limit);
  auto *New = static_cast<Value *>(
      tryAllocate(Grown * sizeof(Value), GC_I_NORMAL, nullptr));
  if (!New)
    return false;
  std::copy_n(Values, Top, New);
  Values = New;
  Capacity = Grown;
  return true;
}

void lua_State::grow(size_t Count) {
  if (Count > LUAI_MAXSTACK - Top)
    raiseStackOverflow();
  if (!tryReserve(Count))
    raiseOutOfMemory();
}

void luac::rt::growAndPush(lua_State *L, Value V) {
  LUAC_CROSS(growAndPush, L, V);
  L->reserve(1);
  L->push(V);
}

void lua_State::pushResults(Results Given, int Wanted) {
  size_t Count = Wanted == LUA_MULTRET ? Given.size() : Wanted;
  LiveTransfer = Given.size();
  reserve(Count);
  LiveTransfer = 0;
  for (size_t I = 0; I < Count; ++I)
    Values[Top++] = Given[I];
}

bool lua_State::isIdle() const {
  return !Thread->Home && (Thread->TheStatus == Coroutine::Status::Suspended ||
                           Thread->TheStatus == Coroutine::Status::Finished);
}

//===--- Starting ---------------------------------------------------------===//

static Results closeForeignFile(FileHandle &Handle, lua_CFunction Close) {
  return callInPlace(Close, static_cast<Userdata *>(GC_base(&Handle)));
}

/// The body of the `closef` that C code finds in the io library's files.
static int closeOwnFile(lua_State *L, FileHandle::Closer *With) {
  LUAC_CROSS(closeOwnFile, L, With);
  Results Closed =
      With(*static_cast<FileHandle *>(luaL_checkudata(L, 1, LUA_FILEHANDLE)));
  L->pushResults(Closed);
  return static_cast<int>(Closed.size());
}

void luac::rt::startAPI() {
  static StateWithExtraSpace Main;
  if (MainCoroutine.View)
    return;
  claimThread();
  Main.State.Thread = &MainCoroutine;
  MainCoroutine.View = &Main.State;
  Registry = call(luac_builtin_debug_getregistry).first().asTable();
  startCFunctions();
  startThreads();
  watchResources();
  CloseForeignFile = closeForeignFile;
  CloseOwnFileForC = closeOwnFile;
}
