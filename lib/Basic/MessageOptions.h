// How a dialect's reference interpreter words its errors and tracebacks.
//
// A message that differs only in its words is a row of DiagnosticKinds.def or
// of the runtime's Messages.h, and a Wording selects among its texts. Any other
// difference is an option here. No code compares a Wording.

#ifndef LUAC_BASIC_MESSAGEOPTIONS_H
#define LUAC_BASIC_MESSAGEOPTIONS_H

#include <array>
#include <cstddef>
#include <cstdint>

namespace luac {

/// A set of texts for the messages on which reference interpreters disagree.
enum class Wording : uint8_t { Lua54, Lua53, Lua51 };

/// For each Wording, the earlier one whose texts it uses where it has none of
/// its own. The first has a text for every message.
inline constexpr std::array WordingBases = {Wording::Lua54, Wording::Lua54,
                                            Wording::Lua53};

constexpr Wording baseOf(Wording Derived) {
  return WordingBases[static_cast<size_t>(Derived)];
}

/// A part of LangOptions. The defaults are Lua 5.4's.
struct MessageOptions {
  Wording Messages = Wording::Lua54;

  // Syntax errors.
  /// The end of the text is '<eof>', in quotes.
  bool QuotesEof = false;
  /// The quoted start of a string includes the escape that is at fault.
  bool QuotesBadEscape = true;
  /// An unprintable byte is shown as '<\1>'. Otherwise it is shown as itself,
  /// except that a control character in the source is 'char(1)'.
  bool EscapesStrayBytes = true;
  /// A statement that starts with a call ends there, and any other must be an
  /// assignment. Otherwise the token after the expression decides.
  bool CallEndsStatement = false;
  /// A `break` outside a loop is reported at the end of its function.
  bool DefersBreakError = true;

  // The line that an error is blamed on.
  /// That of the operator, rather than that of its last operand.
  bool BlamesOperator = true;
  /// That on which a call starts, rather than that of its arguments.
  bool BlamesCallStart = true;
  /// That of a `then`, rather than that of the condition before it.
  bool BlamesThen = true;
  /// That of the word `goto`, rather than that of the label's name.
  bool BlamesGotoKeyword = false;

  // Names of values.
  /// An error blames the value of `c and x or y` on y, whichever was chosen.
  bool NamesLogicalOperands = false;
  /// Messages may say "constant 'a'".
  bool NamesStringConstants = true;
  /// They say so of the operands of binary operators too.
  bool NamesBinaryConstants = true;
  /// They say "field 'integer index'".
  bool NamesIntegerKeys = true;
  /// They call `t._ENV.x` a global.
  bool NamesFieldsOfAnyEnv = true;
  /// "attempt to call global 'f' (a nil value)", with the name before the type.
  bool NamesOperandFirst = false;
  /// They name a handler or an iterator that cannot be called.
  bool NamesUncallableHandlers = true;
  /// A bad argument may be "light userdata".
  bool NamesLightUserdata = true;
  /// "nil or table expected" goes on to name the type that was given.
  bool NamesTypeAfterChoice = true;

  // Names of running functions.
  /// A function is named after the field of a loaded module that holds it.
  bool SearchesModulesForNames = true;
  /// A running handler is a "metamethod" and an iterator a "for iterator".
  /// Otherwise a handler has no name, and an iterator is a hidden local.
  bool NamesImplicitCalls = true;
  /// A handler is '__index' rather than 'index'.
  bool HandlerNamesHaveUnderscores = false;

  // Names of chunks, which are cut to 59 bytes.
  /// A syntax error may have room for more.
  uint8_t SyntaxErrorNameLength = 59;
  /// A name that has to be cut leaves a few of those bytes unused.
  bool ChunkNamesLeaveMargin = false;
  /// A CR ends the first line of a chunk that is named after its text.
  bool ChunkNamesEndAtCR = false;

  // Tracebacks.
  /// It says "in method 'm'" or "in local 'f'", and not always "in function".
  bool TracebackHasKinds = true;
  /// How many levels a long traceback shows at each of its ends.
  uint8_t TracebackInnerLevels = 10;
  uint8_t TracebackOuterLevels = 11;
  /// The inner levels include those before the first that was asked for.
  bool TracebackCountsHiddenLevels = false;

  // Other errors.
  /// An uncaught value that is no string is described by `__tostring` or by its
  /// type.
  bool DescribesErrorObjects = true;
  /// An error that leaves a finalizer gains "error in __gc metamethod".
  bool WrapsFinalizerErrors = true;
  /// `io.lines`, `io.input` and `io.output` report a file that cannot be opened
  /// as a bad argument.
  bool OpenFailureBlamesArgument = false;
  /// The failure of `os.rename` starts with the old name.
  bool RenameFailureNamesFile = false;
  /// `string.format` quotes all of an unknown conversion, not just its letter.
  bool QuotesWholeConversion = true;
  /// `debug.getinfo` says "function or level expected".
  bool GetInfoNamesChoices = false;
};

} // namespace luac

#endif // LUAC_BASIC_MESSAGEOPTIONS_H
