#ifndef LUAC_MODULES_MODULEOPTIONS_H
#define LUAC_MODULES_MODULEOPTIONS_H

#include <string>
#include <vector>

namespace luac {

struct ModuleOptions {
  std::vector<std::string> IncludeDirs;
  /// From --module.
  std::vector<std::string> Names;
  /// From a profile. Those that cannot be found are passed over.
  std::vector<std::string> TrainedNames = {};
  /// From --embed: the script is one of them.
  bool IsEmbedded = false;
};

} // namespace luac

#endif // LUAC_MODULES_MODULEOPTIONS_H
