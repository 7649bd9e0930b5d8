// The runtime opens every library at once, but a host's state starts with none
// and may never ask for some. So they are put aside, and handed back from here.

#include "capi/Host.h"
#include "execution/Program.h"
#include "meta/Metatable.h"
#include "stdlib/Library.h"

using namespace luac::rt;

// What the globals and package.loaded held. Null unless there is a host.
static Table *WithheldGlobals, *WithheldModules;
static Table *StringMetatable;

static Value anyString() { return {Tag::String, 0}; }

/// Returns a table with all that From had.
static Table *takeFields(Table *From) {
  Table *Taken = Table::create();
  Value Key, Field;
  for (uint64_t Cursor = 0; From->next(Cursor, Key, Field);) {
    Taken->set(Key, Field);
    From->set(Key, {});
  }
  return Taken;
}

void luac::rt::withholdLibraries() {
  WithheldGlobals = takeFields(globals());
  WithheldModules = takeFields(loadedModules());
  StringMetatable = typeMetatable(Tag::String);
  attachMetatable(anyString(), nullptr);
}

/// The functions that `package` brings with it, or else all but those.
static void restoreGlobals(bool OfPackage) {
  LUAC_CROSS(restoreGlobals, OfPackage);
  if (!WithheldGlobals)
    return;
  Value Key, Field;
  for (uint64_t Cursor = 0; WithheldGlobals->next(Cursor, Key, Field);) {
    bool IsLibrary = Field.isTable() && Field.asTable() != globals();
    if (!IsLibrary && (Key.asString()->view() == "require") == OfPackage)
      globals()->setString(Key.asString(), Field, /*IsComputed=*/false);
  }
}

static int pushLibrary(lua_State *L, const char *Name) {
  LUAC_CROSS(pushLibrary, L, Name);
  L->push(
      (WithheldModules ? WithheldModules : loadedModules())->getField(Name));
  return 1;
}

int luaopen_base(lua_State *L) {
  restoreGlobals(/*OfPackage=*/false);
  return pushLibrary(L, LUA_GNAME);
}

int luaopen_package(lua_State *L) {
  restoreGlobals(/*OfPackage=*/true);
  return pushLibrary(L, LUA_LOADLIBNAME);
}

int luaopen_string(lua_State *L) {
  LUAC_CROSS(luaopen_string, L);
  if (StringMetatable)
    attachMetatable(anyString(), StringMetatable);
  return pushLibrary(L, LUA_STRLIBNAME);
}

int luaopen_coroutine(lua_State *L) { return pushLibrary(L, LUA_COLIBNAME); }
int luaopen_debug(lua_State *L) { return pushLibrary(L, LUA_DBLIBNAME); }
int luaopen_io(lua_State *L) { return pushLibrary(L, LUA_IOLIBNAME); }
int luaopen_math(lua_State *L) { return pushLibrary(L, LUA_MATHLIBNAME); }
int luaopen_os(lua_State *L) { return pushLibrary(L, LUA_OSLIBNAME); }
int luaopen_table(lua_State *L) { return pushLibrary(L, LUA_TABLIBNAME); }
int luaopen_utf8(lua_State *L) { return pushLibrary(L, LUA_UTF8LIBNAME); }

void luaL_openlibs(lua_State *L) {
  static constexpr luaL_Reg All[] = {
      {LUA_GNAME, luaopen_base},          {LUA_LOADLIBNAME, luaopen_package},
      {LUA_COLIBNAME, luaopen_coroutine}, {LUA_DBLIBNAME, luaopen_debug},
      {LUA_IOLIBNAME, luaopen_io},        {LUA_MATHLIBNAME, luaopen_math},
      {LUA_OSLIBNAME, luaopen_os},        {LUA_STRLIBNAME, luaopen_string},
      {LUA_TABLIBNAME, luaopen_table},    {LUA_UTF8LIBNAME, luaopen_utf8}};
  // Few callers check what luaL_newstate returned.
  if (!L)
    exitForSecondState();
  for (auto [Name, Open] : All) {
    luaL_requiref(L, Name, Open, /*glb=*/true);
    lua_pop(L, 1);
  }
}
