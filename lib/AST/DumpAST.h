// The text of -ast-dump.

#ifndef LUAC_AST_DUMPAST_H
#define LUAC_AST_DUMPAST_H

#include "AST/AST.h"
#include "Basic/SourceBuffer.h"

#include <string>

namespace luac {

/// Appends the tree, a node to a line. Each line has the node's class, its
/// first and last byte as <line:column, line:column>, the line that run-time
/// errors blame, and what Sema resolved.
void dumpAST(const Chunk &Tree, const SourceBuffer &Source, std::string &Out);

} // namespace luac

#endif // LUAC_AST_DUMPAST_H
