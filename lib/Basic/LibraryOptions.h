// How the dialects' standard libraries differ: which members exist, and what
// each takes, returns and refuses.

#ifndef LUAC_BASIC_LIBRARYOPTIONS_H
#define LUAC_BASIC_LIBRARYOPTIONS_H

#include <cstdint>
#include <string_view>

namespace luac {

/// Where `math.random` gets its numbers.
enum class RandomGenerator : uint8_t {
  /// xoshiro256**.
  Xoshiro,
  /// The GNU C library's sequence, scaled and seeded as lua5.3 uses `random`.
  PosixRandom,
  /// The same sequence, scaled and seeded as lua5.1 uses `rand`.
  CRand,
};

/// A part of LangOptions. The defaults are Lua 5.4's.
struct LibraryOptions {
  /// As `_VERSION` and the folders of modules spell it.
  std::string_view Version = "5.4";

  // Which libraries there are.
  /// LuaJIT's `bit`.
  bool HasBitLibrary = false;
  bool HasBit32Library = false;
  bool HasUTF8Library = true;
  /// C modules and hosts, which are written against Lua 5.4's headers.
  bool HasCAPI = true;

  // Which members they have.
  bool HasRawLen = true;
  bool HasWarn = true;
  bool HasLoadString = false;
  /// `module`, and `package.seeall` for it.
  bool HasModuleFunction = false;
  /// Those that Lua 5.2 dropped or deprecated: `newproxy`, `gcinfo`,
  /// `math.mod`, `string.gfind`, and the table library's `getn`, `setn`,
  /// `maxn`, `foreach` and `foreachi`.
  bool HasLegacyFunctions = false;
  bool HasIsYieldable = true;
  bool HasCoroutineClose = true;
  /// `string.pack`, `packsize` and `unpack`.
  bool HasStringPack = true;
  /// `table.pack` and `table.unpack`. Without them `unpack` is a global.
  bool HasTablePack = true;
  bool HasTableMove = true;
  bool HasSearchPath = true;
  /// `package.searchers` is called `package.loaders`.
  bool HasPackageLoaders = false;
  /// `debug.getuservalue` and `setuservalue`.
  bool HasUserValues = true;
  /// `debug.upvalueid` and `upvaluejoin`.
  bool HasUpvalueIdentity = true;
  bool HasSetCStackLimit = true;

  // The basic functions.
  /// Otherwise the message must be a string or a number, and gains a position.
  bool AssertTakesAnyMessage = true;
  /// An error that is a number gains a position, as a string does.
  bool ErrorAddsPositionToNumbers = false;
  /// `ipairs` takes only a table, and runs no `__index`.
  bool HasRawIPairs = false;
  /// Otherwise `load` takes only a reader.
  bool LoadTakesString = true;
  /// `load` and `loadfile` take a mode.
  bool LoadTakesMode = true;
  /// They take an environment after it.
  bool LoadTakesEnvironment = true;
  /// `print` converts its arguments with the global `tostring`.
  bool PrintCallsToString = false;
  bool PrintFlushes = true;
  /// `tonumber` with a base other than 10 reads what C's `strtoul` does.
  bool ToNumberUsesStrtoul = false;
  /// `tostring` refuses a `__tostring` that returns no string.
  bool ToStringChecksResult = true;
  bool XPCallTakesArguments = true;
  /// A zero byte ends a pattern, and the text that `print` and `string.format`
  /// write.
  bool StopsAtZeroBytes = false;

  // collectgarbage.
  /// The options "incremental" and "generational".
  bool HasCollectorModes = true;
  /// The option "isrunning".
  bool CollectorHasIsRunning = true;
  /// A step of no given size is always a small one.
  bool CollectorStepsAreSmall = false;
  /// The pause and the step multiplier are kept as a quarter, in one byte.
  bool CollectorRoundsPercentages = true;
  /// Every option refuses a second argument that is not an integer.
  bool CollectorAlwaysChecksArgument = false;
  /// A call from inside a finalizer does nothing, and returns nil.
  bool CollectorRefusesFinalizers = true;
  int32_t MinStepMultiplier = INT32_MIN;
  int32_t DefaultStepMultiplier = 100;

  // coroutine.
  bool CoroutinesTakeNativeFunctions = true;
  /// `running` returns the main coroutine too, and says which it is.
  bool RunningReturnsMainCoroutine = true;
  bool IsYieldableTakesCoroutine = true;

  // debug.
  /// The option 'u' gives `nparams` and `isvararg`.
  bool GetInfoHasParameters = true;
  /// The option 't'.
  bool GetInfoHasTailCall = true;
  /// The option 'r'.
  bool GetInfoHasTransfers = true;
  /// With no hook, `gethook` returns no mask or count.
  bool GetHookReturnsOnlyNil = true;
  /// Otherwise `debug.setmetatable` returns true.
  bool DebugSetMetatableReturnsObject = true;
  bool DebugSeesNativeUpvalues = true;
  /// `upvalueid` returns nil for an upvalue that does not exist.
  bool UpvalueIdAllowsBadIndex = true;
  /// A userdata has any number of user values, rather than one.
  bool HasUserValueLists = true;
  /// Otherwise `traceback` returns the nil.
  bool TracebackIgnoresNilMessage = true;
  /// `traceback` refuses a level that is not a number.
  bool TracebackChecksLevel = true;
  /// The registry has the main coroutine at 1 and the globals at 2.
  bool RegistryHasFixedSlots = true;

