#include "stdlib/package/SearchPath.h"

#include "execution/Dialect.h"
#include "stdlib/io/Paths.h"
#include "stdlib/os/System.h"

#include <cstdio>
#include <cstdlib>

using namespace luac::rt;

static void appendReplacing(StringBuilder &Out, std::string_view Text,
                            std::string_view From, std::string_view To) {
  while (!From.empty()) {
    size_t At = Text.find(From);
    if (At == std::string_view::npos)
      break;
    Out.append({Text.data(), At});
    Out.append(To);
    Text.remove_prefix(At + From.size());
  }
  Out.append(Text);
}

//===--- The initial paths ------------------------------------------------===//

namespace {

/// Debian's templates, so that its packages are found. `@` is the version.
struct DefaultPath {
  const char *Variable;
  std::string_view System;
  /// Those for the working folder, which come last.
  std::string_view Local;
  /// Those that come first on Windows. `!` is the executable's folder.
  std::string_view Beside;
};

} // namespace

static constexpr DefaultPath LuaPath = {
    "LUA_PATH",
    "/usr/local/share/lua/@/?.lua;/usr/local/share/lua/@/?/init.lua;"
    "/usr/local/lib/lua/@/?.lua;/usr/local/lib/lua/@/?/init.lua;"
    "/usr/share/lua/@/?.lua;/usr/share/lua/@/?/init.lua",
    ";./?.lua;./?/init.lua",
    "!/lua/?.lua;!/lua/?/init.lua;!/?.lua;!/?/init.lua;"};
static constexpr DefaultPath CPath = {
    "LUA_CPATH",
    "/usr/local/lib/lua/@/?.so;/usr/lib/" LUAC_MULTIARCH "/lua/@/?.so;"
    "/usr/lib/lua/@/?.so;/usr/local/lib/lua/@/loadall.so",
    ";./?.so", ""};

/// The older module system tries one local template, and tries it first.
static void appendDefault(StringBuilder &Out, const DefaultPath &Default) {
  if (Dialect.PathStartsWithLocalTemplate) {
    std::string_view Local = Default.Local.substr(1);
    Out.append(Local.substr(0, Local.find(';')));
    Out.append(';');
  }
#ifdef _WIN32
  appendReplacing(Out, Default.Beside, "!", executableFolder());
#endif
  appendReplacing(Out, Default.System, "@", Dialect.Version);
  if (!Dialect.PathStartsWithLocalTemplate)
    Out.append(Default.Local);
}

/// A variable such as LUA_PATH_5_4 comes before the plain one.
static const char *findSetting(const char *Variable) {
  StringBuilder Versioned;
  Versioned.appendFormat("%s_", Variable);
  appendReplacing(Versioned, Dialect.Version, ".", "_");
  Versioned.append('\0');
  const char *Setting = std::getenv(Versioned.view().data());
  return Setting && Dialect.HasVersionedPathVariables ? Setting
                                                      : std::getenv(Variable);
}

/// In a variable's value, ";;" stands for the default.
static String *initialPath(const DefaultPath &Default) {
  StringBuilder Path;
  const char *Setting = findSetting(Default.Variable);
  if (!Setting) {
    appendDefault(Path, Default);
    return Path.finish();
  }
  std::string_view Rest = Setting;
  for (size_t Mark; (Mark = Rest.find(";;")) != Rest.npos;) {
    if (Mark != 0 || !Dialect.PathExpandsDefaultOnce)
      Path.append({Rest.data(), Mark + 1});
    appendDefault(Path, Default);
    Rest.remove_prefix(Mark + 2);
    if (!Rest.empty() || !Dialect.PathExpandsDefaultOnce)
      Path.append(';');
    if (Dialect.PathExpandsDefaultOnce)
      break;
  }
  Path.append(Rest);
  return Path.finish();
}

String *luac::rt::initialLuaPath() { return initialPath(LuaPath); }

String *luac::rt::initialCPath() { return initialPath(CPath); }

//===--- Searching --------------------------------------------------------===//

void luac::rt::beginComplaint(StringBuilder &Complaint) {
  if (Complaint.size() || !Dialect.RequireSeparatesComplaints)
    Complaint.append("\n\t");
}

static bool isReadable(const String *Name) {
  std::FILE *File = OpenPath(Name->data(), "r");
  if (File)
    std::fclose(File);
  return File != nullptr;
}

String *luac::rt::searchPath(std::string_view Name, std::string_view Path,
                             StringBuilder &Complaint,
                             std::string_view Separator,
                             std::string_view Replacement) {
  StringBuilder Stem, Files;
  appendReplacing(Stem, Name, Separator, Replacement);
  appendReplacing(Files, Path, "?", Stem.view());
  Files.append(';');
  for (std::string_view Rest = Files.view(); !Rest.empty();) {
    String *File = String::create({Rest.data(), Rest.find(';')});
    Rest.remove_prefix(File->size() + 1);
    if (!File->size() && Dialect.PathSkipsEmptyTemplates)
      continue;
    if (isReadable(File))
      return File;
    beginComplaint(Complaint);
    Complaint.appendFormat("no file '%s'", File->data());
  }
  return nullptr;
}
