// Making strings: from bytes, from formats and in buffers.

#include "capi/State.h"
#include "execution/Native.h"
#include "objects/StringBuilder.h"
#include "stdlib/Arguments.h"
#include "stdlib/Members.h"

#include <algorithm>

using namespace luac::rt;

static const char *pushString(lua_State *L, const String *New) {
  L->push(New);
  safePoint();
  return New->data();
}

const char *lua_pushlstring(lua_State *L, const char *Bytes, size_t Length) {
  LUAC_CROSS(lua_pushlstring, L, Bytes, Length);
  return pushString(L, String::create({Length ? Bytes : "", Length}));
}

const char *lua_pushstring(lua_State *L, const char *Text) {
  if (Text)
    return lua_pushlstring(L, Text, std::strlen(Text));
  lua_pushnil(L);
  return nullptr;
}

const char *luaL_tolstring(lua_State *L, int Index, size_t *Length) {
  LUAC_CROSS(luaL_tolstring, L, Index, Length);
  pushString(L, toDisplayString(L->get(Index)));
  return lua_tolstring(L, -1, Length);
}

//===--- Formats ----------------------------------------------------------===//

static void appendConversion(StringBuilder &Out, char Letter, va_list *Rest) {
  switch (Letter) {
  case '%':
    return Out.append('%');
  case 'c':
    return Out.append(static_cast<char>(va_arg(*Rest, int)));
  case 'd':
    return Out.appendValue(Value::integer(va_arg(*Rest, int)));
  case 'f':
    return Out.appendValue(Value::number(va_arg(*Rest, lua_Number)));
  case 'I':
    return Out.appendValue(Value::integer(va_arg(*Rest, lua_Integer)));
  case 'p':
    return Out.appendFormat("%p", va_arg(*Rest, void *));
  case 's': {
    const char *Text = va_arg(*Rest, const char *);
    return Out.append(Text ? Text : "(null)");
  }
  case 'U': {
    Value Code = Value::integer(va_arg(*Rest, long));
    return Out.appendValue(call(luac_builtin_utf8_char, Code).first());
  }
  default:
    raiseRuntimeError("invalid option '%%%c' to 'lua_pushfstring'", Letter);
  }
}

static const char *pushFormatted(lua_State *L, const char *Format,
                                 va_list *Rest) {
  LUAC_CROSS(pushFormatted, L, Format, Rest);
  StringBuilder Out;
  for (; *Format; ++Format) {
    if (*Format == '%')
      appendConversion(Out, *++Format, Rest);
    else
      Out.append(*Format);
  }
  return pushString(L, Out.finish());
}

const char *lua_pushvfstring(lua_State *L, const char *Format,
                             va_list Arguments) {
  va_list Rest;
  va_copy(Rest, Arguments);
  const char *Text = pushFormatted(L, Format, &Rest);
  va_end(Rest);
  return Text;
}

const char *lua_pushfstring(lua_State *L, const char *Format, ...) {
  va_list Rest;
  va_start(Rest, Format);
  const char *Text = pushFormatted(L, Format, &Rest);
  va_end(Rest);
  return Text;
}

//===--- Buffers ----------------------------------------------------------===//

// A buffer has one slot, with a light userdata. Once its bytes are in collected
// memory, that is an anchor for them.

void luaL_buffinit(lua_State *L, luaL_Buffer *B) {
  B->b = B->init.b;
  B->size = sizeof B->init.b;
  B->n = 0;
  B->L = L;
  lua_pushlightuserdata(L, B->b);
}

static void growBuffer(luaL_Buffer *B, size_t Extra, int Slot) {
  LUAC_CROSS(growBuffer, B, Extra, Slot);
  if (Extra > SIZE_MAX - B->n)
    raiseLibraryError("buffer too large");
  size_t Size = std::max(B->n + Extra, B->size * 2);
  auto *Bytes = static_cast<char *>(allocateBytes(Size));
  std::copy_n(B->b, B->n, Bytes);
  B->L->set(Slot, Value::anchor(Bytes));
  B->b = Bytes;
  B->size = Size;
}

static char *makeRoom(luaL_Buffer *B, size_t Extra, int Slot) {
  if (Extra > B->size - B->n) [[unlikely]]
    growBuffer(B, Extra, Slot);
  return B->b + B->n;
}

char *luaL_prepbuffsize(luaL_Buffer *B, size_t Extra) {
  return makeRoom(B, Extra, -1);
}

char *luaL_buffinitsize(lua_State *L, luaL_Buffer *B, size_t Size) {
  luaL_buffinit(L, B);
  return luaL_prepbuffsize(B, Size);
}

void luaL_addlstring(luaL_Buffer *B, const char *Bytes, size_t Length) {
  copyText(luaL_prepbuffsize(B, Length), {Bytes, Length});
  luaL_addsize(B, Length);
}

void luaL_addstring(luaL_Buffer *B, const char *Text) {
  luaL_addlstring(B, Text, std::strlen(Text));
}

void luaL_addvalue(luaL_Buffer *B) {
  size_t Length;
  const char *Bytes = lua_tolstring(B->L, -1, &Length);
  copyText(makeRoom(B, Length, -2), {Bytes, Length});
  luaL_addsize(B, Length);
  B->L->pop();
}

void luaL_pushresult(luaL_Buffer *B) {
  lua_pushlstring(B->L, B->b, B->n);
  lua_replace(B->L, -2);
}

void luaL_pushresultsize(luaL_Buffer *B, size_t Added) {
  luaL_addsize(B, Added);
  luaL_pushresult(B);
}

void luaL_addgsub(luaL_Buffer *B, const char *Text, const char *From,
                  const char *To) {
  std::string_view Rest = Text, Unwanted = From;
  for (size_t At; !Unwanted.empty() && (At = Rest.find(From)) != Rest.npos;) {
    luaL_addlstring(B, Rest.data(), At);
    luaL_addstring(B, To);
    Rest.remove_prefix(At + Unwanted.size());
  }
  luaL_addlstring(B, Rest.data(), Rest.size());
}

const char *luaL_gsub(lua_State *L, const char *Text, const char *From,
                      const char *To) {
  luaL_Buffer Result;
  luaL_buffinit(L, &Result);
  luaL_addgsub(&Result, Text, From, To);
  luaL_pushresult(&Result);
  return lua_tostring(L, -1);
}
