// Collects diagnostics. Each can be worded in two ways: for a person, by
// TextDiagnostic.h, and as the reference interpreter would, for `load`.

#ifndef LUAC_BASIC_DIAGNOSTIC_H
#define LUAC_BASIC_DIAGNOSTIC_H

#include "Basic/MessageOptions.h"
#include "Basic/SourceLocation.h"

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace luac {

enum class Severity : uint8_t {
  Note,
  Warning,
  Error,
  /// An error after which the rest of the text is not read.
  Fatal,
};

enum class DiagID : uint8_t {
#define DIAG(Name, Level, Text, ReferenceText) Name,
#include "Basic/DiagnosticKinds.def"
};

/// Where the reference interpreter's scanner stands when it finds a fault,
/// which is often past the fault itself.
struct ReferencePosition {
  uint32_t Line = 0;
  /// What follows "near", with its quotes; empty for no such part.
  std::string Near;
  /// The token that the scanner has reached.
  SourceRange Token;
  Wording Messages = Wording::Lua54;
};

using DiagArgs = std::initializer_list<std::string_view>;

struct Diagnostic {
  DiagID ID;
  /// The caret goes at its start.
  SourceRange Range;
  std::vector<std::string> Args;
  ReferencePosition Reference;
  /// Advice that follows the text for a person.
  std::string Hint;

  Severity severity() const;
  /// Whether it is about the whole file, and so has no position.
  bool isAboutFile() const;
  /// The text for a person, without a position.
  std::string message() const;
  /// All that `load` returns, given the chunk's name as messages show it.
  std::string referenceMessage(std::string_view ChunkName) const;
};

/// Holds the diagnostics of one SourceBuffer, in the order of their discovery.
class DiagnosticsEngine {
public:
  /// A note belongs to the diagnostic before it. After a fatal error and its
  /// notes, nothing more is recorded.
  void report(DiagID ID, SourceRange Range, DiagArgs Args = {},
              ReferencePosition Reference = {});
  /// Records a diagnostic even after a fatal error, for a caller that has found
  /// a way to read on.
  void add(Diagnostic Diag);

  std::span<const Diagnostic> diagnostics() const { return Diagnostics; }
  unsigned errorCount() const { return ErrorCount; }
  bool hasErrors() const { return ErrorCount != 0; }
  bool hasFatalError() const { return HasFatalError; }
  /// The one that the reference interpreter would report, or null.
  const Diagnostic *firstError() const;

private:
  std::vector<Diagnostic> Diagnostics;
  unsigned ErrorCount = 0;
  bool HasFatalError = false;
  bool DropsNotes = false;
};

} // namespace luac

#endif // LUAC_BASIC_DIAGNOSTIC_H
