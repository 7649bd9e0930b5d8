#include "Modules/RequireScan.h"

#include "Modules/NamePattern.h"

#include "llvm/ADT/StringExtras.h"

namespace luac {
namespace {

class Scanner {
public:
  Scanner(const Chunk &Tree, llvm::StringRef ModuleName)
      : Index(Tree), Guesser(Index, ModuleName) {}

  std::vector<ModuleUse> scan();

private:
  void scanCall(const CallExpr *Call, const Operation &Op);
  void scanStore(const IndexExpr *Target, const Operation &Op);
  bool isForeseen(llvm::StringRef NewPath, const Expr *Value);
  void add(UseKind Kind, std::optional<Definition> Name, const Operation &Op,
           bool IsProtected = false);

  ChunkIndex Index;
  NameGuesser Guesser;
  /// The functions written in place as pcall's first argument.
  llvm::DenseSet<const FunctionDecl *> Protected;
  std::vector<ModuleUse> Uses;
};

} // namespace

void Scanner::add(UseKind Kind, std::optional<Definition> Name,
                  const Operation &Op, bool IsProtected) {
  if (!Name)
    return;
  StringGuess Text = Guesser.guess(Name);
  bool IsCertain = Op.IsCertain && !IsProtected && Text.Patterns.size() == 1;
  Uses.push_back({.Kind = Kind,
                  .Text = std::move(Text),
                  .Range = Name->Value->Range,
                  .IsInFunction = Op.Function->Parent != nullptr,
                  .IsCertain = IsCertain,
                  .IsOptional = IsProtected});
}

void Scanner::scanCall(const CallExpr *Call, const Operation &Op) {
  if (Call->Method || Call->Args.empty())
    return;
  if (Guesser.mayBe(Call->Callee, RequireFunction))
    return add(UseKind::Require, definitionAt(Call->Args, 0), Op,
               Protected.contains(Op.Function));

  if (Guesser.mayBe(Call->Callee, FileLoader))
    return add(UseKind::LoadFile, definitionAt(Call->Args, 0), Op);

  bool HasHandler = Guesser.mayBe(Call->Callee, XpcallFunction);
  if (!HasHandler && !Guesser.mayBe(Call->Callee, PcallFunction))
    return;
  const Expr *Called = ignoreParens(Call->Args.front());
  if (const auto *Closure = dyn_cast<FunctionExpr>(Called))
    Protected.insert(Closure->Function);
  else if (Guesser.mayBe(Called, RequireFunction))
    add(UseKind::Require, definitionAt(Call->Args, HasHandler ? 2 : 1), Op,
        /*IsProtected=*/true);
}

/// SearchPath takes a computed start of a template for the file's own folder.
bool Scanner::isForeseen(llvm::StringRef NewPath, const Expr *Value) {
  return llvm::all_of(llvm::split(NewPath.split(OldSearchPath).first, ';'),
                      [&](llvm::StringRef Template) {
                        llvm::StringRef Rest = Template.ltrim(AnyText);
                        return isExactName(Template) ||
                               (isExactName(Rest) && Rest.contains('?') &&
                                Guesser.isFromOwnPath(Value));
                      });
}

void Scanner::scanStore(const IndexExpr *Target, const Operation &Op) {
  if (isa<NilExpr>(Op.Stored.Value))
    return;
  if (Guesser.mayBe(Target, PackagePath)) {
    add(UseKind::EditPath, Op.Stored, Op);
    for (const std::string &NewPath : Uses.back().Text.Patterns)
      Uses.back().IsUnforeseen |= !isForeseen(NewPath, Op.Stored.Value);
  } else if (Guesser.mayBe(Target->Object, PackagePreload)) {
    add(UseKind::Preload, Definition{Target->Key}, Op);
  } else if (Guesser.mayBe(Target->Object, PackageLoaded)) {
    add(UseKind::MarkLoaded, Definition{Target->Key}, Op);
  }
}

std::vector<ModuleUse> Scanner::scan() {
  for (const Operation &Op : Index.Operations) {
    if (const auto *Call = dyn_cast<CallExpr>(Op.Node))
      scanCall(Call, Op);
    else
      scanStore(cast<IndexExpr>(Op.Node), Op);
  }
  return std::move(Uses);
}

std::vector<ModuleUse> scanModuleUses(const Chunk &Tree,
                                      llvm::StringRef ModuleName) {
  return Scanner(Tree, ModuleName).scan();
}

} // namespace luac
