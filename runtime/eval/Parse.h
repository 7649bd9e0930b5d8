// Running the front end inside a program, where an error is a long jump.

#ifndef LUAC_EVAL_PARSE_H
#define LUAC_EVAL_PARSE_H

#include "AST/AST.h"
#include "Basic/Diagnostic.h"
#include "Basic/SourceBuffer.h"
#include "execution/Error.h"

#include <new>
#include <optional>

namespace luac::rt::eval {

struct ParsedText {
  /// Raises an error, in the reference interpreter's words, if Text has one.
  /// HasLimits says whether exceeding that interpreter's limits is one.
  void parse(std::string_view Text, std::string_view Name, bool HasLimits);
  /// The same, but it returns false and leaves the error in Diags.
  bool tryParse(std::string_view Text, std::string_view Name, bool HasLimits);

  std::optional<SourceBuffer> Buffer;
  DiagnosticsEngine Diags;
  Chunk Tree;
  std::string Message;
};

/// Calls Body with a new State, which owns all the C++ memory that the work
/// needs. An error is held back until the State is destroyed, and then bypasses
/// the message handler. Running out of memory is such an error.
template <class State, class Callable> void withOwner(Callable Body) {
  Value Error;
  bool Succeeded;
  {
    State Owner;
    std::new_handler Previous = std::set_new_handler(raiseOutOfMemory);
    Succeeded = protect([&] { Body(Owner); }, Error);
    std::set_new_handler(Previous);
  }
  if (!Succeeded)
    unwind(Error);
}

} // namespace luac::rt::eval

#endif // LUAC_EVAL_PARSE_H
