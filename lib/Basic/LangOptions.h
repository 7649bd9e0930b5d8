// The dialect, as named features. Code asks for a feature, never a version.

#ifndef LUAC_BASIC_LANGOPTIONS_H
#define LUAC_BASIC_LANGOPTIONS_H

#include <cstdint>
#include <span>
#include <string_view>

namespace luac {

/// The defaults are Lua 5.4's.
struct LangOptions {
  /// Its place in langStandards().
  uint8_t Standard = 0;

  // Syntax.
  /// `goto` and labels.
  bool HasGoto = true;
  /// `<const>` and `<close>`, and the closing value of a generic `for`.
  bool HasAttributes = true;
  /// `&`, `|`, `~`, `<<` and `>>`.
  bool HasBitwiseOps = true;
  /// `//`.
  bool HasFloorDivision = true;
  /// The largest value of a `\u{...}` escape.
  uint32_t MaxUnicodeEscape = 0x7FFFFFFF;

  // Numbers and scopes.
  /// Without them every number is a double. See core/Arithmetic.h.
  bool HasIntegers = true;
  /// Without it `_ENV` is a name like any other, and each function has an
  /// environment that `setfenv` can replace.
  bool HasEnvVariable = true;

  // Metamethods and messages.

  // Libraries.

  /// Cleared by -fno-metamethods.
  bool Metamethods = true;
  /// Refuse what exceeds the reference interpreter's limits on locals,
  /// upvalues, registers and nesting. Programs can see these through `load`.
  bool EnforceReferenceLimits = false;
};

/// A value of -std=.
struct LangStandard {
  std::string_view Name;
  LangOptions Options;
};

/// Every dialect, the default first.
std::span<const LangStandard> langStandards();

/// Null if there is no such dialect.
const LangStandard *findLangStandard(std::string_view Name);

} // namespace luac

#endif // LUAC_BASIC_LANGOPTIONS_H
