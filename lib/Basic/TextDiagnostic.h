// Prints diagnostics as clang does: the position, the line and a caret.

#ifndef LUAC_BASIC_TEXTDIAGNOSTIC_H
#define LUAC_BASIC_TEXTDIAGNOSTIC_H

#include "Basic/Diagnostic.h"
#include "Basic/SourceBuffer.h"

#include <string>

namespace luac {

/// Appends every diagnostic to Out, with ANSI colours if UseColor is set.
void printDiagnostics(const DiagnosticsEngine &Diags,
                      const SourceBuffer &Source, bool UseColor,
                      std::string &Out);

} // namespace luac

#endif // LUAC_BASIC_TEXTDIAGNOSTIC_H
