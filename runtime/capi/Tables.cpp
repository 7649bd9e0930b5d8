// Tables, userdata and their metatables.

#include "capi/State.h"
#include "execution/Program.h"
#include "meta/Metatable.h"
#include "operators/Operators.h"

#include <algorithm>

using namespace luac::rt;

static int pushAndTell(lua_State *L, Value V) {
  L->push(V);
  return typeCode(V);
}

static Table *tableAt(lua_State *L, int Index) {
  return L->get(Index).asTable();
}

static Value pointerKey(const void *Pointer) {
  return Value::lightUserdata(Pointer);
}

/// Only code that is loaded later sees these globals. Compiled code keeps the
/// table that it started with.
static Value currentGlobals() { return Registry->getInteger(LUA_RIDX_GLOBALS); }

//===--- Reading ----------------------------------------------------------===//

int lua_getglobal(lua_State *L, const char *Name) {
  LUAC_CROSS(lua_getglobal, L, Name);
  return pushAndTell(L, index(currentGlobals(), String::create(Name)));
}

int lua_gettable(lua_State *L, int Index) {
  LUAC_CROSS(lua_gettable, L, Index);
  Value Found = index(L->get(Index), L->get(-1));
  L->pop();
  return pushAndTell(L, Found);
}

int lua_getfield(lua_State *L, int Index, const char *Key) {
  LUAC_CROSS(lua_getfield, L, Index, Key);
  return pushAndTell(L, index(L->get(Index), String::create(Key)));
}

int lua_geti(lua_State *L, int Index, lua_Integer Key) {
  LUAC_CROSS(lua_geti, L, Index, Key);
  return pushAndTell(L, index(L->get(Index), Value::integer(Key)));
}

int lua_rawget(lua_State *L, int Index) {
  const Table *T = tableAt(L, Index);
  return pushAndTell(L, T->get(L->pop()));
}

int lua_rawgeti(lua_State *L, int Index, lua_Integer Key) {
  return pushAndTell(L, tableAt(L, Index)->getInteger(Key));
}

int lua_rawgetp(lua_State *L, int Index, const void *Key) {
  return pushAndTell(L, tableAt(L, Index)->get(pointerKey(Key)));
}

int lua_next(lua_State *L, int Index) {
  const Table *T = tableAt(L, Index);
  std::optional<uint64_t> Cursor = T->cursorAfter(L->get(-1));
  if (!Cursor) [[unlikely]] {
    LUAC_CROSS(lua_next, L, Index);
    raiseRuntimeError("invalid key to 'next'");
  }
  Value Key = L->pop(), Field;
  if (!T->next(*Cursor, Key, Field))
    return false;
  L->push(Key);
  L->push(Field);
  return true;
}

//===--- Writing ----------------------------------------------------------===//

void lua_createtable(lua_State *L, int NumElements, int NumFields) {
  LUAC_CROSS(lua_createtable, L, NumElements, NumFields);
  L->push(Table::create(std::max(NumElements, 0), std::max(NumFields, 0)));
  safePoint();
}

/// Stores the value at the top, and pops it.
static void storeTop(lua_State *L, Value Object, Value Key) {
  setIndex(Object, Key, L->get(-1));
  L->pop();
}

void lua_setglobal(lua_State *L, const char *Name) {
  LUAC_CROSS(lua_setglobal, L, Name);
  storeTop(L, currentGlobals(), String::create(Name));
}

void lua_settable(lua_State *L, int Index) {
  LUAC_CROSS(lua_settable, L, Index);
  storeTop(L, L->get(Index), L->get(-2));
  L->pop();
}

void lua_setfield(lua_State *L, int Index, const char *Key) {
  LUAC_CROSS(lua_setfield, L, Index, Key);
  storeTop(L, L->get(Index), String::create(Key));
}

void lua_seti(lua_State *L, int Index, lua_Integer Key) {
  LUAC_CROSS(lua_seti, L, Index, Key);
  storeTop(L, L->get(Index), Value::integer(Key));
}

void lua_rawset(lua_State *L, int Index) {
  LUAC_CROSS(lua_rawset, L, Index);
  tableAt(L, Index)->set(L->get(-2), L->get(-1));
  L->truncate(L->Top - 2);
}

void lua_rawseti(lua_State *L, int Index, lua_Integer Key) {
  LUAC_CROSS(lua_rawseti, L, Index, Key);
  tableAt(L, Index)->setInteger(Key, L->get(-1));
  L->pop();
}