  // io.
  /// A file's methods are fields of its metatable.
  bool HasMethodsInMetatable = false;
  /// That metatable has `__close`.
  bool FilesHaveCloseHandler = true;
  /// `open` and `popen` refuse a bad mode, rather than pass it to C.
  bool OpenChecksMode = true;
  bool ClosingPipeReturnsStatus = true;
  bool LinesTakesFormats = true;
  /// `io.lines(nil)` reads the default input.
  bool LinesTakesNilName = true;
  /// `io.lines` returns the file as a fourth value, for the loop to close.
  bool LinesReturnsFile = true;
  /// A format must start with `*`.
  bool ReadNeedsStar = false;
  /// The format "L".
  bool ReadCanKeepNewline = true;
  /// The format "n" reads what C's `fscanf` does.
  bool ReadUsesScanf = false;
  /// A count above the longest string is a memory error.
  bool ReadRefusesHugeCount = true;
  /// Otherwise `write` returns true.
  bool WriteReturnsFile = true;

  // math.
  bool AtanTakesTwoArguments = true;
  bool LogTakesBase = true;
  /// `deg` divides by pi / 180, which rounds differently from multiplying.
  bool DegDivides = false;
  /// The fraction of a negative whole number is -0.
  bool ModfKeepsSignOfZero = false;
  /// `min` and `max` take whatever `<` can compare, and convert no strings.
  bool MinMaxTakeAnyValues = true;
  /// Of two bad arguments, the second is blamed.
  bool MathChecksLastArgumentFirst = false;
  RandomGenerator Random = RandomGenerator::Xoshiro;

  // os.
  /// Otherwise `execute` returns the number that C's `system` does.
  bool ExecuteDecodesStatus = true;
  bool ExitTakesBoolean = true;
  bool ExitCanCloseState = true;
  /// `date` refuses a conversion that C99 lacks.
  bool DateChecksConversions = true;
  /// `time` refuses a field that is not an integer in range.
  bool TimeChecksFields = true;
  /// Otherwise `time` starts with the seconds.
  bool TimeReadsYearFirst = true;
  /// `time` stores the normalized date back in its argument.
  bool TimeNormalizesFields = true;
  /// Otherwise `date` and `time` return nil.
  bool RefusesUnrepresentableTimes = true;
  bool DiffTimeNeedsTwoArguments = true;

  // package.
  /// A module that is required while it loads is an error.
  bool RequireDetectsLoops = false;
  /// A searcher returns the file's name too, and the loader is given it.
  bool RequirePassesLoaderData = true;
  /// So does `require`, with ":preload:" for a module from `package.preload`.
  bool RequireReturnsLoaderData = true;
  /// Otherwise each searcher starts its complaint with a new line.
  bool RequireSeparatesComplaints = true;
  /// Otherwise `require` uses whatever table `package.preload` now holds.
  bool PreloadIsInRegistry = true;
  /// A variable such as LUA_PATH_5_4 comes before LUA_PATH.
  bool HasVersionedPathVariables = true;
  /// Only the first ";;" of that variable stands for the default path, and it
  /// leaves no empty template at either end.
  bool PathExpandsDefaultOnce = true;
  /// The default path has "./?.lua" first, rather than two local templates
  /// last.
  bool PathStartsWithLocalTemplate = false;
  bool PathSkipsEmptyTemplates = false;

  // string.
  bool DumpCanStrip = true;
  bool RepTakesSeparator = true;
  /// `string.unpack` takes a position before the string as its start.
  bool UnpackClampsPosition = true;
  /// `find` and `match` take a position past the string as its end.
  bool FindClampsPosition = false;
  bool GMatchTakesPosition = true;
  /// In a replacement, `%` must come before a digit or another `%`.
  bool GSubChecksEscapes = true;
  /// A match may not end where the one before it did.
  bool SkipsEmptyMatches = true;
  /// `%g`.
  bool PatternsHaveGraphClass = true;
  /// Otherwise a match may recurse for as long as the stack lasts.
  bool PatternsHaveDepthLimit = true;
  /// `format` knows which flags, widths and precisions suit each conversion.
  bool FormatChecksModifiers = true;
  /// `%a`.
  bool FormatHasHexFloats = true;
  /// `%p`.
  bool FormatHasPointers = true;
  /// `%s` takes what `tostring` does, and not only strings and numbers.
  bool FormatConvertsAnyValue = true;
  /// `%q` writes numbers, booleans and nil as literals of their own types.
  bool FormatQuotesAnyLiteral = true;
  /// It writes infinities and NaN as expressions that read back.
  bool FormatQuotesNonFinite = true;
  /// It escapes every control character, and not only CR and zero.
  bool FormatQuotesControls = true;

  // table.
  /// Its functions take only tables, and run no handlers.
  bool HasRawTableLibrary = false;
  /// `insert` and `remove` refuse a position outside the list.
  bool TableChecksPositions = true;
  /// A bad separator is reported before a bad list.
  bool ConcatChecksSeparatorFirst = false;
  /// An inconsistent order is noticed before an element out of range is
  /// compared.
  bool SortChecksOrderEarly = true;
  /// Pivots are scattered after a lopsided partition.
  bool SortRandomizesPivots = true;
  /// With fewer than two elements, the comparator is not even checked.
  bool SortSkipsShortLists = true;

  // utf8.
  /// The largest code that it reads or writes.
  uint32_t MaxUTF8Code = 0x7FFFFFFF;
  /// Surrogates and codes beyond Unicode's are read only on request.
  bool UTF8HasStrictMode = true;
  /// Otherwise `codes` skips continuation bytes that belong to no character.
  bool CodesRefusesStrayBytes = false;
};

} // namespace luac

#endif // LUAC_BASIC_LIBRARYOPTIONS_H
