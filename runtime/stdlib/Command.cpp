// A script that is installed as a command is started by the interpreter's whole
// path, from which tools such as LuaRocks find the rest of Lua. Only such a
// program links this file.

#include "objects/StringBuilder.h"
#include "stdlib/Library.h"

#include <algorithm>
#include <cstdlib>
#include <unistd.h>

using namespace luac::rt;

static String *findOnPath(String *Name) {
  const char *Setting = std::getenv("PATH");
  for (std::string_view Rest = Setting ? Setting : ""; !Rest.empty();) {
    size_t Length = std::min(Rest.find(':'), Rest.size());
    StringBuilder Path;
    Path.append({Rest.data(), Length});
    Path.appendFormat("/%s", Name->data());
    if (String *File = Path.finish();
        Rest.starts_with('/') && access(File->data(), X_OK) == 0)
      return File;
    Rest.remove_prefix(std::min(Length + 1, Rest.size()));
  }
  return Name;
}

LUAC_ENTRY void luac_open_command() { LocateInterpreter = findOnPath; }
