// Values between the stack and C, and the operators on them.

#include "capi/State.h"
#include "operators/Operators.h"

using namespace luac::rt;

//===--- Types ------------------------------------------------------------===//

int lua_type(lua_State *L, int Index) {
  Value V = L->get(Index);
  return V.isNil() && L->isNone(Index) ? LUA_TNONE : typeCode(V);
}

const char *lua_typename(lua_State *, int Type) {
  static constexpr Tag Tags[LUA_NUMTYPES] = {
      Tag::Nil,   Tag::True,     Tag::LightUserdata, Tag::Float, Tag::String,
      Tag::Table, Tag::Function, Tag::Userdata,      Tag::Thread};
  return Type == LUA_TNONE ? "no value" : typeName(Tags[Type]);
}

static Value numberAt(lua_State *L, int Index) {
  Value V = L->get(Index);
  return V.isNumber() ? V : toNumber(V);
}

int lua_isnumber(lua_State *L, int Index) {
  return numberAt(L, Index).isNumber();
}

int lua_isstring(lua_State *L, int Index) {
  Value V = L->get(Index);
  return V.isString() || V.isNumber();
}

int lua_isinteger(lua_State *L, int Index) { return L->get(Index).isInteger(); }

int lua_isuserdata(lua_State *L, int Index) {
  return typeCode(L->get(Index)) == LUA_TLIGHTUSERDATA ||
         L->get(Index).isUserdata();
}

//===--- From the stack ---------------------------------------------------===//

lua_Number lua_tonumberx(lua_State *L, int Index, int *IsNumber) {
  Value Number = numberAt(L, Index);
  if (IsNumber)
    *IsNumber = Number.isNumber();
  return Number.isNumber() ? Number.asNumber() : 0;
}

lua_Integer lua_tointegerx(lua_State *L, int Index, int *IsInteger) {
  std::optional<int64_t> Whole = toExactInteger(numberAt(L, Index));
  if (IsInteger)
    *IsInteger = Whole.has_value();
  return Whole.value_or(0);
}

int lua_toboolean(lua_State *L, int Index) { return L->get(Index).isTruthy(); }

static void convertInPlace(lua_State *L, int Index) {
  LUAC_CROSS(convertInPlace, L, Index);
  L->set(Index, numberToString(L->get(Index)));
}

const char *lua_tolstring(lua_State *L, int Index, size_t *Length) {
  if (L->get(Index).isNumber()) [[unlikely]]
    convertInPlace(L, Index);
  Value V = L->get(Index);
  if (Length)
    *Length = V.isString() ? V.asString()->size() : 0;
  return V.isString() ? V.asString()->data() : nullptr;
}

lua_Unsigned lua_rawlen(lua_State *L, int Index) {
  Value V = L->get(Index);
  if (V.isTable())
    return V.asTable()->length();
  if (V.isString())
    return V.asString()->size();
  return V.isUserdata() ? V.asUserdata()->Size : 0;
}

void *lua_touserdata(lua_State *L, int Index) {
  return lua_isuserdata(L, Index) ? addressOf(L->get(Index)) : nullptr;
}

const void *lua_topointer(lua_State *L, int Index) {
  Value V = L->get(Index);
  return V.isNumber() ? nullptr : addressOf(V);
}

//===--- To the stack -----------------------------------------------------===//

void lua_pushnil(lua_State *L) { L->push({}); }

void lua_pushnumber(lua_State *L, lua_Number N) { L->push(Value::number(N)); }

void lua_pushinteger(lua_State *L, lua_Integer N) {
  L->push(Value::integer(N));
}

void lua_pushboolean(lua_State *L, int Truth) {
  L->push(Value::boolean(Truth));
}

void lua_pushlightuserdata(lua_State *L, void *Pointer) {
  L->push(Value::lightUserdata(Pointer));
}

size_t lua_stringtonumber(lua_State *L, const char *Text) {
  std::string_view Numeral = Text;
  Value Number = parseNumber(Numeral);
  if (Number.isNil())
    return 0;
  L->push(Number);
  return Numeral.size() + 1;
}

//===--- Operators --------------------------------------------------------===//

static_assert(int(Event::Add) == LUA_OPADD && int(Event::BNot) == LUA_OPBNOT);

void lua_arith(lua_State *L, int Op) {
  LUAC_CROSS(lua_arith, L, Op);
  int First = Op == LUA_OPUNM || Op == LUA_OPBNOT ? -1 : -2;
  Value Result = arithmetic(static_cast<Event>(Op), L->get(First), L->get(-1));
  L->truncate(L->position(First));
  L->push(Result);
}

int lua_rawequal(lua_State *L, int Left, int Right) {
  return !L->isNone(Left) && !L->isNone(Right) &&
         rawEqual(L->get(Left), L->get(Right));
}

int lua_compare(lua_State *L, int Left, int Right, int Op) {
  LUAC_CROSS(lua_compare, L, Left, Right, Op);
  if (L->isNone(Left) || L->isNone(Right))
    return false;
  Value A = L->get(Left), B = L->get(Right);
  return Op == LUA_OPEQ ? equal(A, B)
                        : compare(Op == LUA_OPLT ? Event::Lt : Event::Le, A, B);
}

void lua_concat(lua_State *L, int Count) {
  LUAC_CROSS(lua_concat, L, Count);
  if (Count == 1)
    return;
  Value Result = Count ? concat(L->last(Count)) : String::create("");
  L->truncate(L->Top - Count);
  L->push(Result);
  safePoint();
}

void lua_len(lua_State *L, int Index) {
  LUAC_CROSS(lua_len, L, Index);
  L->push(length(L->get(Index)));
}

lua_Integer luaL_len(lua_State *L, int Index) {
  LUAC_CROSS(luaL_len, L, Index);
  std::optional<int64_t> Whole =
      toExactInteger(toNumber(length(L->get(Index))));
  if (!Whole)
    raiseLibraryError("object length is not an integer");
  return *Whole;
}
