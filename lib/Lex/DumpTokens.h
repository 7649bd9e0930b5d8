// The text of -dump-tokens.

#ifndef LUAC_LEX_DUMPTOKENS_H
#define LUAC_LEX_DUMPTOKENS_H

#include "Basic/Diagnostic.h"
#include "Basic/LangOptions.h"
#include "Basic/SourceBuffer.h"

#include <string>

namespace luac {

/// Appends a line for each token, up to the end or the first lexical error.
void dumpTokens(const SourceBuffer &Source, const LangOptions &Options,
                DiagnosticsEngine &Diags, std::string &Out);

} // namespace luac

#endif // LUAC_LEX_DUMPTOKENS_H
