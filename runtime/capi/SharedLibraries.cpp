// Loading C modules at run time. One for Windows would be bound to the
// interpreter's DLL, so there is none to load there.

#include "capi/Modules.h"

#ifdef _WIN32

void luac_allow_c_libraries() {}

#else

#include "capi/CFunction.h"
#include "stdlib/package/Require.h"

#include <algorithm>
#include <dlfcn.h>
#include <link.h>
#include <sys/auxv.h>

using namespace luac::rt;

/// The linker exports only what it takes from the archive. So here is something
/// from each file of the API.
[[gnu::used]] static constexpr struct {
  decltype(luaL_argerror) *Arguments = luaL_argerror;
  decltype(lua_callk) *Calls = lua_callk;
  decltype(lua_load) *Chunks = lua_load;
  decltype(lua_getinfo) *Debug = lua_getinfo;
  decltype(lua_close) *Host = lua_close;
  decltype(luaL_setfuncs) *Libraries = luaL_setfuncs;
  decltype(lua_gc) *Services = lua_gc;
  decltype(lua_gettop) *Stack = lua_gettop;
  decltype(luaL_openlibs) *StandardLibraries = luaL_openlibs;
  decltype(lua_pushstring) *Strings = lua_pushstring;
  decltype(lua_gettable) *Tables = lua_gettable;
  decltype(lua_tocfunction) *Thunks = lua_tocfunction;
  decltype(lua_type) *Values = lua_type;
} WholeAPI;

static Results failAt(const char *Step) {
  const char *Reason = dlerror();
  return Results::of({Value(),
                      String::create(Reason ? Reason : "unknown error"),
                      String::create(Step)});
}

/// Libraries stay loaded: a finalizer may need one until the process ends.
static Results loadFunction(const char *Path, const char *Symbol) {
  bool OnlyLinks = *Symbol == '*';
  void *Library = dlopen(Path, RTLD_NOW | (OnlyLinks ? RTLD_GLOBAL : 0));
  if (!Library)
    return failAt("open");
  if (OnlyLinks)
    return Value::boolean(true);
  void *Function = dlsym(Library, Symbol);
  if (!Function)
    return failAt("init");
  return Value(lightClosure(reinterpret_cast<lua_CFunction>(Function)));
}

/// A build system may have linked statically without the driver.
static bool isDynamicallyLinked() {
  const auto *Headers =
      reinterpret_cast<const ElfW(Phdr) *>(getauxval(AT_PHDR));
  return std::any_of(Headers, Headers + getauxval(AT_PHNUM),
                     [](auto &Header) { return Header.p_type == PT_INTERP; });
}

void luac_allow_c_libraries() {
  if (!isDynamicallyLinked())
    return;
  startAPI();
  LoadCFunction = loadFunction;
}

#endif
