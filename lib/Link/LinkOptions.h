#ifndef LUAC_LINK_LINKOPTIONS_H
#define LUAC_LINK_LINKOPTIONS_H

#include <string>
#include <vector>

namespace luac {

/// A C file that a rockspec lists.
struct CSource {
  std::string Path;
  std::vector<std::string> Defines, IncludeDirs;
};

struct LinkOptions {
  bool Strip = false;
  bool Static = false;
  std::string Sysroot;
  /// From -L and -l.
  std::vector<std::string> LibraryDirs, Libraries;
  std::vector<CSource> CSources = {};
};

} // namespace luac

#endif // LUAC_LINK_LINKOPTIONS_H
