// What string.dump writes and `load` reads. docs/evaluator.md has the layout.

#ifndef LUAC_EVAL_DUMPFORMAT_H
#define LUAC_EVAL_DUMPFORMAT_H

#include "objects/String.h"

#include <string_view>

namespace luac::rt::eval {

/// No source text can start with it.
inline constexpr char BinaryMark = '\x1B';

struct Dump {
  /// The chunk's name. A stripped dump has none.
  std::string_view Name;
  /// A chunk of Lua source.
  std::string_view Text;
  /// Zero if Text is the dumped function. Otherwise that is the first function
  /// which Text defines, and this is the number of Text's first line.
  uint32_t FirstLine = 0;
  bool IsStripped = false;

  String *encode() const;

  struct Fault {
    explicit operator bool() const { return Text; }

    const char *Text = nullptr;
    /// The reference interpreter knows this fault, and Text fits its message.
    bool IsInReferenceWords = false;
  };

  /// Makes this a view of Bytes, unless something is wrong with them.
  Fault decode(std::string_view Bytes);
};

} // namespace luac::rt::eval

#endif // LUAC_EVAL_DUMPFORMAT_H
