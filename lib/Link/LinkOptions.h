#ifndef LUAC_LINK_LINKOPTIONS_H
#define LUAC_LINK_LINKOPTIONS_H

#include <string>
#include <vector>

namespace luac {

struct LinkOptions {
  bool Strip = false;
  bool Static = false;
  std::string Sysroot;
  /// From -L and -l.
  std::vector<std::string> LibraryDirs, Libraries;
};

} // namespace luac

#endif // LUAC_LINK_LINKOPTIONS_H
