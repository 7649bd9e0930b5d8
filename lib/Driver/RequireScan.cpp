#include "Driver/RequireScan.h"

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
  void addRequire(std::optional<Definition> Name, const Operation &Op,
                  bool IsProtected);

  ChunkIndex Index;
  NameGuesser Guesser;
  /// The functions written in place as pcall's first argument.
  llvm::DenseSet<const FunctionDecl *> Protected;
  std::vector<ModuleUse> Uses;
};

} // namespace

void Scanner::addRequire(std::optional<Definition> Name, const Operation &Op,
                         bool IsProtected) {
  if (!Name)
    return;
  StringGuess Text = Guesser.guess(Name);
  bool IsCertain = Op.IsCertain && !IsProtected && Text.Patterns.size() == 1;
  Uses.push_back({.Kind = ModuleUse::UseKind::Require,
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
    return addRequire(definitionAt(Call->Args, 0), Op,
                      Protected.contains(Op.Function));

  bool HasHandler = Guesser.mayBe(Call->Callee, XpcallFunction);
  if (!HasHandler && !Guesser.mayBe(Call->Callee, PcallFunction))
    return;
  const Expr *Called = ignoreParens(Call->Args.front());
  if (const auto *Closure = dyn_cast<FunctionExpr>(Called))
    Protected.insert(Closure->Function);
  else if (Guesser.mayBe(Called, RequireFunction))
    addRequire(definitionAt(Call->Args, HasHandler ? 2 : 1), Op,
               /*IsProtected=*/true);
}

void Scanner::scanStore(const IndexExpr *Target, const Operation &Op) {
  if (Guesser.mayBe(Target, PackagePath))
    Uses.push_back({.Kind = ModuleUse::UseKind::EditPath,
                    .Text = Guesser.guess(Op.Stored),
                    .Range = Target->Range});
  else if (Guesser.mayBe(Target->Object, ModuleRegistry) &&
           !isa<NilExpr>(Op.Stored.Value))
    Uses.push_back({.Kind = ModuleUse::UseKind::Provide,
                    .Text = Guesser.guess(Target->Key),
                    .Range = Target->Range});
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
