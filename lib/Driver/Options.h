// What the command line asks for.

#ifndef LUAC_DRIVER_OPTIONS_H
#define LUAC_DRIVER_OPTIONS_H

#include "Basic/LangOptions.h"
#include "Basic/TextDiagnostic.h"
#include "CodeGen/CodeGen.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <optional>
#include <string>
#include <vector>

namespace luac {

/// As an input or an output, it names the standard stream.
inline constexpr llvm::StringLiteral StandardStream = "-";

enum class Action : uint8_t {
  PrintHelp,
  PrintVersion,
  PrintTargets,
  DumpTokens,
  DumpAST,
  CheckSyntax,
  /// -c or -S.
  Compile,
  Link,
  Run,
};

struct ModuleOptions {
  std::vector<std::string> IncludeDirs;
  /// From --module.
  std::vector<std::string> Names;
  /// From --embed: the script is one of them.
  bool IsEmbedded = false;
};

struct LinkOptions {
  bool Strip = false;
  bool Static = false;
  std::string Sysroot;
  /// From -L and -l.
  std::vector<std::string> LibraryDirs, Libraries;
};

struct DependencyOptions {
  std::string File;
  /// Spelled for Make already; empty for the output's name.
  std::string Target;
  bool PhonyTargets = false;
};

/// Each is empty if it was not asked for.
struct ReportOptions {
  /// Regular expressions for the topics.
  std::string Remarks, MissedRemarks;
  std::string TimeTraceFile;

  bool wantsRemarks() const {
    return !Remarks.empty() || !MissedRemarks.empty();
  }
};

struct Options {
  Action Goal = Action::Link;
  /// The script and further modules, objects and archives.
  std::vector<std::string> Inputs;
  std::string Output;
  std::vector<std::string> ScriptArguments;
  bool Verbose = false;
  /// Unset to let the terminal decide.
  std::optional<bool> Color;
  WarningPolicy Warnings = WarningPolicy::Print;

  std::string Standard;
  LangOptions Language;
  ModuleOptions Modules;
  CodeGenOptions CodeGen;
  LinkOptions Link;
  ReportOptions Reports;
  std::optional<DependencyOptions> Dependencies;
};

/// Arguments leaves out the program's name.
llvm::Expected<Options> parseOptions(llvm::ArrayRef<const char *> Arguments);

void printHelp(llvm::raw_ostream &Out);

} // namespace luac

#endif // LUAC_DRIVER_OPTIONS_H
