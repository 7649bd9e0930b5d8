// A dialect, as named options. Code asks for an option, never for a version,
// and each option controls one thing.

#ifndef LUAC_BASIC_LANGOPTIONS_H
#define LUAC_BASIC_LANGOPTIONS_H

#include "Basic/DebugOptions.h"
#include "Basic/LibraryOptions.h"
#include "Basic/MessageOptions.h"

#include <cstdint>
#include <span>
#include <string_view>

namespace luac {

/// What a numeral takes in after its digits, which is then part of its value or
/// makes it malformed.
enum class NumeralTail : uint8_t {
  /// `1or 2` is three tokens.
  Nothing,
  Letter,
  /// Letters and digits. Hexadecimal digits count among them, so `0x1.8` is two
  /// numerals.
  Word,
};

/// How `a % b` is computed on floats. The rules differ at the edges: for
/// infinities, and where a product underflows or rounds.
enum class ModuloRule : uint8_t {
  /// C's `fmod`, plus b if the two have different signs.
  CompareSigns,
  /// C's `fmod`, plus b if their product is negative.
  SignOfProduct,
  /// `a - floor(a / b) * b`.
  FloorOfQuotient,
};

/// What the dialect's own compiler refuses for its size.
struct ReferenceLimits {
  /// In scope at once in one function, counting the hidden state of loops.
  uint8_t Locals = 200;
  uint8_t Upvalues = 255;
  /// Locals and pending list items in one function.
  uint8_t Registers = 254;
  /// Its parser shares 200 levels with the C calls in progress. This is what is
  /// left for a `load` that a script calls directly.
  uint8_t Nesting = 197;
  /// The values of an assignment are as deep as its last target.
  bool ValuesNestInTargets = true;
};

/// The defaults are Lua 5.4's.
struct LangOptions : MessageOptions, LibraryOptions, DebugOptions {
  /// Its place in langStandards().
  uint8_t Standard = 0;

  // Syntax.
  /// `goto` and labels.
  bool HasGoto = true;
  /// `<const>` and `<close>`.
  bool HasAttributes = true;
  /// `&`, `|`, `~`, `<<` and `>>`.
  bool HasBitwiseOps = true;
  /// `//`.
  bool HasFloorDivision = true;
  /// `\x41`.
  bool HasHexEscape = true;
  /// `\z`.
  bool HasSkipEscape = true;
  /// `\u{41}`, and its largest value.
  bool HasUnicodeEscape = true;
  uint32_t MaxUnicodeEscape = 0x7FFFFFFF;
  /// Otherwise an unknown escape stands for its character.
  bool RefusesUnknownEscapes = true;
  NumeralTail AfterDigits = NumeralTail::Letter;
  /// `[[` may stand between `[[` and `]]`.
  bool AllowsInnerLongBracket = true;
  /// The `(` of a call may start a line.
  bool AllowsCallOnNewLine = true;
  /// Without it, a `;` must follow a statement.
  bool HasEmptyStatement = true;
  /// Without it, `break` ends its block as `return` does.
  bool HasBreakAnywhere = true;
  /// A label may have the name of one in an enclosing block.
  bool LabelsMayShadow = false;
  /// The characters `` ` ! ? $ @ `` are letters.
  bool HasSymbolLetters = false;
  /// A backslash is `function`, and `=>` is `return`.
  bool HasShortKeywords = false;
  /// Byte 0xA0 is white space.
  bool HasHardSpace = false;
  /// `a += b`.
  bool HasCompoundAssignment = false;
  /// `local a, b in t`.
  bool HasLocalIn = false;
  ReferenceLimits Limits;

  // Numbers.
  /// Without them every number is a double. See ABI/WholeNumbers.h.
  bool HasIntegers = true;
  ModuloRule FloatModulo = ModuloRule::CompareSigns;
  /// `x ^ 2` is `x * x`, which may differ from `pow` in the last bit.
  bool SquaresByMultiplying = true;
  /// `x - 0`, with a constant zero, is `x + 0`. So `-0.0 - 0` is `0.0`.
  bool SubtractsZeroByAdding = true;
  /// The constant zeros of one function all have the sign of the first.
  bool MergesZeroConstants = false;

  // Loops.
  /// An integer `for` counts its iterations beforehand, so it never wraps
  /// around. Otherwise it compares the counter with the limit after each step.
  bool HasCountedFor = true;
  bool ForRefusesZeroStep = true;
  /// A float `for` starts one step back, and takes a step and the loop's usual
  /// test before its first iteration.
  bool FloatForStepsBack = false;
  /// A bad initial value is reported before a bad limit or step.
  bool ForChecksStartFirst = false;
  /// A generic `for` closes its fourth value when it ends.
  bool HasClosingValue = true;

  // Variables. See Sema/Evaluation.h for the order in which they are read.
  /// In `up[f()]`, the upvalue is read after the call.
  bool IndexesUpvalueLate = true;
  /// So it is in `up.name = f()`.
  bool StoresFieldLate = true;
  /// So it is in `up[key] = f()`.
  bool StoresIndexLate = false;
  /// Without it `_ENV` is a name like any other, and each function has an
  /// environment that `setfenv` can replace.
  bool HasEnvVariable = true;
  /// A vararg function has a local `arg`.
  bool HasArgTable = false;

  // Metamethods and calls.
  /// Arithmetic on strings is done by their metatable. Otherwise the operators
  /// read numerals before they look for a handler: arithmetic ones as floats,
  /// bitwise ones as integers.
  bool HasStringHandlers = true;
  /// `__len` applies to tables, and not only to userdata.
  bool HasTableLen = true;
  /// So does `__gc`.
  bool HasTableFinalizers = true;
  /// A weak key's value does not keep that key alive.
  bool HasEphemerons = true;
  /// `==` and `<` take either operand's handler. Otherwise both operands must
  /// have the same type and the same handler.
  bool HasMixedEquality = true;
  bool HasMixedOrder = true;
  /// `__pairs`, `__ipairs` and `__name`.
  bool HasPairsHandler = true;
  bool HasIPairsHandler = false;
  bool HasTypeNames = true;
  /// A `__call` handler may itself be any value that can be called.
  bool HasCallChains = true;
  /// A yield may cross `pcall`, a handler or an iterator.
  bool HasYieldableCalls = true;
  /// It may cross `__pairs` too.
  bool HasYieldablePairs = true;
  /// A nil or NaN key is an error even where `__newindex` would take it.
  bool ChecksKeysFirst = false;
  /// A tail call leaves a level of the stack behind.
  bool HasTailCallLevels = false;
  /// Otherwise an error in a finalizer is raised where that ran.
  bool WarnsOfFinalizerErrors = true;
  /// A `__gc` that is not a function is ignored.
  bool SkipsUncallableFinalizers = false;
  /// How many values an `__index` or `__newindex` chain may pass through.
  uint16_t MaxChainLength = 2000;
  /// A table at the end of so long a chain is still searched for the key.
  bool SearchesLastLink = true;

  // Not set by the dialect.
  /// Cleared by -fno-metamethods.
  bool Metamethods = true;
  /// Refuse what exceeds the reference interpreter's limits on locals,
  /// upvalues, registers and nesting. Programs can see these through `load`.
  bool EnforceReferenceLimits = false;
};

/// A value of -std=.
struct LangStandard {
  std::string_view Name;
  LangOptions Options;
};

/// Every dialect, the default first.
std::span<const LangStandard> langStandards();

/// Null if there is no such dialect.
const LangStandard *findLangStandard(std::string_view Name);

} // namespace luac

#endif // LUAC_BASIC_LANGOPTIONS_H
