// Resolves names and jumps, and checks the rules that the grammar cannot state.

#ifndef LUAC_SEMA_SEMA_H
#define LUAC_SEMA_SEMA_H

#include "AST/AST.h"
#include "Basic/LangOptions.h"
#include "Lex/TokenStream.h"
#include "Parse/Actions.h"

#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace luac {

class Sema final : public Actions {
public:
  /// Errors go through Tokens, which knows how far the parser has read.
  Sema(TokenStream &Tokens, const LangOptions &Options, Chunk &Tree);

  void beginFunction(FunctionDecl *Function) override;
  void endFunction() override;
  std::string describeFunction() const override;
  void actOnVarargParameter(SourceLocation Loc) override;
  void beginBlock() override;
  void endBlock(Block &Body) override;
  void beginLoop(StmtKind Kind) override;
  void endLoop() override;

  void declareLocal(VarDecl *Var) override;
  void bindLocal(VarDecl *Var) override;
  void actOnClose(VarDecl *Var, std::span<VarDecl *const> Earlier) override;
  void actOnLocalStmt(LocalStmt *Local) override;

  void actOnName(NameExpr *Name) override;
  void actOnAssignedName(NameExpr *Name) override;
  void actOnVararg(SourceRange Range) override;
  Expr *actOnOperator(Expr *Operation) override;
  Expr *actOnValue(Expr *Value) override;
  void actOnTemporaries(unsigned Count) override;

  void actOnBreak(BreakStmt *Break) override;
  void actOnGoto(GotoStmt *Goto) override;
  void actOnLabelName(LabelStmt *Label) override;
  void actOnLabel(LabelStmt *Label, bool EndsBlock) override;

private:
  /// Totals over the open scopes of one function.
  struct Counts {
    unsigned Loops = 0;
    unsigned CloseDepth = 0;
    /// As the reference interpreter counts them, for its limits.
    unsigned Locals = 0;
    unsigned Registers = 0;
  };

  /// What to restore when a scope ends.
  struct Scope {
    Counts Outer;
    size_t FirstBinding;
    size_t FirstLabel;
    size_t FirstJump;
    /// How many labels end the block.
    size_t TrailingLabels = 0;
  };

  struct Binding {
    VarDecl *Var;
    VarDecl *Shadowed;
  };

  struct LabelBinding {
    LabelStmt *Label;
    /// The index of the label that it hides.
    std::optional<size_t> Shadowed;
  };

  template <typename T> using NameMap = std::unordered_map<std::string_view, T>;

  struct FunctionState {
    FunctionDecl *Decl = nullptr;
    Counts Open;
    std::vector<VarDecl *> Upvalues;
    std::unordered_set<const VarDecl *> UpvalueSet;

    /// The implicit local `arg`, or null.
    VarDecl *Arg = nullptr;
    bool UsesVararg = false;
    /// Its first constant that is 0 or -0.
    std::optional<double> Zero;

    /// The labels in scope, in order of declaration.
    std::vector<LabelBinding> Labels;
    /// The index of the innermost of them for each name.
    NameMap<size_t> VisibleLabels;
    /// Every `goto` that may still resolve to a later label, and every `break`
    /// outside a loop, in source order.
    std::vector<Stmt *> Jumps;
    /// For each name, the indices in Jumps of those that still wait for it.
    NameMap<std::vector<size_t>> WaitingGotos;
  };

  FunctionState &function() { return Functions.back(); }

  // Sema.cpp
  void pushScope();
  void popScope();
  VarDecl *lookup(std::string_view Name) const;
  void capture(VarDecl *Var);
  void noteDeclaration(const VarDecl *Var);
  void checkReferenceLimit(const FunctionDecl *Function, size_t Count,
                           unsigned Limit, std::string_view What);

  // SemaLegacy.cpp
  void defineArg();
  Expr *makeNumber(double Value, const Expr *At);

  // SemaJumps.cpp
  void declareLabel(LabelStmt *Label);
  void popLabel();
  void resolveWaitingGotos(LabelStmt *Label, bool EndsBlock);
  void checkJumpIntoScope(const GotoStmt *Goto);
  void closeBeforeTrailingLabels(Block &Body);
  void reportUnresolvedJumps();

  TokenStream &Tokens;
  const LangOptions &Options;
  Chunk &Tree;

  std::vector<FunctionState> Functions;
  std::vector<Scope> Scopes;
  /// The locals in scope, of all open functions, in order of declaration.
  std::vector<Binding> Bindings;
  /// The innermost of them for each name, or null.
  NameMap<VarDecl *> Visible;
};

} // namespace luac

#endif // LUAC_SEMA_SEMA_H
