#include "stdlib/SearchPath.h"

#include <cstdio>
#include <cstdlib>

using namespace luac::rt;

// Debian's, so that its packages are found.
static constexpr std::string_view DefaultLuaPath =
    "/usr/local/share/lua/5.4/?.lua;/usr/local/share/lua/5.4/?/init.lua;"
    "/usr/local/lib/lua/5.4/?.lua;/usr/local/lib/lua/5.4/?/init.lua;"
    "/usr/share/lua/5.4/?.lua;/usr/share/lua/5.4/?/init.lua;"
    "./?.lua;./?/init.lua";
static constexpr std::string_view DefaultCPath =
    "/usr/local/lib/lua/5.4/?.so;/usr/lib/" LUAC_MULTIARCH "/lua/5.4/?.so;"
    "/usr/lib/lua/5.4/?.so;/usr/local/lib/lua/5.4/loadall.so;./?.so";

/// The first ";;" in a variable's value stands for the default.
static String *pathFromEnvironment(const char *Versioned, const char *Plain,
                                   std::string_view Default) {
  const char *Setting = std::getenv(Versioned);
  if (!Setting)
    Setting = std::getenv(Plain);
  std::string_view Chosen = Setting ? Setting : Default;
  size_t Mark = Chosen.find(";;");
  if (Mark == std::string_view::npos)
    return String::create(Chosen);
  StringBuilder Path;
  if (Mark != 0)
    Path.append({Chosen.data(), Mark + 1});
  Path.append(Default);
  Chosen.remove_prefix(Mark + 1);
  if (Chosen.size() > 1)
    Path.append(Chosen);
  return Path.finish();
}

String *luac::rt::initialLuaPath() {
  return pathFromEnvironment("LUA_PATH_5_4", "LUA_PATH", DefaultLuaPath);
}

String *luac::rt::initialCPath() {
  return pathFromEnvironment("LUA_CPATH_5_4", "LUA_CPATH", DefaultCPath);
}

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

static bool isReadable(const String *Name) {
  std::FILE *File = std::fopen(Name->data(), "r");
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
  for (std::string_view Rest = Files.view(); !Rest.empty();) {
    size_t Length = std::min(Rest.find(';'), Rest.size());
    if (String *File = String::create({Rest.data(), Length}); isReadable(File))
      return File;
    Rest.remove_prefix(std::min(Length + 1, Rest.size()));
  }
  Complaint.append("no file '");
  appendReplacing(Complaint, Files.view(), ";", "'\n\tno file '");
  Complaint.append('\'');
  return nullptr;
}
