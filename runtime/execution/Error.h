// Errors are long jumps, so no frame that one can cross may own a destructor.

#ifndef LUAC_EXECUTION_ERROR_H
#define LUAC_EXECUTION_ERROR_H

#include "ABI/Site.h"
#include "objects/Value.h"

#include <csetjmp>

namespace luac::rt {

/// Passes Error to the message handler, if any, and unwinds.
[[noreturn]] void raise(Value Error);

/// Unwinds to the innermost protected call, bypassing its message handler.
[[noreturn]] void unwind(Value Error);

/// Hears of each error just before it unwinds.
extern void (*OnUnwind)();

/// Takes an error that no protected call catches, and does not return.
extern void (*OnUncaughtError)(Value Error);

/// An operator's error: at the running function's line, if it is Lua code.
[[noreturn, gnu::format(printf, 1, 2)]] void
raiseRuntimeError(const char *Format, ...);

/// A library function's error: at its caller's line.
[[noreturn, gnu::format(printf, 1, 2)]] void
raiseLibraryError(const char *Format, ...);

[[noreturn]] void raiseOutOfMemory();
extern String *OutOfMemoryMessage;

/// Which of the current site's operands an error is about.
enum class Operand : uint8_t { First, Second, Unnamed };

/// "attempt to ACTION a TYPE value (local 'x')".
[[noreturn]] void raiseTypeError(const char *Action, Value V, Operand Which);

// What each operator reports when neither it nor a handler has an answer.
[[noreturn]] void raiseArithmeticError(Event Op, Value A, Value B);
[[noreturn]] void raiseConcatError(Value A, Value B, size_t Position);
[[noreturn]] void raiseCompareError(Value A, Value B);
[[noreturn]] void raiseCallError(Value Callee);

/// The `__name` in the value's metatable, or null.
const char *findTypeName(Value V);

/// That name for a table or userdata, and otherwise the type's.
const char *displayTypeName(Value V);

struct ErrorTrap {
  std::jmp_buf Target;
  Value MessageHandler;
  Value Error;
  /// The innermost variable that is declared outside the protected call.
  CloseEntry *ToClose;
  /// How many calls of the message handler are under way.
  unsigned HandlerDepth;
};

/// Runs Body(Context). If it raises an error, closes the variables that the
/// error leaves behind, sets Error and returns false.
bool protect(void (*Body)(void *), void *Context, Value &Error,
             Value MessageHandler = {});

/// As protect, but leaves to-be-closed variables open.
bool catchError(void (*Body)(void *), void *Context, Value &Error,
                Value MessageHandler = {});

template <class Callable>
bool protect(Callable Body, Value &Error, Value MessageHandler = {}) {
  return protect([](void *Self) { (*static_cast<Callable *>(Self))(); }, &Body,
                 Error, MessageHandler);
}

void initializeErrors();

} // namespace luac::rt

#endif // LUAC_EXECUTION_ERROR_H
