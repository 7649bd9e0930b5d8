#include "execution/Error.h"

#include "execution/Close.h"
#include "execution/Dialect.h"
#include "execution/Hooks.h"
#include "execution/Stack.h"
#include "execution/StackLevel.h"
#include "objects/StringBuilder.h"
#include "operators/MetaLayer.h"
#include "operators/RawOperators.h"

#include <cassert>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>

using namespace luac;
using namespace luac::rt;

// Neither the signal mask nor Windows's unwinder is wanted.
#ifdef _WIN32
#define LUAC_SETJMP(TARGET) _setjmp(TARGET, nullptr)
#define LUAC_LONGJMP std::longjmp
#else
#define LUAC_SETJMP _setjmp
#define LUAC_LONGJMP _longjmp
#endif

/// A message handler that fails is called for its own error, this many times.
static constexpr unsigned MaxHandlerDepth = 200;

String *luac::rt::OutOfMemoryMessage;
void (*luac::rt::OnUnwind)();
void (*luac::rt::OnUncaughtError)(Value);

void luac::rt::initializeErrors() {
  OutOfMemoryMessage = String::create("not enough memory");
}

//===--- Catching ---------------------------------------------------------===//

bool luac::rt::catchError(void (*Body)(void *), void *Context, Value &Error,
                          Value MessageHandler) {
  const ExecutionState Saved = luac_state;
  // Stale pointers would show through the parts that setjmp leaves unwritten.
  ErrorTrap Trap = {};
  Trap.MessageHandler = MessageHandler;
  Trap.ToClose = Saved.ToClose;
  luac_state.Trap = &Trap;
  if (LUAC_SETJMP(Trap.Target) == 0) {
    Body(Context);
    luac_state.Trap = Saved.Trap;
    return true;
  }
  Error = luac_state.Trap->Error;
  luac_state.Top = Saved.Top;
  setStackLimit(Saved.StackLimit);
  luac_state.Trap = Saved.Trap;
  LiveTransfer = 0;
  return false;
}

bool luac::rt::protect(void (*Body)(void *), void *Context, Value &Error,
                       Value MessageHandler) {
  CloseEntry *Outer = luac_state.ToClose;
  if (catchError(Body, Context, Error, MessageHandler))
    return true;
  if (luac_state.ToClose != Outer)
    closeProtected(Outer, Error, MessageHandler);
  return false;
}

/// Retains everything between the caller's frame and the trap.
[[gnu::noinline]] static void retainCallers() {
  auto *Begin = static_cast<void **>(__builtin_frame_address(0));
  auto *End = reinterpret_cast<void **>(luac_state.Trap);
  assert(Begin < End && "the trap is further up the same stack");
  retainFrames(*luac_state.ToClose, {Begin, End});
  keepAlive(Begin);
}

[[gnu::noinline]] static void retainRegistersAndCallers() {
  __builtin_unwind_init();
  retainCallers();
  // Prevents a tail call, which would take the registers off the stack again.
  keepAlive(nullptr);
}

void luac::rt::unwind(Value Error) {
  if (luac_state.Trap && luac_state.ToClose != luac_state.Trap->ToClose)
    retainRegistersAndCallers();
  if (IsAttentionInUse)
    leaveFailedHook();
  if (OnUnwind)
    OnUnwind();
  if (!luac_state.Trap) {
    if (OnUncaughtError)
      OnUncaughtError(Error);
    std::fputs("not enough memory to start\n", stderr);
    std::exit(1);
  }
  luac_state.Trap->Error = Error;
  LUAC_LONGJMP(luac_state.Trap->Target, 1);
}

[[noreturn]] static void abandonErrorHandling() {
  unwind(String::create("error in error handling"));
}

void luac::rt::raise(Value Error) {
  ErrorTrap *Trap = luac_state.Trap;
  if (Trap && !Trap->MessageHandler.isNil()) {
    if (++Trap->HandlerDepth > MaxHandlerDepth)
      abandonErrorHandling();
    Frame Barrier;
    Barrier.enter(&CallBarrier, nullptr);
    Error = call(Trap->MessageHandler, Error).first();
  }
  unwind(Error);
}

//===--- Messages ---------------------------------------------------------===//

