// The whole program, as the driver hands it to the optimizer.

#ifndef LUAC_LIR_PROGRAMSOURCE_H
#define LUAC_LIR_PROGRAMSOURCE_H

#include "AST/AST.h"
#include "Basic/LangOptions.h"
#include "Basic/SourceBuffer.h"

#include <memory>
#include <string>
#include <vector>

namespace luac {

struct ModuleSource {
  /// What `require` calls it; empty for the main script.
  std::string Name;
  /// The file name in messages, and the second argument that a module gets.
  std::string Path;
  /// The chunk's name: "@" and Path, or "=stdin".
  std::string ChunkName;
  std::unique_ptr<SourceBuffer> Buffer;
  std::unique_ptr<Chunk> Tree;
};

/// The C code that the driver expects to run with the program.
struct CCode {
  /// There is a C module or a host, whose finalizers the source does not show.
  bool IsPresent = false;
  /// It has `main`, and may do anything before any Lua code has run.
  bool IsHost = false;
};

struct ProgramSource {
  LangOptions Language;
  CCode C;
  /// The main script comes first.
  std::vector<ModuleSource> Modules;
  /// A folder that it puts first on package.path may have another file for a
  /// bundled module, so it can run code that the compiler has not seen.
  bool MayBeOverridden = false;
  /// For a relocatable program: the image that ABI/SourceTree.h describes.
  std::string Tree;
};

} // namespace luac

#endif // LUAC_LIR_PROGRAMSOURCE_H
