// What belongs to the state as a whole: its version, the collector, the
// allocator and warnings.

#include "capi/State.h"
#include "execution/Native.h"
#include "stdlib/Members.h"
#include "stdlib/base/Warn.h"

#include <cstdlib>

using namespace luac::rt;

const char lua_ident[] = "$LuaVersion: " LUA_VERSION " API of luac-llvm $";

lua_Number lua_version(lua_State *) { return LUA_VERSION_NUM; }

void luaL_checkversion_(lua_State *L, lua_Number Version, size_t NumberSizes) {
  if (NumberSizes != LUAL_NUMSIZES)
    luaL_error(L, "core and library have incompatible numeric types");
  if (Version != lua_version(L))
    luaL_error(L, "version mismatch: app. needs Lua %f, library provides %f",
               Version, lua_version(L));
}

//===--- The collector ----------------------------------------------------===//

namespace {
struct CollectorOption {
  int Code;
  const char *Name;
  size_t NumArguments;
};
} // namespace

static constexpr CollectorOption CollectorOptions[] = {
    {LUA_GCSTOP, "stop", 0},           {LUA_GCRESTART, "restart", 0},
    {LUA_GCCOLLECT, "collect", 0},     {LUA_GCCOUNT, "count", 0},
    {LUA_GCCOUNTB, "count", 0},        {LUA_GCSTEP, "step", 1},
    {LUA_GCSETPAUSE, "setpause", 1},   {LUA_GCSETSTEPMUL, "setstepmul", 1},
    {LUA_GCISRUNNING, "isrunning", 0}, {LUA_GCGEN, "generational", 2},
    {LUA_GCINC, "incremental", 3}};

static int askCollector(const CollectorOption *Option, const int *Arguments) {
  LUAC_CROSS(askCollector, Option, Arguments);
  Value Reply = call(luac_builtin_collectgarbage, String::create(Option->Name),
                     Value::integer(Arguments[0]), Value::integer(Arguments[1]),
                     Value::integer(Arguments[2]))
                    .first();
  if (Reply.isNil())
    return -1;
  if (Reply.isBoolean())
    return Reply.isTruthy();
  if (Reply.isString())
    return Reply.asString()->view() == "incremental" ? LUA_GCINC : LUA_GCGEN;
  if (Option->Code == LUA_GCCOUNTB)
    return static_cast<int>(static_cast<int64_t>(Reply.asFloat() * 1024) %
                            1024);
  return static_cast<int>(Reply.asNumber());
}

int lua_gc(lua_State *, int What, ...) {
  for (const CollectorOption &Option : CollectorOptions) {
    if (Option.Code != What)
      continue;
    int Arguments[3] = {};
    va_list Rest;
    va_start(Rest, What);
    for (int &Argument : std::span(Arguments, Option.NumArguments))
      Argument = va_arg(Rest, int);
    va_end(Rest);
    return askCollector(&Option, Arguments);
  }
  return -1;
}

//===--- The allocator ----------------------------------------------------===//

static void *reallocate(void *, void *Block, size_t, size_t Size) {
  if (Size)
    return std::realloc(Block, Size);
  std::free(Block);
  return nullptr;
}

/// Only C code uses it. Lua's objects come from the collector.
static lua_Alloc Allocator = reallocate;
static void *AllocatorData;

lua_Alloc lua_getallocf(lua_State *, void **Data) {
  if (Data)
    *Data = AllocatorData;
  return Allocator;
}

void lua_setallocf(lua_State *, lua_Alloc New, void *Data) {
  Allocator = New;
  AllocatorData = Data;
}

//===--- Warnings ---------------------------------------------------------===//

void lua_setwarnf(lua_State *, lua_WarnFunction Function, void *Data) {
  Warnings = {Function, Data};
}

void lua_warning(lua_State *, const char *Piece, int Continues) {
  Warnings.emit(Piece, Continues);
}
