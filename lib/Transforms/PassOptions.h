// What the command line decides about the passes, and what they say back.

#ifndef LUAC_TRANSFORMS_PASSOPTIONS_H
#define LUAC_TRANSFORMS_PASSOPTIONS_H

#include "Basic/SourceLocation.h"

#include <string>
#include <string_view>
#include <vector>

namespace luac {

struct Profile;

/// What the optimizer did at one place, or why it did not.
struct Remark {
  uint32_t Module;
  SourceLocation Begin, End;
  bool IsMissed;
  /// What -Rpass= matches.
  std::string_view Topic;
  std::string Text;

  auto operator<=>(const Remark &) const = default;
};

struct PassOptions {
  /// The program stops if a value is not what was proved about it.
  bool ChecksFacts = false;
  /// If not zero, seeds the random guesses that replace the optimizer's own.
  uint32_t GuessSeed = 0;
  /// LIR's verifier runs after each pass, and LLVM's on the result.
  bool Verifies = false;
  /// If not empty, the program records its runs in this file.
  std::string ProfileFile = {};
  /// Null unless there is a profile to use.
  const Profile *Training = nullptr;
  /// Null unless remarks are wanted.
  std::vector<Remark> *Remarks = nullptr;
};

} // namespace luac

#endif // LUAC_TRANSFORMS_PASSOPTIONS_H
