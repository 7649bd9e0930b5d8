// Loading and dumping, by way of the library's own functions.

#include "capi/Host.h"
#include "execution/Native.h"
#include "objects/StringBuilder.h"
#include "stdlib/Members.h"

using namespace luac::rt;

static Value optionalText(const char *Text) {
  return Text ? Value(String::create(Text)) : Value();
}

static Value loadedEnvironment() {
  return Registry->getInteger(LUA_RIDX_GLOBALS);
}

/// Pushes the function or the message. Any fault of a text is one of syntax.
static int pushLoaded(lua_State *L, Results Loaded) {
  bool Succeeded = Loaded.first().isFunction();
  Value Outcome = Loaded[Succeeded ? 0 : 1];
  L->push(Outcome);
  if (Succeeded)
    return LUA_OK;
  return errorStatus(Outcome) == LUA_ERRMEM ? LUA_ERRMEM : LUA_ERRSYNTAX;
}

int luaL_loadbufferx(lua_State *L, const char *Bytes, size_t Size,
                     const char *Name, const char *Mode) {
  LUAC_CROSS(luaL_loadbufferx, L, Bytes, Size, Name, Mode);
  Results Loaded;
  auto Load = [&] {
    Loaded = call(luac_builtin_load, String::create({Bytes, Size}),
                  String::create(Name ? Name : "?"), optionalText(Mode),
                  loadedEnvironment());
  };
  if (Value Error; !protect(Load, Error))
    Loaded = Results::of({Value(), Error});
  return pushLoaded(L, Loaded);
}

int luaL_loadstring(lua_State *L, const char *Text) {
  return luaL_loadbuffer(L, Text, std::strlen(Text), Text);
}

int lua_load(lua_State *L, lua_Reader Read, void *Source, const char *Name,
             const char *Mode) {
  LUAC_CROSS(lua_load, L, Read, Source, Name, Mode);
  StringBuilder Text;
  auto ReadAll = [&] {
    // It takes two barriers, because a yield does not look at the innermost
    // frame.
    Frame Barriers[2];
    for (Frame &Barrier : Barriers)
      Barrier.enter(&CallBarrier, nullptr);
    size_t Size = 0;
    for (const char *Piece; (Piece = Read(L, Source, &Size)) && Size;)
      Text.append({Piece, Size});
    Barriers[1].leave();
    Barriers[0].leave();
  };
  size_t Top = L->Top;
  // As with `load`, a reader's error passes through the enclosing handler.
  Value Handler = luac_state.Trap ? luac_state.Trap->MessageHandler : Value();
  if (Value Error; !protect(ReadAll, Error, Handler)) {
    L->truncate(Top);
    L->push(Error);
    return errorStatus(Error);
  }
  return luaL_loadbufferx(L, Text.view().data(), Text.size(), Name, Mode);
}

int luaL_loadfilex(lua_State *L, const char *Path, const char *Mode) {
  LUAC_CROSS(luaL_loadfilex, L, Path, Mode);
  if (Closure *Compiled = Path ? findEmbeddedScript(Path) : nullptr)
    return pushLoaded(L, Value(Compiled));
  int Status = pushLoaded(L, call(luac_builtin_loadfile, optionalText(Path),
                                  optionalText(Mode), loadedEnvironment()));
  if (Status != LUA_ERRSYNTAX)
    return Status;
  std::string_view Message = lua_tostring(L, -1);
  return Message.starts_with("cannot open ") ||
                 Message.starts_with("cannot read ")
             ? LUA_ERRFILE
             : Status;
}

int lua_dump(lua_State *L, lua_Writer Write, void *Sink, int Strips) {
  LUAC_CROSS(lua_dump, L, Write, Sink, Strips);
  Value Function = L->get(-1);
  if (!Function.isFunction() || !Function.asFunction()->Info)
    return 1;
  // The writer may collect, and owns the stack.
  const String *volatile Dump =
      call(luac_builtin_string_dump, Function, Value::boolean(Strips))
          .first()
          .asString();
  return Write(L, Dump->data(), Dump->size(), Sink);
}
