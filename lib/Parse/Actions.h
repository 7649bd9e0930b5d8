// What the parser tells Sema as it reads. Checking during the parse finds a
// chunk's faults in the order in which the reference interpreter does, and
// needs no walk over a tree that may be very deep.

#ifndef LUAC_PARSE_ACTIONS_H
#define LUAC_PARSE_ACTIONS_H

#include "AST/AST.h"

#include <string>

namespace luac {

/// Calls to begin and end always pair up, even after an error.
class Actions {
public:
  virtual void beginFunction(FunctionDecl *Function) = 0;
  virtual void endFunction() = 0;
  /// Such as "main function", for messages.
  virtual std::string describeFunction() const = 0;
  /// The parameters have ended with `...`.
  virtual void actOnVarargParameter(SourceLocation Loc) = 0;

  virtual void beginBlock() = 0;
  virtual void endBlock(Block &Body) = 0;

  /// A loop surrounds its body's block, and holds the variables of a `for`.
  virtual void beginLoop(StmtKind Kind) = 0;
  virtual void endLoop() = 0;

  /// A local's name has been read, but its scope has not begun.
  virtual void declareLocal(VarDecl *Var) = 0;
  /// Begins the scope of a declared local.
  virtual void bindLocal(VarDecl *Var) = 0;
  /// Var is `<close>`, and follows Earlier in the same statement.
  virtual void actOnClose(VarDecl *Var, std::span<VarDecl *const> Earlier) = 0;
  /// Binds the statement's variables.
  virtual void actOnLocalStmt(LocalStmt *Local) = 0;

  virtual void actOnName(NameExpr *Name) = 0;
  virtual void actOnAssignedName(NameExpr *Name) = 0;
  virtual void actOnVararg(SourceRange Range) = 0;
  /// Returns the node that replaces a finished UnaryExpr or BinaryExpr, which
  /// may be the same node.
  virtual Expr *actOnOperator(Expr *Operation) = 0;
  /// The same for an expression that is not the operand of an operator.
  virtual Expr *actOnValue(Expr *Value) = 0;
  /// The current function holds Count values of unfinished lists and calls.
  virtual void actOnTemporaries(unsigned Count) = 0;

  virtual void actOnBreak(BreakStmt *Break) = 0;
  virtual void actOnGoto(GotoStmt *Goto) = 0;
  /// Its closing `::` is the current token.
  virtual void actOnLabelName(LabelStmt *Label) = 0;
  /// EndsBlock: only labels and semicolons follow it in its block.
  virtual void actOnLabel(LabelStmt *Label, bool EndsBlock) = 0;

protected:
  ~Actions() = default;
};

} // namespace luac

#endif // LUAC_PARSE_ACTIONS_H
