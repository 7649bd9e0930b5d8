// The compiler's entry point to the front end. Unlike that of `load`, it
// recovers from syntax errors and gives warnings.

#ifndef LUAC_SEMA_DIAGNOSE_DIAGNOSE_H
#define LUAC_SEMA_DIAGNOSE_DIAGNOSE_H

#include "Sema/Frontend.h"

namespace luac {

/// As analyzeSource, but Diags gets every error that can be told apart, with
/// hints, or else the warnings.
std::unique_ptr<Chunk> diagnoseSource(const SourceBuffer &Source,
                                      const LangOptions &Options,
                                      DiagnosticsEngine &Diags);

/// Reports the errors of a Source that has some. See Recovery.cpp.
void reportErrors(const SourceBuffer &Source, const LangOptions &Options,
                  DiagnosticsEngine &Diags);

/// Warns of operations that fail whenever they run. See CertainFailures.cpp.
void warnOfCertainFailures(const Chunk &Tree, const SourceBuffer &Source,
                           DiagnosticsEngine &Diags);

} // namespace luac

#endif // LUAC_SEMA_DIAGNOSE_DIAGNOSE_H