void lua_rawsetp(lua_State *L, int Index, const void *Key) {
  LUAC_CROSS(lua_rawsetp, L, Index, Key);
  tableAt(L, Index)->set(pointerKey(Key), L->get(-1));
  L->pop();
}

//===--- References -------------------------------------------------------===//

/// Holds the first free reference, which holds the next, and so on to zero.
static constexpr int FreeReferences = LUA_RIDX_LAST + 1;

int luaL_ref(lua_State *L, int Index) {
  LUAC_CROSS(luaL_ref, L, Index);
  Table *T = tableAt(L, Index);
  Value Kept = L->pop();
  if (Kept.isNil())
    return LUA_REFNIL;
  int64_t Reference = T->getInteger(FreeReferences).asInteger();
  T->setInteger(FreeReferences,
                Reference ? T->getInteger(Reference) : Value::integer(0));
  if (!Reference)
    Reference = T->length() + 1;
  T->setInteger(Reference, Kept);
  return static_cast<int>(Reference);
}

void luaL_unref(lua_State *L, int Index, int Reference) {
  if (Reference < 0)
    return;
  LUAC_CROSS(luaL_unref, L, Index, Reference);
  Table *T = tableAt(L, Index);
  T->setInteger(Reference, T->getInteger(FreeReferences));
  T->setInteger(FreeReferences, Value::integer(Reference));
}

//===--- Userdata ---------------------------------------------------------===//

void *lua_newuserdatauv(lua_State *L, size_t Size, int NumValues) {
  LUAC_CROSS(lua_newuserdatauv, L, Size, NumValues);
  if (Size > MaxStringLength)
    raiseRuntimeError("memory allocation error: block too big");
  Userdata *New = Userdata::create(Size, NumValues);
  L->push(New);
  safePoint();
  return New->data();
}

int lua_getiuservalue(lua_State *L, int Index, int Number) {
  if (const Cell *Found = L->get(Index).asUserdata()->findValue(Number))
    return pushAndTell(L, Found->get());
  L->push({});
  return LUA_TNONE;
}

int lua_setiuservalue(lua_State *L, int Index, int Number) {
  Cell *Found = L->get(Index).asUserdata()->findValue(Number);
  Value V = L->pop();
  if (Found)
    Found->set(V);
  return Found != nullptr;
}

//===--- Metatables -------------------------------------------------------===//

int lua_getmetatable(lua_State *L, int Index) {
  if (!metatableOf(L->get(Index)))
    return false;
  LUAC_CROSS(lua_getmetatable, L, Index);
  L->push(exposeMetatable(L->get(Index)));
  return true;
}

int lua_setmetatable(lua_State *L, int Index) {
  LUAC_CROSS(lua_setmetatable, L, Index);
  setMetatable(L->get(Index), tableAt(L, -1));
  L->pop();
  return true;
}

int luaL_getmetafield(lua_State *L, int Index, const char *Name) {
  const Table *Metatable = metatableOf(L->get(Index));
  if (!Metatable)
    return LUA_TNIL;
  LUAC_CROSS(luaL_getmetafield, L, Index, Name);
  Value Field = Metatable->getField(Name);
  return Field.isNil() ? LUA_TNIL : pushAndTell(L, Field);
}

int luaL_callmeta(lua_State *L, int Index, const char *Name) {
  int Object = lua_absindex(L, Index);
  bool HasHandler = luaL_getmetafield(L, Object, Name) != LUA_TNIL;
  if (HasHandler) {
    lua_pushvalue(L, Object);
    lua_call(L, 1, 1);
  }
  return HasHandler;
}

int luaL_newmetatable(lua_State *L, const char *Name) {
  LUAC_CROSS(luaL_newmetatable, L, Name);
  String *Key = String::create(Name);
  Value Metatable = index(Registry, Key);
  bool IsNew = Metatable.isNil();
  if (IsNew) {
    Metatable = Table::create(0, Shape::MaxEmptyCapacity);
    Metatable.asTable()->set(eventName(Event::Name), Key);
    setIndex(Registry, Key, Metatable);
  }
  L->push(Metatable);
  return IsNew;
}

void luaL_setmetatable(lua_State *L, const char *Name) {
  luaL_getmetatable(L, Name);
  lua_setmetatable(L, -2);
}

void *luaL_testudata(lua_State *L, int Index, const char *Name) {
  LUAC_CROSS(luaL_testudata, L, Index, Name);
  void *Block = lua_touserdata(L, Index);
  const Table *Metatable = metatableOf(L->get(Index));
  return Block && Metatable &&
                 index(Registry, String::create(Name)).isIdentical(Metatable)
             ? Block
             : nullptr;
}
