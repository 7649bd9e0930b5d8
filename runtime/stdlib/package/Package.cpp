#include "execution/Messages.h"
#include "stdlib/Arguments.h"
#include "stdlib/Library.h"
#include "stdlib/Members.h"
#include "stdlib/package/Require.h"
#include "stdlib/package/SearchPath.h"

using namespace luac::rt;

LUAC_BUILTIN(package_searchpath) {
  const char *Replacement = optionalString(A, 4, "/").data();
  const char *Separator = optionalString(A, 3, ".").data();
  const char *Path = checkString(A, 2)->data();
  const char *Name = checkString(A, 1)->data();
  StringBuilder Complaint;
  if (String *File = searchPath(Name, Path, Complaint, Separator, Replacement))
    return Value(File);
  return Results::of({Value(), Complaint.finish()});
}

LUAC_BUILTIN(package_loadlib) {
  const char *Path = checkString(A, 1)->data();
  return LoadCFunction(Path, checkString(A, 2)->data());
}

LUAC_VALUE(package_config) { return String::create(msg::PackageConfig.text()); }
LUAC_VALUE(package_loaded) { return loadedModules(); }

LUAC_ENTRY void luac_open_package() {
  openLibrary<luac::Library::Package>(packageTable());
}
