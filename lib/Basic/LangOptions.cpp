#include "Basic/LangOptions.h"

#include <array>

namespace luac {

/// Each dialect names the features in which it differs from its neighbour.
static constexpr std::array Standards = [] {
  LangOptions Lua54;

  LangOptions Lua53 = Lua54;
  Lua53.HasCAPI = false;
  Lua53.HasAttributes = false;
  Lua53.MaxUnicodeEscape = 0x10FFFF;
  Lua53.AfterDigits = NumeralTail::Nothing;
  Lua53.LabelsMayShadow = true;
  Lua53.Limits.Nesting = 198;
  Lua53.Limits.ValuesNestInTargets = false;
  Lua53.NamesBinaryConstants = false;
  Lua53.NamesFieldsClosely = false;
  Lua53.Messages = Wording::Lua53;
  Lua53.HasStringHandlers = false;
  Lua53.HasIPairsHandler = true;
  Lua53.HasCallChains = false;
  Lua53.HasYieldablePairs = false;
  Lua53.HasWarnings = false;
  Lua53.Version = "5.3";
  Lua53.HasBit32Library = true;
  Lua53.HasStrictFormats = false;
  Lua53.HasStartPositions = false;
  Lua53.HasExtendedDebug = false;
  Lua53.HasLoaderData = false;
  Lua53.HasXoshiro = false;
  Lua53.HasCollectorModes = false;
  Lua53.HasUserValueLists = false;
  Lua53.HasMethodsInMetatable = true;
  Lua53.PrintCallsToString = true;
  Lua53.HasArithmeticShortcuts = false;
  Lua53.HasCountedFor = false;
  Lua53.StoresIndexLate = true;

  LangOptions Lua51 = Lua53;
  Lua51.HasGoto = false;
  Lua51.HasBitwiseOps = false;
  Lua51.HasFloorDivision = false;
  Lua51.HasExtendedEscapes = false;
  Lua51.AfterDigits = NumeralTail::Word;
  Lua51.AllowsInnerLongBracket = false;
  Lua51.AllowsCallOnNewLine = false;
  Lua51.HasEmptyStatement = false;
  Lua51.HasBreakAnywhere = false;
  Lua51.Limits.Upvalues = 60;
  Lua51.Limits.Registers = 249;
  Lua51.BlamesOperators = false;
  Lua51.NamesStringConstants = false;
  Lua51.HasArgTable = true;
  Lua51.HasIntegers = false;
  Lua51.HasEnvVariable = false;
  Lua51.StoresFieldLate = false;
  Lua51.StoresIndexLate = false;
  Lua51.Messages = Wording::Lua51;
  Lua51.HasTableLenAndGC = false;
  Lua51.HasEphemerons = false;
  Lua51.HasMixedEquality = false;
  Lua51.HasMixedOrder = false;
  Lua51.HasPairsHandler = false;
  Lua51.HasIPairsHandler = false;
  Lua51.HasTypeNames = false;
  Lua51.HasRawSequences = true;
  Lua51.HasYieldableCalls = false;
  Lua51.ChecksKeysFirst = true;
  Lua51.NumbersAreMessages = true;
  Lua51.HasTailCallLevels = true;
  Lua51.MaxChainLength = 100;
  Lua51.Version = "5.1";
  Lua51.HasBitLibrary = true;
  Lua51.HasBit32Library = false;
  Lua51.HasUTF8Library = false;
  Lua51.HasPackAndMove = false;
  Lua51.HasModuleFunction = true;
  Lua51.HasLegacyFunctions = true;
  Lua51.HasExtendedLibrary = false;
  Lua51.HasStrictArguments = false;
  Lua51.SkipsEmptyMatches = false;
  Lua51.StopsAtZeroBytes = true;
  Lua51.PrintFlushes = false;

  LangOptions RiscLua = Lua54;
  RiscLua.HasCAPI = false;
  RiscLua.HasSymbolLetters = true;
  RiscLua.HasShortKeywords = true;
  RiscLua.HasHardSpace = true;
  RiscLua.HasCompoundAssignment = true;
  RiscLua.HasLocalIn = true;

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
