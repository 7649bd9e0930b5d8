// Strings of which only parts are known at compile time.

#ifndef LUAC_MODULES_NAMEPATTERN_H
#define LUAC_MODULES_NAMEPATTERN_H

#include "llvm/ADT/StringRef.h"

namespace luac {

// A pattern is a string in which these bytes stand for the other parts. No
// sensible module name or path contains them.

/// Any text.
inline constexpr char AnyText = '\1';
/// The value of package.path.
inline constexpr char OldSearchPath = '\2';

inline bool isExactName(llvm::StringRef Pattern) {
  return !Pattern.contains(AnyText) && !Pattern.contains(OldSearchPath);
}

/// What stands before the first AnyText.
inline llvm::StringRef knownPrefix(llvm::StringRef Pattern) {
  return Pattern.split(AnyText).first;
}

bool matchesPattern(llvm::StringRef Pattern, llvm::StringRef Name);

/// Users write AnyText as '*'.
std::string parsePattern(llvm::StringRef Text);
std::string showPattern(llvm::StringRef Pattern);

std::string replaceAll(llvm::StringRef Text, char From, llvm::StringRef To);

} // namespace luac

#endif // LUAC_MODULES_NAMEPATTERN_H
