#include "stdlib/io/Paths.h"

#include <algorithm>

using namespace luac::rt;

std::FILE *(*luac::rt::OpenPath)(const char *, const char *) = std::fopen;
int (*luac::rt::RemovePath)(const char *) = std::remove;
int (*luac::rt::RenamePath)(const char *, const char *) = std::rename;

#ifdef _WIN32
static constexpr std::string_view Separators = "/\\";
#else
static constexpr std::string_view Separators = "/";
#endif

/// The length of "/", or on Windows also of "C:/" or "//".
static size_t rootLength(std::string_view Path) {
#ifdef _WIN32
  if (Path.find(':') == 1 && Path.find_first_of(Separators) == 2)
    return 3;
  if (Path.size() > 2 && Path.find_first_not_of(Separators) == 2)
    return 2;
#endif
  return Path.find_first_of(Separators) == 0;
}

bool luac::rt::isAbsolutePath(std::string_view Path) {
  return rootLength(Path) != 0;
}

void luac::rt::normalizePath(std::string_view Path, StringBuilder &Out) {
  size_t Root = rootLength(Path);
  for (size_t I = 0; I < Root; ++I)
    Out.append(Path[I] == '\\' ? '/' : Path[I]);
  // No ".." can remove what comes before this.
  size_t Floor = Root;
  for (size_t At = Root, End; At < Path.size(); At = End + 1) {
    End = std::min(Path.find_first_of(Separators, At), Path.size());
    std::string_view Part(Path.data() + At, End - At);
    if (Part == ".." && Out.size() > Floor) {
      size_t Slash = Out.view().rfind('/');
      Out.truncate(Slash == Path.npos ? 0 : std::max(Slash, Floor));
    } else if (!Part.empty() && Part != "." && (Part != ".." || !Root)) {
      if (Out.size() > Root)
        Out.append('/');
      Out.append(Part);
      if (Part == "..")
        Floor = Out.size();
    }
  }
}
