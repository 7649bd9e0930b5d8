#include "Driver/Options.h"

#include "CodeGen/Target.h"
#include "Link/Symbols.h"
#include "Support/Console.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Option/ArgList.h"
#include "llvm/Option/OptTable.h"
#include "llvm/Option/Option.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Regex.h"
#include "llvm/Support/Threading.h"

using namespace llvm;
using namespace llvm::opt;

namespace luac {
namespace {

enum OptionID {
  OPT_INVALID,
#define OPTION(...) LLVM_MAKE_OPT_ID(__VA_ARGS__),
#include "Options.inc"
#undef OPTION
};

#if LLVM_VERSION_MAJOR >= 20
#define OPTTABLE_STR_TABLE_CODE
#define OPTTABLE_PREFIXES_TABLE_CODE
#include "Options.inc"
#undef OPTTABLE_STR_TABLE_CODE
#undef OPTTABLE_PREFIXES_TABLE_CODE
#define LUAC_OPTION_TABLES OptionStrTable, OptionPrefixesTable, AllOptions
#else
#define PREFIX(Name, Value)                                                    \
  constexpr StringLiteral Name##Storage[] = Value;                             \
  constexpr ArrayRef<StringLiteral> Name(Name##Storage,                        \
                                         std::size(Name##Storage) - 1);
#include "Options.inc"
#undef PREFIX
#define LUAC_OPTION_TABLES AllOptions
#endif

constexpr OptTable::Info AllOptions[] = {
#define OPTION(...) LLVM_CONSTRUCT_OPT_INFO(__VA_ARGS__),
#include "Options.inc"
#undef OPTION
};

struct OptionTable : GenericOptTable {
  OptionTable() : GenericOptTable(LUAC_OPTION_TABLES) {}
};

} // namespace

static Error unknownOption(const OptionTable &Table, StringRef Spelling) {
  std::string Nearest;
  if (Spelling.size() > 3 && Table.findNearest(Spelling, Nearest) <= 2)
    return failure("unknown option '" + Spelling + "'; did you mean '" +
                   Nearest + "'?");
  return failure("unknown option '" + Spelling + "'; see --help");
}

/// The first input that is not C code, or nothing.
static StringRef findScript(ArrayRef<std::string> Inputs, StringRef Target) {
  for (StringRef Path : Inputs) {
    StringRef Extension = sys::path::extension(Path);
    bool IsObject = Extension == ".o" || Extension == ".obj";
    if (IsObject
            ? Symbols::skim(Path, codegen::parseTarget(Target)).isLuaProgram()
            : Extension != ".a")
      return Path;
  }
  return "";
}

/// Reads options until both --run and a script have been seen. The rest belongs
/// to the script, whatever it looks like.
static Error readArguments(InputArgList &Args, Options &Result) {
  static const OptionTable Table;
  unsigned Index = 0, End = Args.getNumInputArgStrings();
  bool OnlyInputs = false;
  while (Index < End &&
         (!Args.hasArg(OPT_run) || findScript(Result.Inputs, "").empty())) {
    StringRef Spelling = Args.getArgString(Index);
    if (OnlyInputs || Spelling == StandardStream ||
        !Spelling.starts_with("-")) {
      Result.Inputs.push_back(Spelling.str());
      ++Index;
    } else if (Spelling == "--") {
      OnlyInputs = true;
      ++Index;
    } else if (std::unique_ptr<Arg> Next = Table.ParseOneArg(Args, Index)) {
      if (Next->getOption().matches(OPT_UNKNOWN))
        return unknownOption(Table, Spelling);
      if (!Next->getOption().matches(OPT_O) &&
          is_contained(Next->getValues(), StringRef()))
        return failure("'" + Spelling + "' needs a value");
      Args.append(Next.release());
    } else {
      return failure("'" + Spelling + "' needs a value");
    }
  }
  for (; Index < End; ++Index)
    Result.ScriptArguments.emplace_back(Args.getArgString(Index));
  return Error::success();
}

/// As with clang, the option that stops earliest wins.
static Action chooseAction(const ArgList &Args) {
  static constexpr std::pair<OptionID, Action> Actions[] = {
      {OPT_help, Action::PrintHelp},
      {OPT_version, Action::PrintVersion},
      {OPT_print_targets, Action::PrintTargets},
      {OPT_dump_tokens, Action::DumpTokens},
      {OPT_ast_dump, Action::DumpAST},
      {OPT_fsyntax_only, Action::CheckSyntax},
      {OPT_dump_types, Action::Compile},
      {OPT_dump_lir, Action::Compile},
      {OPT_dump_lir_EQ, Action::Compile},
      {OPT_S, Action::Compile},
      {OPT_c, Action::Compile},
      {OPT_run, Action::Run}};
  for (auto [ID, Goal] : Actions)
    if (Args.hasArg(ID))
      return Goal;
  if (Args.hasArg(OPT_v) && Args.getNumInputArgStrings() == 1)
    return Action::PrintVersion;
  return Action::Link;
}

static Error checkCombination(const ArgList &Args, const Options &Result) {
  if (Result.Inputs.empty())
    return failure("no input files; see --help");
  if (Args.hasArg(OPT_run))
    if (const Arg *Other = Args.getLastArg(
            OPT_c, OPT_S, OPT_o, OPT_MD, OPT_fsyntax_only, OPT_dump_tokens,
            OPT_ast_dump, OPT_dump_types, OPT_dump_lir, OPT_dump_lir_EQ))
      return failure("'" + Other->getSpelling() +
                     "' cannot be used with '--run'");
  if (Args.hasArg(OPT_emit_llvm) && Result.Goal >= Action::Link)
    return failure("'-emit-llvm' needs '-c' or '-S'");
  if (const Arg *Detail = Args.getLastArg(OPT_MF, OPT_MT, OPT_MP);
      Detail && !Args.hasArg(OPT_MD))
    return failure("'" + Detail->getSpelling() + "' needs '-MD'");
  return Error::success();
}

static Error readLanguage(const ArgList &Args, Options &Result) {
  Result.Standard = Args.getLastArgValue(OPT_std, langStandards().front().Name);
  const LangStandard *Standard = findLangStandard(Result.Standard);
  if (!Standard) {
    SmallVector<StringRef> Names;
    for (const LangStandard &Known : langStandards())
      Names.push_back(Known.Name);
    return failure("unknown dialect '" + Result.Standard + "'; -std= accepts " +
                   join(Names, ", "));
  }
  Result.Language = Standard->Options;
  if (Args.hasArg(OPT_embed) && !Result.Language.HasCAPI)
    return failure("'--embed' needs -std=lua5.4");
  Result.Language.Metamethods =
      Args.hasFlag(OPT_fmetamethods, OPT_fno_metamethods, true);
  Result.CodeGen.Introspection =
      Args.hasFlag(OPT_fintrospection, OPT_fno_introspection, true);
  return Error::success();
}

static OutputKind chooseOutputKind(const ArgList &Args) {
  if (Args.hasArg(OPT_dump_types))
    return OutputKind::Types;
  if (Args.hasArg(OPT_dump_lir, OPT_dump_lir_EQ))
    return OutputKind::LIR;
  bool EmitLLVM = Args.hasArg(OPT_emit_llvm);
  if (Args.hasArg(OPT_S))
    return EmitLLVM ? OutputKind::IRText : OutputKind::Assembly;
  if (Args.hasArg(OPT_c))
    return EmitLLVM ? OutputKind::Bitcode : OutputKind::Object;
  return OutputKind::Objects;
}

static Error readCodeGen(const ArgList &Args, CodeGenOptions &Result) {
  Result.Output = chooseOutputKind(Args);
  Result.DebugInfo = Args.hasArg(OPT_g);
  Result.RunsPasses = !Args.hasArg(OPT_disable_llvm_passes);
  Result.PositionIndependent = Result.Output != OutputKind::Objects &&
                               Args.hasFlag(OPT_fpic, OPT_fno_pic, true);
  Result.Triple = Args.getLastArgValue(OPT_target);
  Result.CPU = Args.getLastArgValue(OPT_mcpu);

  StringRef Level = Args.getLastArgValue(OPT_O, "2");
  if (Level.empty())
    Level = "1";
  if (Level.getAsInteger(10, Result.OptLevel) || Result.OptLevel > 3)
    return failure("unknown optimization level '-O" + Level +
                   "'; use -O0, -O1, -O2 or -O3");

  Result.LastPass = Args.getLastArgValue(OPT_dump_lir_EQ);
#ifdef NDEBUG
  Result.Passes.Verifies = Args.hasArg(OPT_fverify_intermediate_code);
#else
  Result.Passes.Verifies = true;
#endif
  Result.Passes.ProfileFile = Args.getLastArgValue(OPT_fprofile_generate_EQ);
  Result.Passes.ChecksFacts = Args.hasArg(OPT_fcheck_facts);
  if (StringRef Seed = Args.getLastArgValue(OPT_frandom_guesses); !Seed.empty())
    if (Seed.getAsInteger(10, Result.Passes.GuessSeed) ||
        Result.Passes.GuessSeed == 0)
      return failure("'-frandom-guesses=' needs a positive number, not '" +
                     Seed + "'");

  Result.Jobs = hardware_concurrency().compute_thread_count();
  if (StringRef Jobs = Args.getLastArgValue(OPT_j); !Jobs.empty())
    if (Jobs.getAsInteger(10, Result.Jobs) || Result.Jobs == 0)
      return failure("'-j' needs a positive number, not '" + Jobs + "'");
  return codegen::checkTarget(Result);
}

static StringRef extensionOf(OutputKind Kind) {
  switch (Kind) {
  case OutputKind::Objects:
  case OutputKind::Types:
  case OutputKind::LIR:
    return "";
  case OutputKind::Object:
    return ".o";
  case OutputKind::Assembly:
    return ".s";
  case OutputKind::Bitcode:
    return ".bc";
  case OutputKind::IRText:
    return ".ll";
  }
  llvm_unreachable("unknown output kind");
}

std::string defaultOutput(ArrayRef<std::string> Inputs,
                          const CodeGenOptions &CodeGen) {
  OutputKind Kind = CodeGen.Output;
  if (Kind >= OutputKind::Types)
    return "-";
  StringRef Stem = sys::path::stem(findScript(Inputs, CodeGen.Triple));
  StringRef Extension = extensionOf(Kind);
  if (Extension.empty() && codegen::parseTarget(CodeGen.Triple).isOSWindows())
    Extension = ".exe";
  if (Stem.empty() || Stem == StandardStream)
    return Extension.empty() ? "a.out" : ("a" + Extension).str();
  return (Stem + Extension).str();
}

std::string besideOutput(const Options &Result, StringRef Extension) {
  SmallString<128> File(Result.Output == StandardStream
                            ? defaultOutput(Result.Inputs, Result.CodeGen)
                            : Result.Output);
  sys::path::replace_extension(File, Extension);
  return std::string(File);
}

static Error readReports(const ArgList &Args, Options &Result) {
  for (const Arg *Pattern : Args.filtered(OPT_Rpass_EQ, OPT_Rpass_missed_EQ))
    if (std::string Fault; !Regex(Pattern->getValue()).isValid(Fault))
      return failure("bad pattern in '" + Pattern->getAsString(Args) +
                     "': " + Fault);
  std::string Trace =
      Args.hasArg(OPT_ftime_trace) ? besideOutput(Result, "json") : "";
  Result.Reports = {
      .Remarks = join(Args.getAllArgValues(OPT_Rpass_EQ), "|"),
      .MissedRemarks = join(Args.getAllArgValues(OPT_Rpass_missed_EQ), "|"),
      .TimeTraceFile = Args.getLastArgValue(OPT_ftime_trace_EQ, Trace).str()};
  return Error::success();
}

static DependencyOptions readDependencies(const ArgList &Args,
                                          const Options &Result) {
  return {.File = Args.getLastArgValue(OPT_MF, besideOutput(Result, "d")).str(),
          .Target = join(Args.getAllArgValues(OPT_MT), " "),
          .PhonyTargets = Args.hasArg(OPT_MP)};
}

Expected<Options> parseOptions(ArrayRef<const char *> Arguments) {
  Options Result;
  InputArgList Args(Arguments.begin(), Arguments.end());
  if (Error E = readArguments(Args, Result))
    return E;
  Result.Goal = chooseAction(Args);
  if (Result.Goal <= Action::PrintTargets)
    return Result;
  if (Error E = checkCombination(Args, Result))
    return E;
  if (Error E = readLanguage(Args, Result))
    return E;
  if (Error E = readCodeGen(Args, Result.CodeGen))
    return E;

  Result.Output = Args.getLastArgValue(
      OPT_o, Result.Goal < Action::Compile
                 ? StandardStream.str()
                 : defaultOutput(Result.Inputs, Result.CodeGen));
  Result.IsOutputNamed = Args.hasArg(OPT_o);
  Result.Verbose = Args.hasArg(OPT_v);
  if (Args.hasArg(OPT_w))
    Result.Warnings = WarningPolicy::Ignore;
  else if (Args.hasFlag(OPT_Werror, OPT_Wno_error, false))
    Result.Warnings = WarningPolicy::Fail;
  if (const Arg *Color =
          Args.getLastArg(OPT_fcolor_diagnostics, OPT_fno_color_diagnostics))
    Result.Color = Color->getOption().matches(OPT_fcolor_diagnostics);
  Result.Profiles = Args.getAllArgValues(OPT_fprofile_use);
  Result.Modules = {.IncludeDirs = Args.getAllArgValues(OPT_I),
                    .Names = Args.getAllArgValues(OPT_module),
                    .IsEmbedded = Args.hasArg(OPT_embed),
                    .Resources = Args.getAllArgValues(OPT_resource),
                    .IsRelocatable = Args.hasArg(OPT_resource, OPT_relocatable),
                    .RunsInPlace = Result.Goal == Action::Run};
  Result.Link = {.Strip = Args.hasArg(OPT_s),
                 .Static = Args.hasArg(OPT_static),
                 .Sysroot = Args.getLastArgValue(OPT_sysroot).str(),
                 .LibraryDirs = Args.getAllArgValues(OPT_L),
                 .Libraries = Args.getAllArgValues(OPT_l)};
  if (Error E = readReports(Args, Result))
    return E;
  if (Args.hasArg(OPT_MD))
    Result.Dependencies = readDependencies(Args, Result);
  return Result;
}

void printHelp(raw_ostream &Out) {
  OptionTable().printHelp(
      Out,
      "luac-llvm [options] script.lua [module.lua...] [library.a...]\n"
      "       luac-llvm [options] --run script.lua [arguments...]\n"
      "       luac-llvm [options] tool.rockspec\n"
      "       luac-llvm [options] script.o",
      "compiles a Lua program and its modules to a native executable");
}

} // namespace luac
