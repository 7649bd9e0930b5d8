// From a checked program to LLVM IR, assembly or object files.

#ifndef LUAC_CODEGEN_CODEGEN_H
#define LUAC_CODEGEN_CODEGEN_H

#include "LIR/ProgramSource.h"
#include "Transforms/PassOptions.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <functional>
#include <string>
#include <vector>

namespace luac {

enum class OutputKind : uint8_t {
  /// As many objects as suit the program's size, to be linked together.
  Objects,
  Object,
  Assembly,
  Bitcode,
  IRText,
  /// LIR once all is proved and guessed, and before anything acts on guesses.
  Types,
  LIR,
};

/// In microseconds: -ftime-trace leaves shorter events out.
inline constexpr unsigned TimeTraceGranularity = 100;

struct CodeGenOptions {
  OutputKind Output = OutputKind::Objects;
  unsigned OptLevel = 2;
  bool DebugInfo = false;
  /// Otherwise no function keeps anything for the debug library.
  bool Introspection = true;
  /// Otherwise the IR stays as it was first written.
  bool RunsPasses = true;
  /// Otherwise the code may only go into an executable linked with -no-pie.
  bool PositionIndependent = false;
  PassOptions Passes;
  /// For OutputKind::LIR, the last pass to run; empty for all of them.
  std::string LastPass;
  /// Empty for the host.
  std::string Triple;
  /// Empty for the target's portable baseline; may be "native".
  std::string CPU;
  /// Where to keep the objects of parts; empty for nowhere.
  std::string CacheFolder;
  /// Differs from one build of the compiler to the next.
  std::string CompilerStamp;
  /// How many threads to use. The output does not depend on it.
  unsigned Jobs = 1;
  /// Called from any thread, one call at a time, as parts are finished.
  std::function<void(unsigned Done, unsigned Total)> OnProgress;
  /// Called at the end, with the remarks in the order of the source.
  std::function<void(llvm::ArrayRef<Remark>)> OnRemarks;
  /// Called if the output carries source text for string.dump, with its size.
  std::function<void(size_t Bytes)> OnCarriedText;
};

/// The contents of each output: exactly one, unless Objects was asked for.
/// Recursion follows the syntax tree, so call it on a large stack.
llvm::Expected<std::vector<std::string>>
compileProgram(const ProgramSource &Source, const CodeGenOptions &Options);

} // namespace luac

#endif // LUAC_CODEGEN_CODEGEN_H
