// How the token and syntax tree dumps write values and positions.

#ifndef LUAC_BASIC_DUMPTEXT_H
#define LUAC_BASIC_DUMPTEXT_H

#include "Basic/SourceBuffer.h"

#include <string>
#include <string_view>

namespace luac {

/// A Lua string literal in printable ASCII.
std::string dumpString(std::string_view Bytes);

/// The shortest text that reads back as Value, never looking like an integer.
std::string dumpFloat(double Value);

/// "line:column".
std::string dumpLocation(const SourceBuffer &Source, SourceLocation Loc);

} // namespace luac

#endif // LUAC_BASIC_DUMPTEXT_H