static String *formatMessage(unsigned Level, const char *Format,
                             va_list Arguments) {
  StringBuilder Message;
  appendPosition(Message, Level);
  Message.appendFormatList(Format, Arguments);
  return Message.finish();
}

void luac::rt::raiseRuntimeError(const char *Format, ...) {
  va_list Arguments;
  va_start(Arguments, Format);
  String *Message = formatMessage(0, Format, Arguments);
  va_end(Arguments);
  raise(Message);
}

void luac::rt::raiseLibraryError(const char *Format, ...) {
  va_list Arguments;
  va_start(Arguments, Format);
  String *Message = formatMessage(1, Format, Arguments);
  va_end(Arguments);
  raise(Message);
}

void luac::rt::raiseOutOfMemory() { unwind(OutOfMemoryMessage); }

void luac::rt::raiseStackOverflow() {
  if (!useStackReserve())
    abandonErrorHandling();
  raiseRuntimeError("stack overflow");
}

const char *luac::rt::findTypeName(Value V) {
  Value Name = Dialect.HasTypeNames ? findHandler(V, Event::Name) : Value();
  return Name.isString() ? Name.asString()->data() : nullptr;
}

const char *luac::rt::displayTypeName(Value V) {
  const char *Name = V.isTable() || V.isUserdata() ? findTypeName(V) : nullptr;
  return Name ? Name : typeName(V.tag());
}

/// " (local 'x')", or nothing.
static const char *parenthesize(const char *Name) {
  if (!Name)
    return "";
  StringBuilder Text;
  Text.appendFormat(" (%s)", Name);
  return Text.finish()->data();
}

/// "local 'x'", or null.
static const char *describe(Operand Which) {
  if (Which == Operand::Unnamed)
    return nullptr;
  return luac_state.Top->site()->Operands[static_cast<unsigned>(Which)].get();
}

[[noreturn]] static void raiseAttempt(const char *Action, Value V,
                                      const char *Name) {
  if (Name && Dialect.NamesOperandFirst)
    raiseRuntimeError("attempt to %s %s (a %s value)", Action, Name,
                      displayTypeName(V));
  raiseRuntimeError("attempt to %s a %s value%s", Action, displayTypeName(V),
                    parenthesize(Name));
}

void luac::rt::raiseTypeError(const char *Action, Value V, Operand Which) {
  raiseAttempt(Action, V, describe(Which));
}

void luac::rt::raiseArithmeticError(Event Op, Value A, Value B) {
  if (!Dialect.HasStringHandlers)
    for (Value *V : {&A, &B})
      if (Value Number = toNumber(*V); !Number.isNil())
        *V = Number;
  if (A.isNumber() && B.isNumber())
    raiseRuntimeError(
        "number%s has no integer representation",
        parenthesize(
            describe(toExactInteger(A) ? Operand::Second : Operand::First)));
  const char *Action =
      isBitwise(Op) ? "perform bitwise operation on" : "perform arithmetic on";
  if (A.isNumber())
    raiseTypeError(Action, B, Operand::Second);
  raiseTypeError(Action, A, Operand::First);
}

void luac::rt::raiseConcatError(Value A, Value B, size_t Position) {
  bool BlamesB = A.isString() || A.isNumber();
  const char *Name = luac_state.Top->site()->Operands[0].get();
  for (size_t Part = 0; Name && Part < Position + BlamesB; ++Part)
    Name += std::strlen(Name) + 1;
  raiseAttempt("concatenate", BlamesB ? B : A,
               Name && Name[1] ? Name + 1 : nullptr);
}

void luac::rt::raiseCompareError(Value A, Value B) {
  std::string_view First = displayTypeName(A), Second = displayTypeName(B);
  if (First == Second)
    raiseRuntimeError("attempt to compare two %s values", First.data());
  raiseRuntimeError("attempt to compare %s with %s", First.data(),
                    Second.data());
}

void luac::rt::raiseCallError(Value Callee) {
  const Site &Where = *luac_state.Top->site();
  if (callsImplicitly(Where) && !Dialect.NamesUncallableHandlers)
    raiseTypeError("call", Callee, Operand::Unnamed);
  Event Operation = Where.Operation;
  if (Operation == Event::Call)
    raiseTypeError("call", Callee, Operand::First);
  raiseRuntimeError("attempt to call a %s value (metamethod '%s')",
                    displayTypeName(Callee), metamethodName(Operation));
}
