#include "execution/Error.h"
#include "execution/Program.h"
#include "meta/Metatable.h"
#include "objects/StringBuilder.h"
#include "stdlib/Arguments.h"
#include "stdlib/Library.h"
#include "stdlib/Members.h"
#include "stdlib/debug/Debug.h"
#include "stdlib/io/Stdio.h"

#include <cstdio>

using namespace luac::rt;

//===--- Metatables, user values and the registry -------------------------===//

LUAC_BUILTIN(debug_getmetatable) {
  Table *Metatable = exposeMetatable(checkAny(A, 1));
  return Metatable ? Value(Metatable) : Value();
}

LUAC_BUILTIN(debug_setmetatable) {
  if (A.size() < 2 || (!A[2].isNil() && !A[2].isTable()))
    raiseArgumentChoiceError(A, 2, "nil or table");
  setMetatable(A[1], A[2].asTable());
  return Dialect.DebugSetMetatableReturnsObject ? A[1] : Value::boolean(true);
}

static int64_t userValueNumber(Args A, size_t N) {
  return Dialect.HasUserValueLists ? optionalInteger(A, N, 1) : 1;
}

LUAC_BUILTIN(debug_getuservalue) {
  int64_t Number = userValueNumber(A, 2);
  Cell *Found =
      A[1].isUserdata() ? A[1].asUserdata()->findValue(Number) : nullptr;
  if (Found && Dialect.HasUserValueLists)
    return Results::of({Found->get(), Value::boolean(true)});
  return Found ? Found->get() : Value();
}

LUAC_BUILTIN(debug_setuservalue) {
  int64_t Number = userValueNumber(A, 3);
  Cell *Found = checkType(A, 1, Tag::Userdata).asUserdata()->findValue(Number);
  checkAny(A, 2);
  if (!Found)
    return Value();
  Found->set(A[2]);
  return A[1];
}

static Table *Registry;

Table *luac::rt::debugRegistry() { return Registry; }

LUAC_BUILTIN(debug_getregistry) { return Value(Registry); }

static Value libraryField(const char *Library, const char *Field) {
  Value Loaded = loadedModules()->getField(Library);
  return Loaded.isTable() ? Loaded.asTable()->getField(Field) : Value();
}

static void createRegistry() {
  Registry = Table::create(2, 3);
  if (Dialect.RegistryHasFixedSlots) {
    Registry->setInteger(1, &MainCoroutine);
    Registry->setInteger(2, globals());
  }
  Registry->setField("_LOADED", loadedModules());
  if (Dialect.PreloadIsInRegistry)
    Registry->setField("_PRELOAD", libraryField("package", "preload"));
  if (Value File = libraryField("io", "stdout"); File.isUserdata())
    Registry->setField("FILE*", metatableOf(File));
}

/// Since Lua 5.4.3 it only reports the fixed limit.
LUAC_BUILTIN(debug_setcstacklimit) {
  checkInteger(A, 1);
  return Value::integer(200);
}

//===--- debug.debug ------------------------------------------------------===//

/// Null when there are no more commands.
static String *promptForCommand() {
  std::fputs("lua_debug> ", stderr);
  StringBuilder Line;
  for (int C = 0; C != '\n' && (C = readByte(stdin)) != EOF;)
    if (C != '\r' || !dropsReturns(stdin))
      Line.append(static_cast<char>(C));
  return Line.size() == 0 || Line.view() == "cont\n" ? nullptr : Line.finish();
}

static void runCommand(Value Load, String *Command) {
  Results Loaded = call(Load, Command, String::create("=(debug command)"));
  if (Loaded.first().isNil())
    raise(Loaded[1]);
  call(Loaded.first());
}

LUAC_BUILTIN(debug_debug) {
  // Naming it here would put the evaluator in every program that uses debug.
  const char *Name = Dialect.LoadTakesString ? "load" : "loadstring";
  Value Load = globals()->getField(Name);
  if (Load.isNil())
    raiseLibraryError("debug.debug needs the global '%s'", Name);
  while (String *Command = promptForCommand())
    if (Value Error; !protect([&] { runCommand(Load, Command); }, Error))
      std::fprintf(stderr, "%s\n", toDisplayString(Error)->data());
  return {};
}

LUAC_ENTRY void luac_open_debug() {
  openLibrary<luac::Library::Debug>();
  createRegistry();
}
