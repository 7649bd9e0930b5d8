#include "Driver/DependencyFile.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace luac {

static std::string escapeForMake(StringRef Path) {
  std::string Result;
  size_t Backslashes = 0;
  for (char C : sys::path::remove_leading_dotslash(Path)) {
    // Backslashes are literal, except for those that lead up to an escape.
    if (StringRef(" \t#:").contains(C))
      Result.append(Backslashes + 1, '\\');
    else if (C == '$')
      Result += '$';
    Backslashes = C == '\\' ? Backslashes + 1 : 0;
    Result += C;
  }
  return Result;
}

std::string formatDependencies(const DependencyOptions &Opts, StringRef Output,
                               ArrayRef<std::string> Inputs) {
  std::string Rule =
      (Opts.Target.empty() ? escapeForMake(Output) : Opts.Target);
  Rule += ':';
  std::string EmptyRules;
  StringSet<> Seen;
  for (const std::string &Input : Inputs) {
    std::string Name = escapeForMake(Input);
    if (Input == StandardStream || !Seen.insert(Name).second)
      continue;
    Rule += " \\\n  " + Name;
    if (Opts.PhonyTargets && Input != Inputs.front())
      EmptyRules += Name + ":\n";
  }
  return Rule + '\n' + EmptyRules;
}

} // namespace luac
