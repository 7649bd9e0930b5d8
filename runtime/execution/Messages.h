// The messages that the reference interpreters word differently. Some are
// formats, and then each wording may leave the last arguments unused.

#ifndef LUAC_EXECUTION_MESSAGES_H
#define LUAC_EXECUTION_MESSAGES_H

#include "execution/Dialect.h"

#include <array>
#include <initializer_list>

namespace luac::rt {

class Message {
public:
  struct Rewording {
    Wording Whose;
    const char *Text;
  };

  /// A Wording that is not among Others has the text of its base.
  consteval Message(const char *Text, std::initializer_list<Rewording> Others)
      : Texts{Text} {
    for (size_t I = 1; I < Texts.size(); ++I) {
      Texts[I] = Texts[static_cast<size_t>(WordingBases[I])];
      for (const Rewording &Other : Others)
        if (static_cast<size_t>(Other.Whose) == I)
          Texts[I] = Other.Text;
    }
  }

  const char *text() const {
    return Texts[static_cast<size_t>(Dialect.Messages)];
  }

private:
  std::array<const char *, WordingBases.size()> Texts;
};

namespace msg {

using enum Wording;

// Operators.
inline constexpr Message IndexLoop = {"'__index' chain too long; possible loop",
                                      {{Lua51, "loop in gettable"}}};
inline constexpr Message NewIndexLoop = {
    "'__newindex' chain too long; possible loop",
    {{Lua51, "loop in settable"}}};

// Loops.
inline constexpr Message BadForValue = {
    "bad 'for' %s (number expected, got %s)",
    {{Lua53, "'for' %s must be a number"}}};

// Arguments.
inline constexpr Message Thread = {"thread", {{Lua51, "coroutine"}}};

// Coroutines and finalizers.
inline constexpr Message YieldOutside = {
    "attempt to yield from outside a coroutine",
    {{Lua51, "attempt to yield across metamethod/C-call boundary"}}};
inline constexpr Message YieldAcross = {
    "attempt to yield across a C-call boundary",
    {{Lua51, "attempt to yield across metamethod/C-call boundary"}}};
inline constexpr Message ResumeActive = {
    "cannot resume non-suspended coroutine",
    {{Lua51, "cannot resume %s coroutine"}}};

// Strings.
inline constexpr Message BadByte = {"value out of range",
                                    {{Lua51, "invalid value"}}};
inline constexpr Message BadCapture = {"invalid capture index %%%u",
                                       {{Lua51, "invalid capture index"}}};
inline constexpr Message BadBalance = {
    "malformed pattern (missing arguments to '%%b')",
    {{Lua51, "unbalanced pattern"}}};
inline constexpr Message PastRange = {"%sout of bounds",
                                      {{Lua53, "%sout of range"}}};
inline constexpr Message PastString = {"%s position out of bounds",
                                       {{Lua53, "%s position out of string"}}};

// Tracebacks.
inline constexpr Message SkippedLevels = {"\n\t...\t(skipping %u levels)",
                                          {{Lua53, "\n\t..."}}};

// Dumps.
inline constexpr Message StrippedUpvalue = {"(no name)",
                                            {{Lua53, "(*no name)"}}};
inline constexpr Message BadDump = {"%s: bad binary format (%s)",
                                    {{Lua53, "%s: %s precompiled chunk"},
                                     {Lua51, "%s: %s in precompiled chunk"}}};
inline constexpr Message DumpTruncated = {
    "truncated chunk", {{Lua53, "truncated"}, {Lua51, "unexpected end"}}};
inline constexpr Message NotADump = {"not a binary chunk",
                                     {{Lua53, "not a"}, {Lua51, "bad header"}}};
inline constexpr Message DumpVersion = {
    "version mismatch",
    {{Lua53, "version mismatch in"}, {Lua51, "bad header"}}};
inline constexpr Message DumpCorrupted = {
    "corrupted chunk", {{Lua53, "corrupted"}, {Lua51, "bad code"}}};

// Dates.
inline constexpr Message DateResult = {"date", {{Lua53, "time"}}};

// Files and modules.
inline constexpr Message DefaultFileClosed = {
    "default %s file is closed", {{Lua53, "standard %s file is closed"}}};
inline constexpr Message PackageConfig = {"/\n;\n?\n!\n-\n",
                                          {{Lua51, "/\n;\n?\n!\n-"}}};

} // namespace msg

} // namespace luac::rt

#endif // LUAC_EXECUTION_MESSAGES_H
