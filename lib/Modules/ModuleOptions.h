#ifndef LUAC_MODULES_MODULEOPTIONS_H
#define LUAC_MODULES_MODULEOPTIONS_H

#include <map>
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
  /// From --resource.
  std::vector<std::string> Resources = {};
  /// The program sees its source tree beside its executable.
  bool IsRelocatable = false;
  /// From --run: that tree is where the sources are, and nothing is shipped.
  bool RunsInPlace = false;

  // These come from a rockspec.

  /// The root of the source tree.
  std::string Root = {};
  /// The file of each of its modules, by name.
  std::map<std::string, std::string> Listed = {};
};

} // namespace luac

#endif // LUAC_MODULES_MODULEOPTIONS_H
