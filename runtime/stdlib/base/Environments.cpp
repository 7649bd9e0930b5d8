// The functions that read and replace environments, in a dialect without
// `_ENV`: getfenv and setfenv, the debug library's two, and `module`.

#include "coroutines/Coroutine.h"
#include "execution/Environment.h"
#include "execution/Program.h"
#include "meta/Metatable.h"
#include "operators/Operators.h"
#include "stdlib/Arguments.h"
#include "stdlib/Library.h"
#include "stdlib/Members.h"

using namespace luac::rt;

static constexpr const char *CannotChange =
    "'setfenv' cannot change environment of given object";

static Table *functionEnvironment(Closure *Function) {
  return hasEnvironment(Function) ? environmentOf(Function) : globals();
}

static void replaceEnvironment(Closure *Function, Table *Environment) {
  if (!Function->Info)
    raiseLibraryError("%s", CannotChange);
  setEnvironment(Function, Environment);
}

//===--- getfenv and setfenv ----------------------------------------------===//

static Closure *runningFunction(const StackLevel &Level) {
  if (!Level.function())
    raiseNoIntrospection("record of which is running");
  return Level.function();
}

static Closure *checkLevel(int64_t Number) {
  checkArgument(Number >= 0, 1, "level must be non-negative");
  StackLevel Level = StackLevel().outer(Number);
  checkArgument(static_cast<bool>(Level), 1, "invalid level");
  if (Level.isLostToTailCall())
    raiseLibraryError("no function environment for tail call at level %d",
                      static_cast<int>(Number));
  return runningFunction(Level);
}

LUAC_BUILTIN(getfenv) {
  Closure *Function = A[1].isFunction() ? A[1].asFunction()
                                        : checkLevel(optionalCount(A, 1, 1));
  return Value(!Function->Info ? threadGlobals()
                               : functionEnvironment(Function));
}

LUAC_BUILTIN(setfenv) {
  Table *Environment = checkTable(A, 2);
  Closure *Function =
      A[1].isFunction() ? A[1].asFunction() : checkLevel(checkCount(A, 1));
  if (rawEqual(toNumber(A[1]), Value::integer(0))) {
    RunningCoroutine->Globals = Environment;
    return {};
  }
  replaceEnvironment(Function, Environment);
  return Value(Function);
}

/// A userdata keeps its environment as its one user value.
static Cell *environmentCell(Value V) {
  return V.isUserdata() && V.asUserdata()->NumValues ? V.asUserdata()->values()
                                                     : nullptr;
}

LUAC_BUILTIN(debug_getfenv) {
  Value V = checkAny(A, 1);
  if (V.isFunction())
    return Value(functionEnvironment(V.asFunction()));
  if (V.isThread() && V.asThread()->Globals)
    return Value(V.asThread()->Globals);
  if (Cell *Kept = environmentCell(V); Kept && !Kept->isNil())
    return Kept->get();
  return V.isThread() || V.isUserdata() ? globals() : Value();
}

LUAC_BUILTIN(debug_setfenv) {
  Table *Environment = checkTable(A, 2);
  if (A[1].isFunction())
    replaceEnvironment(A[1].asFunction(), Environment);
  else if (A[1].isThread())
    A[1].asThread()->Globals = Environment;
  else if (Cell *Kept = environmentCell(A[1]))
    Kept->set(Environment);
  else
    raiseLibraryError("%s", CannotChange);
  return A[1];
}

//===--- module -----------------------------------------------------------===//

/// The global table `a.b.c`, made where it is missing.
static Table *findOrCreateGlobal(std::string_view Name) {
  Table *Parent = threadGlobals();
  for (size_t Begin = 0, End; Begin <= Name.size(); Begin = End + 1) {
    End = std::min(Name.find('.', Begin), Name.size());
    String *Key = String::create({Name.data() + Begin, End - Begin});
    Value Child = Parent->getString(Key);
    if (Child.isNil())
      setIndex(Parent, Key, Child = Table::create());
    if (!Child.isTable())
      raiseLibraryError("name conflict for module '%s'", Name.data());
    Parent = Child.asTable();
  }
  return Parent;
}

LUAC_BUILTIN(module) {
  String *Name = String::create(checkString(A, 1)->data());
  Value Module = index(loadedModules(), Name);
  if (!Module.isTable())
    setIndex(loadedModules(), Name, Module = findOrCreateGlobal(Name->view()));
  if (index(Module, String::create("_NAME")).isNil()) {
    setIndex(Module, String::createFieldName("_M"), Module);
    setIndex(Module, String::createFieldName("_NAME"), Name);
    setIndex(Module, String::createFieldName("_PACKAGE"),
             String::create({Name->data(), Name->view().rfind('.') + 1}));
  }
  StackLevel Caller = StackLevel().caller();
  if (!Caller || !Caller.info())
    raiseLibraryError("'module' not called from a Lua function");
  replaceEnvironment(runningFunction(Caller), Module.asTable());
  for (Value Option : A.from(2))
    call(Option, Module);
  return {};
}

LUAC_BUILTIN(package_seeall) {
  Value Module = checkTable(A, 1);
  if (!metatableOf(Module))
    setMetatable(Module, Table::create(0, 1));
  setIndex(exposeMetatable(Module), eventName(Event::Index), threadGlobals());
  return {};
}

/// After the debug and package libraries, if the program has those.
LUAC_ENTRY void luac_open_environments() {
  installMembers<luac::LibraryPart::Environments>();
}
