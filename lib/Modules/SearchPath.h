// Where modules are looked for: a list of templates, as in package.path.

#ifndef LUAC_MODULES_SEARCHPATH_H
#define LUAC_MODULES_SEARCHPATH_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>
#include <vector>

namespace luac {

struct ModuleLocation {
  /// What the program sees: File, spelled as the template spells it.
  std::string Path;
  /// The same file, from the compiler's working folder.
  std::string File;
  /// What comes before the name in the template.
  std::string Head = {};
};

class SearchPath {
public:
  /// Standard is the value of -std=, which chooses the system's trees.
  SearchPath(llvm::StringRef Script, llvm::ArrayRef<std::string> IncludeDirs,
             llvm::StringRef Standard);

  /// Follows an assignment of Pattern to package.path, made by the module at
  /// EditorPath. Templates are only ever added.
  void applyEdit(llvm::StringRef Pattern, llvm::StringRef EditorPath);
  size_t size() const { return Templates.size(); }
  /// The Head of each template that an edit has put first.
  llvm::ArrayRef<std::string> frontHeads() const { return FrontHeads; }

  std::optional<ModuleLocation> find(llvm::StringRef Name) const;
  /// The names that match Pattern and can be found, in sorted order.
  std::vector<std::string> list(llvm::StringRef Pattern) const;
  /// The shortest name by which File can be required, and its location.
  std::pair<std::string, ModuleLocation> nameOf(llvm::StringRef File) const;

  /// The file that a relative path may mean, from the working folder or else
  /// from the script's.
  std::optional<std::string> findFile(llvm::StringRef Path) const;

  // These are for a module that was not found.

  std::optional<std::string> findCLibrary(llvm::StringRef Name) const;
  /// The system's folder for another version of Lua, if that has the module.
  std::optional<std::string> findOtherVersion(llvm::StringRef Name) const;

private:
  struct Template {
    /// As the program would spell it.
    std::string Shown;
    /// What goes before Shown to reach the file; empty, or ends in a slash.
    std::string Base;
    bool operator==(const Template &) const = default;
  };

  std::vector<Template> expand(llvm::StringRef List) const;
  static std::optional<ModuleLocation> findIn(llvm::ArrayRef<Template> List,
                                              llvm::StringRef Name);

  std::string ScriptBase;
  std::string Version;
  std::vector<Template> Templates;
  std::vector<std::string> FrontHeads;
};

} // namespace luac

#endif // LUAC_MODULES_SEARCHPATH_H
