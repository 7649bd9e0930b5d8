// The debug interface.

#include "stdlib/debug/Debug.h"
#include "capi/CFunction.h"
#include "execution/Locals.h"
#include "objects/StringBuilder.h"
#include "stdlib/Members.h"
#include "stdlib/debug/Traceback.h"

#include <algorithm>

using namespace luac::rt;

/// A copy with a zero after it, which lasts as long as any function with that
/// name in it could.
static const char *keepName(std::string_view Name) {
  static Table *Kept;
  if (!Kept)
    Kept = Table::create();
  String *Key = String::create(Name);
  if (Kept->getString(Key).isNil())
    Kept->setString(Key, Key);
  return Kept->getString(Key).asString()->data();
}

//===--- Levels -----------------------------------------------------------===//

static Frame *innermostFrame(lua_State *L) {
  return L->isRunning() ? luac_state.Top : L->Thread->State.Top;
}

static StackLevel levelFrom(lua_State *L, const Frame *Innermost, int Number) {
  if (!Innermost || Number < 0)
    return StackLevel(nullptr);
  uintptr_t Offset = L->isRunning() ? 0 : L->Thread->frameOffset();
  StackLevel Level(Innermost, Offset);
  // The frame that serves a host's requests belongs to no function.
  if (!Level.info() && !Level.function())
    Level = Level.caller();
  return Level.outer(Number);
}

static StackLevel levelOf(lua_State *L, int Number) {
  return levelFrom(L, innermostFrame(L), Number);
}

/// A record's `i_ci` is the innermost frame, and its `event` the number of the
/// level. This bit of `i_ci` says that it is a hook's record, and of level 0.
static constexpr uintptr_t IsOfHook = 1;

static StackLevel levelOf(lua_State *L, const lua_Debug &Record) {
  auto Word = reinterpret_cast<uintptr_t>(Record.i_ci);
  return levelFrom(L, reinterpret_cast<Frame *>(Word & ~IsOfHook),
                   Word & IsOfHook ? 0 : Record.event);
}

int lua_getstack(lua_State *L, int Number, lua_Debug *Record) {
  Record->i_ci = reinterpret_cast<CallInfo *>(innermostFrame(L));
  Record->event = Number;
  return static_cast<bool>(levelOf(L, Number));
}

void luaL_where(lua_State *L, int Number) {
  LUAC_CROSS(luaL_where, L, Number);
  StringBuilder Position;
  if (StackLevel Level = levelOf(L, Number); Level && Level.line() > 0) {
    appendShortSource(Position, sourceOf(*Level.info()));
    Position.appendFormat(":%d: ", Level.line());
  }
  L->push(Position.finish());
}

void luaL_traceback(lua_State *L, lua_State *Traced, const char *Message,
                    int First) {
  LUAC_CROSS(luaL_traceback, L, Traced, Message, First);
  StringBuilder Text;
  if (Message)
    Text.appendFormat("%s\n", Message);
  appendTraceback(Text, levelOf(Traced, First), First);
  L->push(Text.finish());
}

//===--- lua_getinfo ------------------------------------------------------===//

static void describeSource(lua_Debug &Record, const FunctionInfo *Info) {
  std::string_view Source = Info ? sourceOf(*Info) : "=[C]";
  Record.source = Source.data();
  Record.srclen = Source.size();
  StringBuilder Short;
  appendShortSource(Short, Source);
  *copyText(Record.short_src, Short.view()) = '\0';
  Record.linedefined = Info ? static_cast<int>(Info->Line) : -1;
  Record.lastlinedefined = Info ? static_cast<int>(Info->LastLine) : -1;
  Record.what = !Info ? "C" : Info->Line ? "Lua" : "main";
}

static void describeParameters(lua_Debug &Record, const FunctionInfo *Info,
                               Closure *Function) {
  size_t NumUpvalues = Info ? Info->NumUpvalues : countUpvalues(Function);
  Record.nups = std::min<size_t>(NumUpvalues, UCHAR_MAX);
  Record.nparams = Info ? std::min<size_t>(Info->NumParams, UCHAR_MAX) : 0;
  Record.isvararg = !Info || (Info->Flags & FunctionIsVararg);
}

static void describeName(lua_Debug &Record, StackLevel Level) {
  StackLevel::CallName Called = Level ? Level.name() : StackLevel::CallName();
  Record.name = Called.Kind.empty() ? nullptr : keepName(Called.Name);
  Record.namewhat = keepName(Called.Kind.empty() ? "" : Called.Kind);
}

int lua_getinfo(lua_State *L, const char *What, lua_Debug *Record) {
  LUAC_CROSS(lua_getinfo, L, What, Record);
  std::string_view Options = What;
  StackLevel Level(nullptr);
  if (Options.starts_with('>'))
    Options.remove_prefix(1);
  else
    Level = levelOf(L, *Record);
  Closure *Function = Level ? Level.function() : L->pop().asFunction();
  const FunctionInfo *Info = Level ? Level.info() : Function->Info;

  auto Wants = [&](char Option) {
    return Options.find(Option) != Options.npos;
  };
  if (Wants('S'))
    describeSource(*Record, Info);
  if (Wants('l'))
    Record->currentline = Level ? Level.line() : -1;
  if (Wants('u'))
    describeParameters(*Record, Info, Function);
  if (Wants('n'))
    describeName(*Record, Level);
  if (Wants('t'))
    Record->istailcall = Level && Level.wasTailCalled();
  if (Wants('r')) {
    TransferRange Transfer = transferOf(Level);
    Record->ftransfer = Transfer.First;
    Record->ntransfer = Transfer.Count;
  }
  if (Wants('f') && !Function)
    raiseNoIntrospection("record of which is running");
  if (Wants('f'))
    L->push(Function);
  if (Wants('L'))
    L->push(Info ? Value(activeLines(*Function->Info)) : Value());
  return Options.find_first_not_of("SlunrtfL") == Options.npos;
}

