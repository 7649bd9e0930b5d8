// Prints diagnostics as clang does: the position, the line and a caret.

#ifndef LUAC_BASIC_TEXTDIAGNOSTIC_H
#define LUAC_BASIC_TEXTDIAGNOSTIC_H

#include "Basic/Diagnostic.h"
#include "Basic/SourceBuffer.h"

#include <string>

namespace luac {

/// The default, -w and -Werror.
enum class WarningPolicy : uint8_t { Print, Ignore, Fail };

/// Appends the diagnostics to Out, with ANSI colours if UseColor is set.
/// Returns whether any was printed as an error.
bool printDiagnostics(const DiagnosticsEngine &Diags,
                      const SourceBuffer &Source, bool UseColor,
                      WarningPolicy Warnings, std::string &Out);

/// Appends something that the optimizer says about a place.
void printRemark(const SourceBuffer &Source, SourceRange Range,
                 std::string_view Message, bool UseColor, std::string &Out);

} // namespace luac

#endif // LUAC_BASIC_TEXTDIAGNOSTIC_H
