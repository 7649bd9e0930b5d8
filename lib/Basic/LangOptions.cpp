// The dialects. Each names the options in which it differs from another, in the
// order of their declarations: the language, the messages, the library, and
// debugging.

#include "Basic/LangOptions.h"

#include <array>

namespace luac {

static constexpr LangOptions Lua54;

static constexpr LangOptions Lua53 = [] {
  LangOptions Options = Lua54;
  Options.HasAttributes = false;
  Options.MaxUnicodeEscape = 0x10FFFF;
  Options.AfterDigits = NumeralTail::Nothing;
  Options.LabelsMayShadow = true;
  Options.Limits.Nesting = 198;
  Options.Limits.ValuesNestInTargets = false;
  Options.FloatModulo = ModuloRule::SignOfProduct;
  Options.SquaresByMultiplying = false;
  Options.SubtractsZeroByAdding = false;
  Options.HasCountedFor = false;
  Options.ForRefusesZeroStep = false;
  Options.FloatForStepsBack = true;
  Options.HasClosingValue = false;
  Options.StoresIndexLate = true;
  Options.HasStringHandlers = false;
  Options.HasIPairsHandler = true;
  Options.HasCallChains = false;
  Options.HasYieldablePairs = false;
  Options.WarnsOfFinalizerErrors = false;
  Options.SkipsUncallableFinalizers = true;

  Options.Messages = Wording::Lua53;
  Options.BlamesGotoKeyword = true;
  Options.NamesBinaryConstants = false;
  Options.NamesIntegerKeys = false;
  Options.NamesFieldsOfAnyEnv = false;
  Options.NamesUncallableHandlers = false;
  Options.NamesTypeAfterChoice = false;
  Options.HandlerNamesHaveUnderscores = true;
  Options.QuotesWholeConversion = false;

  Options.Version = "5.3";
  Options.HasBit32Library = true;
  Options.HasCAPI = false;
  Options.HasWarn = false;
  Options.HasCoroutineClose = false;
  Options.HasSetCStackLimit = false;
  Options.PrintCallsToString = true;
  Options.HasCollectorModes = false;
  Options.CollectorStepsAreSmall = true;
  Options.CollectorRoundsPercentages = false;
  Options.CollectorAlwaysChecksArgument = true;
  Options.CollectorRefusesFinalizers = false;
  Options.MinStepMultiplier = 40;
  Options.DefaultStepMultiplier = 200;
  Options.IsYieldableTakesCoroutine = false;
  Options.GetInfoHasTransfers = false;
  Options.GetHookReturnsOnlyNil = false;
  Options.UpvalueIdAllowsBadIndex = false;
  Options.HasUserValueLists = false;
  Options.HasMethodsInMetatable = true;
  Options.FilesHaveCloseHandler = false;
  Options.LinesReturnsFile = false;
  Options.Random = RandomGenerator::PosixRandom;
  Options.TimeReadsYearFirst = false;
  Options.RequireReturnsLoaderData = false;
  Options.RequireSeparatesComplaints = false;
  Options.PathExpandsDefaultOnce = false;
  Options.PathSkipsEmptyTemplates = true;
  Options.UnpackClampsPosition = false;
  Options.GMatchTakesPosition = false;
  Options.FormatChecksModifiers = false;
  Options.FormatHasPointers = false;
  Options.FormatQuotesNonFinite = false;
  Options.MaxUTF8Code = 0x10FFFF;
  Options.UTF8HasStrictMode = false;
  Options.CodesRefusesStrayBytes = true;

  Options.NumericForNames = {"(for index)", "(for limit)", "(for step)"};
  Options.GenericForNames = {"(for generator)", "(for state)", "(for control)"};
  Options.VarargName = "(*vararg)";
  Options.TemporaryName = Options.NativeTemporaryName = "(*temporary)";
  Options.NamesHooksOfNatives = false;
  Options.NamesFinalizedCaller = true;
  Options.ForStartsAtStep = true;
  Options.JumpsBeforeKeyword = true;
  Options.FusesWithIf = FusedJumps::BreakAndGoto;
  Options.ClosesWhereJumpsLand = false;
  Options.ClosesByJumping = true;
  Options.ReturnsAfterTailCall = true;
  Options.ConcatenatesInPlace = true;
  Options.HasConstantOperands = true;
  return Options;
}();

static constexpr LangOptions Lua51 = [] {
  LangOptions Options = Lua53;
  Options.HasGoto = false;
  Options.HasBitwiseOps = false;
  Options.HasFloorDivision = false;
  Options.HasHexEscape = false;
  Options.HasSkipEscape = false;
  Options.HasUnicodeEscape = false;
  Options.RefusesUnknownEscapes = false;
  Options.AfterDigits = NumeralTail::Word;
  Options.AllowsInnerLongBracket = false;
  Options.AllowsCallOnNewLine = false;
  Options.HasEmptyStatement = false;
  Options.HasBreakAnywhere = false;
  Options.Limits.Upvalues = 60;
  Options.Limits.Registers = 249;
  Options.HasIntegers = false;
  Options.FloatModulo = ModuloRule::FloorOfQuotient;
  Options.MergesZeroConstants = true;
  Options.ForChecksStartFirst = true;
  Options.IndexesUpvalueLate = false;
  Options.StoresFieldLate = false;
  Options.StoresIndexLate = false;
  Options.HasEnvVariable = false;
  Options.HasArgTable = true;
  Options.HasTableLen = false;
  Options.HasTableFinalizers = false;
  Options.HasEphemerons = false;
  Options.HasMixedEquality = false;
  Options.HasMixedOrder = false;
  Options.HasPairsHandler = false;
  Options.HasIPairsHandler = false;
  Options.HasTypeNames = false;
  Options.HasYieldableCalls = false;
  Options.ChecksKeysFirst = true;
  Options.HasTailCallLevels = true;
  Options.MaxChainLength = 100;
  Options.SearchesLastLink = false;

  Options.Messages = Wording::Lua51;
  Options.QuotesEof = true;
  Options.QuotesBadEscape = false;
  Options.EscapesStrayBytes = false;
  Options.CallEndsStatement = true;
  Options.DefersBreakError = false;
  Options.BlamesOperator = false;
  Options.BlamesCallStart = false;
  Options.BlamesThen = false;
  Options.BlamesGotoKeyword = false;
  Options.NamesStringConstants = false;
  Options.NamesOperandFirst = true;
  Options.NamesLogicalOperands = true;
  Options.NamesLightUserdata = false;
  Options.SearchesModulesForNames = false;
  Options.NamesImplicitCalls = false;
  Options.SyntaxErrorNameLength = 79;
  Options.ChunkNamesLeaveMargin = true;
  Options.ChunkNamesEndAtCR = true;
  Options.TracebackHasKinds = false;
  Options.TracebackInnerLevels = 12;
  Options.TracebackOuterLevels = 10;
  Options.TracebackCountsHiddenLevels = true;
  Options.DescribesErrorObjects = false;
  Options.WrapsFinalizerErrors = false;
  Options.OpenFailureBlamesArgument = true;
  Options.RenameFailureNamesFile = true;
  Options.GetInfoNamesChoices = true;

  Options.Version = "5.1";
  Options.HasBitLibrary = true;
  Options.HasBit32Library = false;
  Options.HasUTF8Library = false;
  Options.HasRawLen = false;
  Options.HasLoadString = true;
  Options.HasModuleFunction = true;
  Options.HasLegacyFunctions = true;
  Options.HasIsYieldable = false;
  Options.HasStringPack = false;
  Options.HasTablePack = false;
  Options.HasTableMove = false;
  Options.HasSearchPath = false;
  Options.HasPackageLoaders = true;
  Options.HasUserValues = false;
  Options.HasUpvalueIdentity = false;
  Options.AssertTakesAnyMessage = false;
  Options.ErrorAddsPositionToNumbers = true;
  Options.HasRawIPairs = true;
  Options.LoadTakesString = false;
  Options.LoadTakesMode = false;
  Options.LoadTakesEnvironment = false;
  Options.PrintFlushes = false;
  Options.ToNumberUsesStrtoul = true;
  Options.ToStringChecksResult = false;
  Options.XPCallTakesArguments = false;
  Options.StopsAtZeroBytes = true;
  Options.CollectorHasIsRunning = false;
  Options.MinStepMultiplier = INT32_MIN;
  Options.CoroutinesTakeNativeFunctions = false;
  Options.RunningReturnsMainCoroutine = false;
  Options.GetInfoHasParameters = false;
  Options.GetInfoHasTailCall = false;
  Options.DebugSetMetatableReturnsObject = false;
  Options.DebugSeesNativeUpvalues = false;
  Options.TracebackIgnoresNilMessage = false;
  Options.TracebackChecksLevel = false;
  Options.RegistryHasFixedSlots = false;
  Options.OpenChecksMode = false;
  Options.ClosingPipeReturnsStatus = false;
  Options.LinesTakesFormats = false;
  Options.LinesTakesNilName = false;
  Options.ReadNeedsStar = true;
  Options.ReadCanKeepNewline = false;
  Options.ReadUsesScanf = true;
  Options.ReadRefusesHugeCount = false;
  Options.WriteReturnsFile = false;
  Options.AtanTakesTwoArguments = false;
  Options.LogTakesBase = false;
  Options.DegDivides = true;
  Options.ModfKeepsSignOfZero = true;
  Options.MinMaxTakeAnyValues = false;
  Options.MathChecksLastArgumentFirst = true;
  Options.Random = RandomGenerator::CRand;
  Options.ExecuteDecodesStatus = false;
  Options.ExitTakesBoolean = false;
  Options.ExitCanCloseState = false;
  Options.DateChecksConversions = false;
  Options.TimeChecksFields = false;
  Options.TimeNormalizesFields = false;
  Options.RefusesUnrepresentableTimes = false;
  Options.DiffTimeNeedsTwoArguments = false;
  Options.RequireDetectsLoops = true;
  Options.RequirePassesLoaderData = false;
  Options.PreloadIsInRegistry = false;
  Options.HasVersionedPathVariables = false;
  Options.PathStartsWithLocalTemplate = true;
  Options.DumpCanStrip = false;
  Options.RepTakesSeparator = false;
  Options.FindClampsPosition = true;
  Options.GSubChecksEscapes = false;
  Options.SkipsEmptyMatches = false;
  Options.PatternsHaveGraphClass = false;
  Options.PatternsHaveDepthLimit = false;
  Options.FormatHasHexFloats = false;
  Options.FormatConvertsAnyValue = false;
  Options.FormatQuotesAnyLiteral = false;
  Options.FormatQuotesControls = false;
  Options.HasRawTableLibrary = true;
  Options.TableChecksPositions = false;
  Options.ConcatChecksSeparatorFirst = true;
  Options.SortChecksOrderEarly = false;
  Options.SortRandomizesPivots = false;
  Options.SortSkipsShortLists = false;

  Options.VarargName = nullptr;
  Options.GetLocalTakesFunction = false;
  Options.EndsScopeBeforeReturn = true;
  Options.NamesHooks = false;
  Options.NamesFinalizedCaller = false;
  Options.JumpsBeforeKeyword = false;
  Options.FusesWithIf = FusedJumps::None;
  Options.ClosesByJumping = false;
  Options.SkipsFirstNils = true;
  Options.MakesClosuresInPlace = true;
  return Options;
}();

static constexpr LangOptions RiscLua = [] {
  LangOptions Options = Lua54;
  Options.HasSymbolLetters = true;
  Options.HasShortKeywords = true;
  Options.HasHardSpace = true;
  Options.HasCompoundAssignment = true;
  Options.HasLocalIn = true;

  Options.HasCAPI = false;
  return Options;
}();

/// A dump stores its dialect as a place in this list, so new ones go last.
static constexpr std::array Standards = [] {
  std::array Rows = {
      LangStandard{"lua5.4", Lua54}, LangStandard{"lua5.3", Lua53},
      LangStandard{"lua5.1", Lua51}, LangStandard{"risclua", RiscLua}};
  for (size_t I = 0; I < Rows.size(); ++I)
    Rows[I].Options.Standard = I;
  return Rows;
}();

std::span<const LangStandard> langStandards() { return Standards; }

const LangStandard *findLangStandard(std::string_view Name) {
  for (const LangStandard &Standard : Standards)
    if (Standard.Name == Name)
      return &Standard;
  return nullptr;
}

} // namespace luac
