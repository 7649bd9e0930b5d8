// Encodes a constant table constructor as data; see rt::DataCode. Emitting code
// for each field of a large one would take far too long.

#ifndef LUAC_SEMA_CONSTANTDATA_H
#define LUAC_SEMA_CONSTANTDATA_H

#include "AST/AST.h"

#include <string>

namespace luac {

/// The encoding of a constructor that has only constants and is large enough to
/// be worth one; otherwise empty.
std::string encodeConstantTable(const TableExpr *E, size_t MinValues);

} // namespace luac

#endif // LUAC_SEMA_CONSTANTDATA_H
