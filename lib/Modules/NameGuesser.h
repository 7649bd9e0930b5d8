// Guesses which strings and which library values an expression may have.
//
// The guesses only choose the files to bundle. One too many costs space, and
// one too few leaves the module to the search at run time.

#ifndef LUAC_MODULES_NAMEGUESSER_H
#define LUAC_MODULES_NAMEGUESSER_H

#include "Modules/ChunkIndex.h"

#include "llvm/ADT/StringRef.h"

#include <string>

namespace luac {

/// The library values that have a part in loading modules, as bits.
enum LoadingValue : uint16_t {
  GlobalsTable = 1 << 0,
  RequireFunction = 1 << 1,
  PcallFunction = 1 << 2,
  XpcallFunction = 1 << 3,
  PairsFunction = 1 << 4,
  StringTable = 1 << 5,
  PackageTable = 1 << 6,
  PackagePath = 1 << 7,
  PackagePreload = 1 << 8,
  PackageLoaded = 1 << 9,
  /// dofile or loadfile.
  FileLoader = 1 << 10,
  ArgTable = 1 << 11,
  DebugTable = 1 << 12,
  GetInfoFunction = 1 << 13,
  PackageConfig = 1 << 14,
};

struct StringGuess {
  /// See NamePattern.h. Empty for nil and false.
  std::vector<std::string> Patterns;
  /// The string is derived from the module's own name in a way that is not
  /// modelled, so most of the patterns are wrong.
  bool IsLoose = false;
  /// It comes from the chunk's first argument.
  bool UsesOwnName = false;

  void add(std::string Pattern);
  void merge(const StringGuess &Other);
};

class NameGuesser {
public:
  /// ModuleName is empty for the main script.
  NameGuesser(const ChunkIndex &Index, llvm::StringRef ModuleName)
      : Index(Index), ModuleName(ModuleName) {}

  bool mayBe(const Expr *E, LoadingValue Which) { return builtins(E) & Which; }
  StringGuess guess(std::optional<Definition> Value);
  StringGuess guess(const Expr *E) { return guess(Definition{E}); }

  /// Whether E is made only of constants, package.path and the paths of the
  /// program's own files.
  bool isFromOwnPath(const Expr *E);

private:
  bool isFromOwnPath(const VarDecl *Var);
  unsigned builtins(const Expr *E);
  unsigned builtins(const VarDecl *Var);

  StringGuess guessVariable(const VarDecl *Var);
  StringGuess guessParameter(const VariableFacts &Parameter);
  StringGuess guessElement(const CallExpr *Iteration);
  StringGuess guessBinary(const BinaryExpr *Binary);
  StringGuess guessCall(const CallExpr *Call);
  StringGuess guessFormat(llvm::StringRef Format, std::span<Expr *> Args);

  const ChunkIndex &Index;
  llvm::StringRef ModuleName;
  llvm::DenseMap<const VarDecl *, unsigned> KnownBuiltins;
  llvm::DenseMap<const VarDecl *, StringGuess> KnownStrings;
  llvm::DenseMap<const VarDecl *, bool> KnownOwnPaths;
};

} // namespace luac

#endif // LUAC_MODULES_NAMEGUESSER_H
