// What the rockspec of a rock of the builtin type says to build.

#ifndef LUAC_MODULES_ROCK_H
#define LUAC_MODULES_ROCK_H

#include "Modules/InputFile.h"
#include "Support/Console.h"

#include <map>
#include <vector>

namespace luac {

/// Paths are from the working folder. Defines and libraries are checked, so
/// that a C compiler cannot take them for options.
struct Rock {
  struct CModule {
    std::vector<std::string> Sources, Defines, IncludeDirs, Libraries,
        LibraryDirs;
  };

  /// The folder that the rockspec's own paths start from.
  std::string Root;
  /// Files, by the names of the commands and of the modules.
  std::map<std::string, std::string> Commands, Modules;
  std::vector<CModule> CModules;
  /// The copied folders, and the installed files that are not modules.
  std::vector<std::string> Resources;
};

llvm::Expected<Rock> readRock(const InputFile &Rockspec, bool IsForWindows,
                              const Console &Log);

} // namespace luac

#endif // LUAC_MODULES_ROCK_H
