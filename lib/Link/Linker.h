// Links objects with the runtime. A C compiler's driver runs lld, because it
// knows where this system keeps its start files and its C library.

#ifndef LUAC_LINK_LINKER_H
#define LUAC_LINK_LINKER_H

#include "CodeGen/CodeGen.h"
#include "Link/LinkOptions.h"
#include "Link/Symbols.h"
#include "Support/Console.h"

#include "llvm/TargetParser/Triple.h"

namespace luac {

class Linker {
public:
  /// Finds the runtime for the chosen target, given the compiler's own path.
  static llvm::Expected<Linker> create(const LinkOptions &Opts,
                                       const CodeGenOptions &CodeGen,
                                       llvm::StringRef CompilerPath);

  /// Takes the C code on the command line, and adds what -l and a rockspec
  /// name.
  llvm::Error addNative(llvm::ArrayRef<NativeInput> Files, const Console &Log);

  /// Links the static counterparts of Shared, a C library in which `require`
  /// would look for Module, and of what that needs. An error names what is
  /// missing, and leaves all of them out.
  llvm::Error addArchivesFor(llvm::StringRef Module, llvm::StringRef Shared,
                             const Console &Log);

  /// The paths of the runtime and the libraries that it needs.
  llvm::ArrayRef<std::string> archives() const { return Archives; }
  llvm::ArrayRef<NativeInput> native() const { return Native; }

  /// From the contents of a program's objects to the contents of an executable.
  llvm::Expected<std::string> link(std::vector<std::string> Objects,
                                   const Console &Log) const;

private:
  Linker(LinkOptions Opts, const CodeGenOptions &CodeGen);

  llvm::Expected<std::string> findCDriver() const;
  llvm::Error checkToolchain() const;
  llvm::Expected<std::string> findSystemFile(llvm::StringRef Driver,
                                             llvm::StringRef Name) const;
  llvm::Expected<std::string> findLibrary(llvm::StringRef Name) const;
  llvm::Expected<std::string> findArchiveFor(llvm::StringRef Shared) const;
  llvm::Error findArchivesFor(llvm::StringRef Shared,
                              std::vector<std::string> &Found) const;
  llvm::Expected<NativeInput> compileC(const CSource &Source,
                                       const Console &Log) const;
  llvm::Error addCSources(const Console &Log);
  llvm::Error checkFit(const Symbols &Program) const;
  std::vector<std::string> targetArguments(llvm::StringRef Driver) const;
  std::vector<std::string> arguments(llvm::StringRef Driver,
                                     llvm::ArrayRef<std::string> ObjectPaths,
                                     const std::string &OutputPath,
                                     bool ExportsAPI) const;

  /// Path, spelled so that a driver cannot take it for an option.
  static std::string asFileArgument(llvm::StringRef Path);
  /// Label starts the line that -v prints, and Job the message of a failure.
  static llvm::Error execute(llvm::StringRef Label, llvm::StringRef Program,
                             llvm::ArrayRef<std::string> Args,
                             const Console &Log, const llvm::Twine &Job);

  LinkOptions Opts;
  CodeGenOptions CodeGen;
  llvm::Triple Target;
  std::vector<std::string> Archives;
  std::vector<NativeInput> Native;
  /// How the linker is told of those, and of libraries that were not found.
  std::vector<std::string> NativeArguments;
};

/// Why such an executable cannot load this machine's C libraries, worded to
/// follow "which". It is empty if the executable can.
std::string whyNoSharedModules(const LinkOptions &Opts,
                               const llvm::Triple &Target,
                               const LangOptions &Language);

/// A line for each target, saying whether it can be linked for, or why not.
std::string describeTargets(llvm::StringRef CompilerPath);

} // namespace luac

#endif // LUAC_LINK_LINKER_H
