// From source text to a closure, through the compiler's own front end.

#ifndef LUAC_EVAL_CHUNK_H
#define LUAC_EVAL_CHUNK_H

#include "execution/Call.h"

#include <string_view>

namespace luac::rt::eval {

struct ChunkSource {
  std::string_view Text;
  std::string_view Name;
  /// It comes from a dump. The compiler may have made that, so it is not held
  /// to the reference interpreter's limits.
  bool IsDumped = false;
  /// What is wanted is the first function that the text defines.
  bool IsInnerFunction = false;
  bool IsStripped = false;
};

/// A closure whose upvalues hold nil. A fault in the text is raised as an error
/// that no message handler sees.
Closure *loadSource(const ChunkSource &Source);

/// Whether text has an error that nothing after it could mend.
bool isBeyondMending(std::string_view Start);

} // namespace luac::rt::eval

#endif // LUAC_EVAL_CHUNK_H
