// What the compiler says on standard error.

#ifndef LUAC_SUPPORT_CONSOLE_H
#define LUAC_SUPPORT_CONSOLE_H

#include "Basic/TextDiagnostic.h"

#include "llvm/Support/Error.h"

#include <chrono>
#include <optional>

namespace luac {

inline constexpr llvm::StringLiteral ToolName = "luac-llvm";

/// An error that has no place in a source file.
llvm::Error failure(const llvm::Twine &Message);

/// An error whose diagnostics have been printed already.
llvm::Error reportedFailure();

class Console {
public:
  /// Color is unset to let the terminal decide.
  explicit Console(std::optional<bool> Color = std::nullopt,
                   bool Verbose = false,
                   WarningPolicy Warnings = WarningPolicy::Print);

  void print(llvm::Error Failure) const;
  /// Returns whether any of them counts as an error.
  bool print(const DiagnosticsEngine &Diags, const SourceBuffer &Source) const;
  /// A warning that has no place in a source file. It fails under -Werror.
  llvm::Error warn(const llvm::Twine &Message) const;
  void printRemark(const SourceBuffer &Source, SourceRange Range,
                   std::string_view Message) const;
  /// Prints advice that has no place in a source file, unless -w was given.
  void note(const llvm::Twine &Message) const;
  /// Prints a line if -v was given.
  void remark(const llvm::Twine &Line) const;
  bool isVerbose() const { return Verbose; }

private:
  bool UseColor;
  bool Verbose;
  WarningPolicy Warnings;
};

/// A line that appears on a terminal once a build has taken a while, and is
/// wiped at the end.
class ProgressLine {
public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine &) = delete;
  ProgressLine &operator=(const ProgressLine &) = delete;
  ~ProgressLine() { clear(); }

  void update(unsigned Done, unsigned Total);
  void clear();

private:
  std::chrono::steady_clock::time_point Start =
      std::chrono::steady_clock::now();
  bool IsShown = false;
};

} // namespace luac

#endif // LUAC_SUPPORT_CONSOLE_H
