// Finds what one chunk does that bears on loading modules.

#ifndef LUAC_MODULES_REQUIRESCAN_H
#define LUAC_MODULES_REQUIRESCAN_H

#include "Modules/NameGuesser.h"

namespace luac {

enum class UseKind : uint8_t {
  Require,
  /// An assignment to package.path.
  EditPath,
  /// A store to package.preload.
  Preload,
  /// A store to package.loaded.
  MarkLoaded,
  /// A call of dofile or loadfile.
  LoadFile,
};

struct ModuleUse {
  UseKind Kind;
  /// The module's name, the file's, or the new path.
  StringGuess Text;
  SourceRange Range;
  bool IsInFunction = false;
  /// Loading the chunk is sure to do this, with exactly one name, unprotected.
  bool IsCertain = false;
  /// It is under pcall, so the program expects that it may fail.
  bool IsOptional = false;
  /// It may put a folder first on package.path that only the run will show.
  bool IsUnforeseen = false;
};

/// In source order. ModuleName is empty for the main script.
std::vector<ModuleUse> scanModuleUses(const Chunk &Tree,
                                      llvm::StringRef ModuleName);

} // namespace luac

#endif // LUAC_MODULES_REQUIRESCAN_H
