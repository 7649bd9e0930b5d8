// The messages that the reference interpreters word differently. Some are
// formats, and then each wording may leave the last arguments unused.

#ifndef LUAC_EXECUTION_MESSAGES_H
#define LUAC_EXECUTION_MESSAGES_H

#include "execution/Dialect.h"

#include <array>

namespace luac::rt {

class Message {
public:
  /// In the order of Wording. One that is left out repeats the one before.
  constexpr Message(const char *Lua54, const char *Lua53,
                    const char *Lua51 = nullptr)
      : Texts{Lua54, Lua53 ? Lua53 : Lua54, Lua51} {
    if (!Lua51)
      Texts[2] = Texts[1];
  }

  const char *text() const {
    return Texts[static_cast<size_t>(Dialect.Messages)];
  }

private:
  std::array<const char *, 3> Texts;
};

/// For the few messages that differ in more than their words.
inline bool isWordedAs(Wording Reference) {
  return Dialect.Messages == Reference;
}

namespace msg {

// Operators.
inline constexpr Message IndexLoop = {
    "'__index' chain too long; possible loop", {}, "loop in gettable"};
inline constexpr Message NewIndexLoop = {
    "'__newindex' chain too long; possible loop", {}, "loop in settable"};

// Arguments.
inline constexpr Message Thread = {"thread", {}, "coroutine"};

// Coroutines and finalizers.
inline constexpr Message YieldOutside = {
    "attempt to yield from outside a coroutine",
    {},
    "attempt to yield across metamethod/C-call boundary"};
inline constexpr Message YieldAcross = {
    "attempt to yield across a C-call boundary",
    {},
    "attempt to yield across metamethod/C-call boundary"};
inline constexpr Message ResumeActive = {
    "cannot resume non-suspended coroutine", {}, "cannot resume %s coroutine"};

// Strings.
inline constexpr Message BadByte = {"value out of range", {}, "invalid value"};
inline constexpr Message BadCapture = {
    "invalid capture index %%%u", {}, "invalid capture index"};
inline constexpr Message BadBalance = {
    "malformed pattern (missing arguments to '%%b')", {}, "unbalanced pattern"};
inline constexpr Message PastRange = {"%sout of bounds", "%sout of range"};
inline constexpr Message PastString = {"%s position out of bounds",
                                       "%s position out of string"};

// Tracebacks.
inline constexpr Message SkippedLevels = {"\n\t...\t(skipping %u levels)",
                                          "\n\t..."};

// Dumps.
inline constexpr Message BadDump = {"%s: bad binary format (%s)",
                                    "%s: %s precompiled chunk",
                                    "%s: %s in precompiled chunk"};
inline constexpr Message DumpTruncated = {"truncated chunk", "truncated",
                                          "unexpected end"};
inline constexpr Message NotADump = {"not a binary chunk", "not a",
                                     "bad header"};
inline constexpr Message DumpVersion = {"version mismatch",
                                        "version mismatch in", "bad header"};
inline constexpr Message DumpCorrupted = {"corrupted chunk", "corrupted",
                                          "bad code"};

// Files and modules.
inline constexpr Message DefaultFileClosed = {"default %s file is closed",
                                              "standard %s file is closed"};
inline constexpr Message PackageConfig = {
    "/\n;\n?\n!\n-\n", {}, "/\n;\n?\n!\n-"};

} // namespace msg

} // namespace luac::rt

#endif // LUAC_EXECUTION_MESSAGES_H
