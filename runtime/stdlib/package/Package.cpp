#include "execution/Messages.h"
#include "stdlib/Arguments.h"
#include "stdlib/Library.h"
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

LUAC_ENTRY void luac_open_package() {
  Table *Package = packageTable();
  Package->setField("loadlib", luac_builtin_package_loadlib);
  if (Dialect.HasExtendedLibrary)
    Package->setField("searchpath", luac_builtin_package_searchpath);
  Package->setField("config", String::create(msg::PackageConfig.text()));
  Package->setField("loaded", loadedModules());
  publishLibrary("package", Package);
}
