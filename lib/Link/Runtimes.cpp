#include "Link/Runtimes.h"

#include "CodeGen/Target.h"
#include "Support/Console.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <set>

using namespace llvm;

namespace luac {

/// Each may need the ones after it. A program takes from them only what it
/// refers to, so libstdc++ costs nothing without the evaluator.
static constexpr StringLiteral ArchiveNames[] = {
    "libluacrt.a", "libgc.a", "libboost_context.a", "libstdc++.a"};

/// What `./dev target` builds, and the package that links for each.
static constexpr std::pair<StringLiteral, StringLiteral> TestedTargets[] = {
    {"aarch64-linux-gnu", "libgcc-12-dev-arm64-cross libc6-dev-arm64-cross"},
    {"arm-linux-gnueabihf", "libgcc-12-dev-armhf-cross libc6-dev-armhf-cross"},
    {"riscv64-linux-gnu",
     "libgcc-12-dev-riscv64-cross libc6-dev-riscv64-cross"},
    {"x86_64-w64-windows-gnu", "gcc-mingw-w64-x86-64-win32"}};

std::string runtimeName(const Triple &Target) {
  std::string Name =
      Triple::getArchTypeName(Target.isThumb() ? Triple::arm : Target.getArch())
          .str();
  if (Target.isWindowsGNUEnvironment())
    Name += "-w64";
  Name += ("-" + Triple::getOSTypeName(Target.getOS())).str();
  if (Triple::EnvironmentType Kind = Target.getEnvironment())
    Name += ("-" + Triple::getEnvironmentTypeName(Kind)).str();
  return Name;
}

bool isHost(const Triple &Target) {
  return runtimeName(Target) == runtimeName(codegen::parseTarget(""));
}

StringRef toolchainPackage(const Triple &Target) {
  for (auto [Name, Package] : TestedTargets)
    if (Name == runtimeName(Target))
      return Package;
  return "";
}

/// It has the host's archives, and a folder for each other target.
static std::string libraryFolder(StringRef CompilerPath) {
  SmallString<128> Folder(sys::path::parent_path(CompilerPath));
  sys::path::append(Folder, "..", "lib", ToolName);
  sys::path::remove_dots(Folder, /*remove_dot_dot=*/true);
  return std::string(Folder);
}

static Error missingRuntime(const Triple &Target) {
  std::string Name = runtimeName(Target);
  std::string Remedy =
      toolchainPackage(Target).empty()
          ? "use -c or -S to stop before linking, or see cross-compiling.md"
          : "build it with './dev target " + Name + "' in luac-llvm's sources";
  return failure("there is no runtime for " + Name + "; " + Remedy);
}

Expected<std::vector<std::string>> findRuntime(const Triple &Target,
                                               StringRef CompilerPath) {
  std::string Folder = libraryFolder(CompilerPath);
  if (!isHost(Target)) {
    Folder += "/" + runtimeName(Target);
    if (!sys::fs::is_directory(Folder))
      return missingRuntime(Target);
  }
  std::vector<std::string> Paths;
  for (StringRef Name : ArchiveNames)
    if (!sys::fs::exists(Paths.emplace_back((Folder + "/" + Name).str())))
      return failure("the installation is incomplete: '" + Paths.back() +
                     "' is missing");
  return Paths;
}

std::vector<Triple> listTargets(StringRef CompilerPath) {
  std::set<std::string> Names;
  for (const auto &Tested : TestedTargets)
    Names.insert(Tested.first.str());
  std::error_code Failed;
  for (sys::fs::directory_iterator Entry(libraryFolder(CompilerPath), Failed);
       !Failed && Entry != sys::fs::directory_iterator();
       Entry.increment(Failed))
    if (sys::fs::is_directory(Entry->path()))
      Names.insert(sys::path::filename(Entry->path()).str());

  std::vector<Triple> Targets = {codegen::parseTarget("")};
  for (const std::string &Name : Names)
    if (Triple Target = codegen::parseTarget(Name); !isHost(Target))
      Targets.push_back(Target);
  return Targets;
}

} // namespace luac
