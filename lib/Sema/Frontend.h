// The entry point to the front end, which stops at the first syntax error as
// `load` must. The compiler uses it through Diagnose/Diagnose.h.

#ifndef LUAC_SEMA_FRONTEND_H
#define LUAC_SEMA_FRONTEND_H

#include "AST/AST.h"
#include "Basic/Diagnostic.h"
#include "Basic/LangOptions.h"
#include "Basic/SourceBuffer.h"

#include <memory>

namespace luac {

/// Parses and checks Source. On an error it returns null, and Diags, which must
/// start with no errors, says why. Basic/Limits.h bounds its recursion.
std::unique_ptr<Chunk> analyzeSource(const SourceBuffer &Source,
                                     const LangOptions &Options,
                                     DiagnosticsEngine &Diags);

/// The same, into an empty Tree. Returns whether there was no error.
bool analyzeSource(const SourceBuffer &Source, const LangOptions &Options,
                   DiagnosticsEngine &Diags, Chunk &Tree);

} // namespace luac

#endif // LUAC_SEMA_FRONTEND_H
