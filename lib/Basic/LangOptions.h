// The dialect, as named features. Code asks for a feature, never a version.

#ifndef LUAC_BASIC_LANGOPTIONS_H
#define LUAC_BASIC_LANGOPTIONS_H

#include <cstdint>
#include <span>
#include <string_view>

namespace luac {

/// Whose words a message is in, where the reference interpreters disagree.
enum class Wording : uint8_t { Lua54, Lua53, Lua51 };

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
struct LangOptions {
  /// Its place in langStandards().
  uint8_t Standard = 0;

  // Syntax.
  /// `goto` and labels.
  bool HasGoto = true;
  /// `<const>` and `<close>`, and the closing value of a generic `for`.
  bool HasAttributes = true;
  /// `&`, `|`, `~`, `<<` and `>>`.
  bool HasBitwiseOps = true;
  /// `//`.
  bool HasFloorDivision = true;
  /// The largest value of a `\u{...}` escape.
  uint32_t MaxUnicodeEscape = 0x7FFFFFFF;
  /// `\x`, `\z` and `\u`. Without them, an unknown escape is its character.
  bool HasExtendedEscapes = true;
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

  // What errors show of the dialect's own compiler.
  ReferenceLimits Limits;
  /// A failure is blamed on the line of an operator, of the start of a call or
  /// of a `then`. Otherwise it is on that of the last operand, the arguments or
  /// the condition.
  bool BlamesOperators = true;
  /// Messages may say "constant 'a'".
  bool NamesStringConstants = true;
  /// They say so of the operands of binary operators too.
  bool NamesBinaryConstants = true;
  /// They say "field 'integer index'", and take any field `_ENV` for `_ENV`.
  bool NamesFieldsClosely = true;

  // Numbers and scopes.
  /// Without them every number is a double. See ABI/WholeNumbers.h.
  bool HasIntegers = true;
  /// `x ^ 2` is `x * x`, `x - 0` is `x + 0`, and `%` never multiplies its
  /// operands. Each can change a float's last bit or its sign.
  bool HasArithmeticShortcuts = true;
  /// A numeric `for` refuses a zero step and never wraps around. Otherwise its
  /// counter starts one step back, and is compared after each step.
  bool HasCountedFor = true;
  /// In `up.name = f()`, and in `up[key] = f()`, an upvalue is read after the
  /// call. The first also has `up[f()]` read it after the key.
  bool StoresFieldLate = true;
  bool StoresIndexLate = false;
  /// Without it `_ENV` is a name like any other, and each function has an
  /// environment that `setfenv` can replace.
  bool HasEnvVariable = true;
  /// A vararg function has a local `arg`.
  bool HasArgTable = false;

  // Metamethods and messages.
  Wording Messages = Wording::Lua54;
  /// Arithmetic on strings is done by their metatable. Otherwise the operators
  /// read numerals before they look for a handler: arithmetic ones as floats,
  /// bitwise ones as integers.
  bool HasStringHandlers = true;
  /// `__len` and `__gc` apply to tables, and not only to userdata.
  bool HasTableLenAndGC = true;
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
  /// `ipairs` and the table library take only tables, and run no handlers.
  bool HasRawSequences = false;
  /// A yield may cross `pcall`, a handler or an iterator.
  bool HasYieldableCalls = true;
  /// It may cross `__pairs` too.
  bool HasYieldablePairs = true;
  /// A nil or NaN key is an error even where `__newindex` would take it.
  bool ChecksKeysFirst = false;
  /// `error` and `assert` treat a number as they do a string.
  bool NumbersAreMessages = false;
  /// A tail call leaves a level of the stack behind.
  bool HasTailCallLevels = false;
  /// `warn`. Without it an error in a finalizer is raised where that ran.
  bool HasWarnings = true;
  /// How many values an `__index` or `__newindex` chain may pass through.
  uint16_t MaxChainLength = 2000;

  // Libraries.
  /// As `_VERSION` and the folders of modules spell it.
  std::string_view Version = "5.4";
  /// LuaJIT's `bit`, `bit32` and `utf8`.
  bool HasBitLibrary = false;
  bool HasBit32Library = false;
  bool HasUTF8Library = true;
  /// `string.pack` and its two companions, and `table.move`.
  bool HasPackAndMove = true;
  /// `module`, `package.seeall` and `package.loaders`, and a `require` that
  /// notices loops.
  bool HasModuleFunction = false;
  /// `unpack`, `loadstring`, `newproxy`, `gcinfo`, `math.mod`, `string.gfind`,
  /// and the table library's `getn`, `setn`, `maxn`, `foreach` and `foreachi`.
  bool HasLegacyFunctions = false;
  /// `rawlen`, `table.pack`, `table.unpack`, `package.searchpath`, and further
  /// arguments and results of older functions: the separator of `string.rep`,
  /// the base of `math.log`, the environment of `load`, the file from `write`.
  bool HasExtendedLibrary = true;
  /// The library refuses what it would otherwise pass to C or let go: a bad
  /// mode, date format or replacement, a position outside a list.
  bool HasStrictArguments = true;
  /// `string.format` knows which flags suit each conversion, and has `%p`.
  bool HasStrictFormats = true;
  /// A match may not end where the one before it did.
  bool SkipsEmptyMatches = true;
  /// `string.gmatch` takes a position to start from, and `string.unpack` one
  /// that lies before the string.
  bool HasStartPositions = true;
  /// A zero byte ends a pattern, and the text that `print` and `%s` are given.
  bool StopsAtZeroBytes = false;
  /// `require` also returns what the searcher found, and sets out the
  /// searchers' complaints itself, so a path's templates are taken as written.
  bool HasLoaderData = true;
  /// `math.random` is xoshiro256**, and otherwise the C library's generator.
  bool HasXoshiro = true;
  /// The "incremental" and "generational" options of `collectgarbage`.
  bool HasCollectorModes = true;
  /// A userdata has any number of user values, rather than one.
  bool HasUserValueLists = true;
  /// `debug.setcstacklimit`, the option 'r' of `getinfo`, a thread argument for
  /// `coroutine.isyieldable`, and a plain nil for an absent hook or upvalue.
  bool HasExtendedDebug = true;
  /// A file's methods are fields of its metatable.
  bool HasMethodsInMetatable = false;
  /// `print` converts its arguments with the global `tostring`.
  bool PrintCallsToString = false;
  bool PrintFlushes = true;

  /// C modules and hosts, which are written against Lua 5.4's headers.
  bool HasCAPI = true;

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
