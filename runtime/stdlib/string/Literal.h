// The `%q` of string.format.

#ifndef LUAC_STDLIB_STRING_LITERAL_H
#define LUAC_STDLIB_STRING_LITERAL_H

#include "objects/StringBuilder.h"

namespace luac::rt {

/// Appends source code for V, which is argument N.
void appendLiteral(StringBuilder &Out, Value V, size_t N);

} // namespace luac::rt

#endif // LUAC_STDLIB_STRING_LITERAL_H