//===--- Upvalues ---------------------------------------------------------===//

static const char *nameOrNull(Value Name) {
  return Name.isString() ? keepName(Name.asString()->view()) : nullptr;
}

const char *lua_getupvalue(lua_State *L, int Index, int Number) {
  LUAC_CROSS(lua_getupvalue, L, Index, Number);
  if (!L->get(Index).isFunction())
    return nullptr;
  Results Found = call(luac_builtin_debug_getupvalue, L->get(Index),
                       Value::integer(Number));
  if (Found.size())
    L->push(Found[1]);
  return nameOrNull(Found.first());
}

const char *lua_setupvalue(lua_State *L, int Index, int Number) {
  LUAC_CROSS(lua_setupvalue, L, Index, Number);
  if (!L->get(Index).isFunction())
    return nullptr;
  Results Found = call(luac_builtin_debug_setupvalue, L->get(Index),
                       Value::integer(Number), L->get(-1));
  if (Found.size())
    L->pop();
  return nameOrNull(Found.first());
}

void *lua_upvalueid(lua_State *L, int Index, int Number) {
  LUAC_CROSS(lua_upvalueid, L, Index, Number);
  return call(luac_builtin_debug_upvalueid, L->get(Index),
              Value::integer(Number))
      .first()
      .asLightUserdata();
}

void lua_upvaluejoin(lua_State *L, int Target, int TargetNumber, int Source,
                     int SourceNumber) {
  LUAC_CROSS(lua_upvaluejoin, L, Target, TargetNumber, Source, SourceNumber);
  call(luac_builtin_debug_upvaluejoin, L->get(Target),
       Value::integer(TargetNumber), L->get(Source),
       Value::integer(SourceNumber));
}

//===--- Locals -----------------------------------------------------------===//

const char *lua_getlocal(lua_State *L, const lua_Debug *Record, int Number) {
  LUAC_CROSS(lua_getlocal, L, Record, Number);
  if (!Record) {
    Value Top = L->get(-1);
    return Top.isFunction() && Top.asFunction()->Info
               ? parameterName(*Top.asFunction()->Info, Number)
               : nullptr;
  }
  Local Found(*L->Thread, levelOf(L, *Record), Number);
  if (Found.name())
    L->push(Found.get());
  return Found.name();
}

const char *lua_setlocal(lua_State *L, const lua_Debug *Record, int Number) {
  LUAC_CROSS(lua_setlocal, L, Record, Number);
  Local Found(*L->Thread, levelOf(L, *Record), Number);
  if (Found.name())
    Found.set(L->pop());
  return Found.name();
}

//===--- Hooks ------------------------------------------------------------===//

static_assert(HookOnCall == LUA_MASKCALL && HookOnReturn == LUA_MASKRET &&
              HookOnLine == LUA_MASKLINE && HookOnCount == LUA_MASKCOUNT &&
              int(HookEvent::TailCall) == LUA_HOOKTAILCALL);

/// The record is made here, so that it is on the stack that C runs on.
static int runHook(lua_State *L) {
  Value Packed = L->pop();
  lua_Debug Record = {};
  Record.event = static_cast<uint8_t>(Packed.Bits);
  Record.currentline = static_cast<int32_t>(Packed.Bits >> 32);
  Record.i_ci = reinterpret_cast<CallInfo *>(
      reinterpret_cast<uintptr_t>(luac_state.Top) | IsOfHook);
  if (lua_Hook Hook = lua_gethook(L))
    Hook(L, &Record);
  return 0;
}

static void callForeignHook(HookEvent Event, int32_t Line) {
  callInPlace(runHook, {Tag::Integer, uint64_t(Line) << 32 | uint8_t(Event)});
}

/// Stands for a hook from debug.sethook, which C may put back or chain to.
static void forwardToLua(lua_State *L, lua_Debug *Record) {
  LUAC_CROSS(forwardToLua, L, Record);
  callLuaHook(static_cast<HookEvent>(Record->event), Record->currentline);
}

void lua_sethook(lua_State *L, lua_Hook Hook, int Mask, int Count) {
  CallForeignHook = callForeignHook;
  if (Count <= 0)
    Mask &= ~LUA_MASKCOUNT;
  setHook(*L->Thread,
          Hook == forwardToLua ? nullptr : reinterpret_cast<void (*)()>(Hook),
          Hook ? Mask : 0, Count);
}

lua_Hook lua_gethook(lua_State *L) {
  const AttentionState &State = L->Thread->Attention;
  if (!State.Mask)
    return nullptr;
  auto Foreign = reinterpret_cast<lua_Hook>(State.ForeignHook);
  return Foreign ? Foreign : forwardToLua;
}

int lua_gethookmask(lua_State *L) { return L->Thread->Attention.Mask; }

int lua_gethookcount(lua_State *L) { return L->Thread->Attention.Count; }

/// Since Lua 5.4.3 it only reports the fixed limit.
int lua_setcstacklimit(lua_State *, unsigned) { return 200; }
