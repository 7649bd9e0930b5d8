// What the command line asks for.

#ifndef LUAC_DRIVER_OPTIONS_H
#define LUAC_DRIVER_OPTIONS_H

#include "Basic/LangOptions.h"
#include "Basic/TextDiagnostic.h"
#include "CodeGen/CodeGen.h"
#include "Link/LinkOptions.h"
#include "Modules/ModuleOptions.h"
#include "Support/Files.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <optional>
#include <string>
#include <vector>

namespace luac {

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
  /// Where the script and its modules were listed, if anywhere.
  std::string Rockspec;
  std::string Output;
  bool IsOutputNamed = false;
  std::vector<std::string> ScriptArguments;
  bool Verbose = false;
  /// Unset to let the terminal decide.
  std::optional<bool> Color;
  WarningPolicy Warnings = WarningPolicy::Print;

  std::string Standard;
  LangOptions Language;
  /// From -fprofile-use.
  std::vector<std::string> Profiles;
  ModuleOptions Modules;
  CodeGenOptions CodeGen;
  LinkOptions Link;
  ReportOptions Reports;
  std::optional<DependencyOptions> Dependencies;
};

/// Arguments leaves out the program's name.
llvm::Expected<Options> parseOptions(llvm::ArrayRef<const char *> Arguments);

std::string defaultOutput(llvm::ArrayRef<std::string> Inputs,
                          const CodeGenOptions &CodeGen);

/// The output's name with another extension.
std::string besideOutput(const Options &Result, llvm::StringRef Extension);

void printHelp(llvm::raw_ostream &Out);

} // namespace luac

#endif // LUAC_DRIVER_OPTIONS_H
