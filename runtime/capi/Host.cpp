// The host stays on its own stack. The main stack runs a loop that serves its
// requests, so to Lua code it looks as if the host were a C function.

#include "capi/Host.h"

#include "execution/Program.h"
#include "stdlib/Library.h"

#include <atomic>
#include <cstdlib>

using namespace luac::rt;

/// Defined by --embed.
extern "C" [[gnu::weak]] const Program luac_program;

static int reportPanic(lua_State *L) {
  const char *Message = lua_type(L, -1) == LUA_TSTRING
                            ? lua_tostring(L, -1)
                            : "error object is not a string";
  std::fprintf(stderr, "PANIC: unprotected error in call to Lua API (%s)\n",
               Message);
  return 0;
}

static lua_CFunction Panic;

lua_CFunction lua_atpanic(lua_State *, lua_CFunction New) {
  return std::exchange(Panic, New);
}

/// On the host's stack, so that the function may leave by a long jump.
static void panic(const void *) {
  if (Panic)
    Panic(MainCoroutine.View);
  std::abort();
}

static void serveHost(Arrival From) {
  setStackLimit(MainStack.limit());
  initializeProgram(luac_program);
  Frame Outermost;
  Outermost.enter(&CallBarrier, nullptr);
  openLibraries();
  startAPI();
  withholdLibraries();
  lua_gc(MainCoroutine.View, LUA_GCINC, 0, 0, 0);

  auto Serve = [&] {
    for (;; From = runCSide(From.fctx))
      serve(From);
  };
  for (Value Error; !protect(Serve, Error);) {
    static constexpr Request Errand = {panic, nullptr};
    MainCoroutine.View->push(Error);
    From = runCSide(From.fctx, &Errand);
  }
}

static const char *whyNoState() {
  static std::atomic_flag IsTaken;
  if (IsTaken.test_and_set() || TheProgram)
    return "a process can create only one Lua state";
  if (!&luac_program)
    return "a host needs a Lua object that was compiled with --embed";
  if (luac_program.Version != ABIVersion)
    return "the Lua object was compiled by another version of luac-llvm than "
           "its runtime; compile it again";
  MainStack = NativeStack::map();
  return MainStack.Low ? nullptr : "not enough memory to start";
}

static lua_State *mainState() { return MainCoroutine.View; }

static lua_State *createMainState() {
  // The state's own thread might wait for ever for one that failed to start.
  if (TheProgram && !ownsState())
    exitForSecondState();
  if (const char *Reason = whyNoState()) {
    complain(Reason);
    return nullptr;
  }
  awaitRequestsAt(
      makeContext(MainStack.High, MainStack.High - MainStack.Low, serveHost));
  return crossTo(mainState);
}

lua_State *lua_newstate(lua_Alloc Allocator, void *Data) {
  lua_State *L = createMainState();
  if (L) {
    lua_setallocf(L, Allocator, Data);
    lua_setwarnf(L, nullptr, nullptr);
  }
  return L;
}

lua_State *luaL_newstate() {
  lua_State *L = createMainState();
  if (L)
    lua_atpanic(L, reportPanic);
  return L;
}

void lua_close(lua_State *L) {
  if (!L)
    exitForSecondState();
  LUAC_CROSS(lua_close, L);
  closeState();
  forbidCrossing("the Lua state was used after lua_close");
}

/// The driver puts an empty chunk before it.
Closure *luac::rt::findEmbeddedScript(std::string_view Path) {
  if (TheProgram != &luac_program)
    return nullptr;
  const Module &Script = bundledModules()[1];
  std::string_view Own = Script.Path->view();
  if (Path.starts_with("./"))
    Path.remove_prefix(2);
  if (!Own.ends_with(Path))
    return nullptr;
  Own.remove_suffix(Path.size());
  return Own.empty() || Own.back() == '/' ? instantiate(Script) : nullptr;
}
