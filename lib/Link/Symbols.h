// What an object or a library has to do with Lua, going by its symbols.

#ifndef LUAC_LINK_SYMBOLS_H
#define LUAC_LINK_SYMBOLS_H

#include "LIR/ProgramSource.h"

#include "llvm/Support/Error.h"
#include "llvm/Support/MemoryBufferRef.h"
#include "llvm/TargetParser/Triple.h"

#include <set>

namespace luac {

/// The runtime function that installs the C API. A program imports it only if
/// it can reach a C module.
inline constexpr llvm::StringLiteral InstallCModulesSymbol =
    "luac_open_cmodules";

class Symbols {
public:
  /// Contents may be an object, an archive or a shared library. Fails if any
  /// part is for another target, since the linker says that less clearly.
  static llvm::Expected<Symbols> read(llvm::StringRef Path,
                                      llvm::StringRef Contents,
                                      const llvm::Triple &Target);
  /// Has none if the file cannot be read as one of those.
  static Symbols skim(llvm::StringRef Path, const llvm::Triple &Target);
  /// Of the objects that a program was compiled to.
  static llvm::Expected<Symbols> ofProgram(llvm::ArrayRef<std::string> Objects,
                                           const llvm::Triple &Target);

  /// It was made with -c.
  bool isLuaProgram() const { return imports("luac_main") || isEmbedded(); }
  bool isEmbedded() const { return defines("luac_program"); }
  bool isLibrary() const { return IsLibrary; }
  bool definesMain() const { return defines("main"); }
  bool reachesCModules() const { return imports(InstallCModulesSymbol); }
  /// It could reach them, were it not for its dialect.
  bool lacksCAPI() const { return imports("luac_open_no_cmodules"); }
  /// It is PUC Lua, or another implementation of the C API.
  bool isInterpreter() const { return defines("lua_gettop"); }

  /// The luaopen_ functions that it defines, in sorted order.
  std::vector<std::string> moduleEntryPoints() const;
  /// Whether one of those is for the module of that name.
  bool opens(llvm::StringRef Module) const;

  /// Tells the optimizer that this code may run.
  void addTo(CCode &Uses) const;

private:
  llvm::Error add(llvm::StringRef Path, llvm::MemoryBufferRef Contents,
                  const llvm::Triple &Target);
  bool defines(llvm::StringRef Name) const { return Defined.contains(Name); }
  bool imports(llvm::StringRef Name) const { return Imported.contains(Name); }

  /// Only the names that matter here.
  std::set<std::string, std::less<>> Defined, Imported;
  bool IsLibrary = false;
};

/// An object or a library that was not compiled from Lua.
struct NativeInput {
  std::string Path;
  Symbols Names;
  /// If Path is C source: what that was compiled to.
  std::string Object = {};
};

} // namespace luac

#endif // LUAC_LINK_SYMBOLS_H
