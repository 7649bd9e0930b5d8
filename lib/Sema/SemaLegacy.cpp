// What the older dialects do to the tree: Lua 5.1's `arg` and its constants,
// and the strings that messages do not name.

#include "Basic/Numeral.h"
#include "Sema/ConstantFold.h"
#include "Sema/Sema.h"

#include <algorithm>

namespace luac {

//===--- arg --------------------------------------------------------------===//

void Sema::actOnVarargParameter(SourceLocation Loc) {
  if (!Options.HasArgTable)
    return;
  constexpr std::string_view Name = "arg";
  auto *Arg = Tree.Nodes.create<VarDecl>(VarDecl{
      .Name = Name, .Loc = Loc - static_cast<SourceLocation>(Name.size())});
  declareLocal(Arg);
  bindLocal(Arg);
  function().Arg = Arg;
}

/// Starts a vararg function with `local arg = {n = N, ...}` or, if it uses
/// `...` itself, with `local arg`. The statement's range is empty.
void Sema::defineArg() {
  VarDecl *Arg = function().Arg;
  if (!Arg)
    return;
  Arena &Nodes = Tree.Nodes;
  FunctionDecl *Function = function().Decl;
  auto Place = [&](auto *Node) {
    Node->Line = Function->Line;
    Node->Range = {Arg->Loc, Arg->Loc};
    return Node;
  };

  auto *Local = Place(Nodes.create<LocalStmt>());
  Local->Vars = {Nodes.create<VarDecl *>(Arg), 1};
  if (!function().UsesVararg) {
    auto *Key = Place(Nodes.create<StringExpr>());
    Key->Value = "n";
    auto *Table = Place(Nodes.create<TableExpr>());
    Table->Fields = Nodes.copyArray(std::initializer_list<TableField>{
        {Key, Place(Nodes.create<VarargCountExpr>()), Function->Line},
        {nullptr, Place(Nodes.create<VarargExpr>()), Function->Line}});
    Local->Values = {Nodes.create<Expr *>(Table), 1};
  }
  std::span<Stmt *> &Body = Function->Body.Stmts;
  std::vector<Stmt *> Stmts(Body.size() + 1, Local);
  std::ranges::copy(Body, Stmts.begin() + 1);
  Body = Nodes.copyArray(Stmts);
}

//===--- Constants --------------------------------------------------------===//

Expr *Sema::makeNumber(double Value, const Expr *At) {
  Numeral Number = wholeOrFloat(Value);
  FoldedValue Folded = {.Kind = Number.Kind == Numeral::Integer
                                    ? ExprKind::Integer
                                    : ExprKind::Float,
                        .Int = Number.Int,
                        .Flt = Number.Flt};
  return createLiteral(Folded, At, Tree.Nodes);
}

static void makeAnonymous(Expr *E) {
  while (auto *Paren = dyn_cast<ParenExpr>(E))
    E = Paren->Inner;
  if (auto *Text = dyn_cast<StringExpr>(E))
    Text->IsAnonymous = true;
}

/// Without integers, arithmetic on numerals is replaced here, so that no later
/// pass can fold it by the rules for integers.
Expr *Sema::actOnOperator(Expr *Operation) {
  if (!Options.HasIntegers)
    if (std::optional<double> Value = foldDoubles(Operation, Options))
      return makeNumber(*Value, Operation);
  if (auto *Binary = dyn_cast<BinaryExpr>(Operation)) {
    Binary->LHS = actOnValue(Binary->LHS);
    Binary->RHS = actOnValue(Binary->RHS);
    if (!Options.NamesBinaryConstants) {
      makeAnonymous(Binary->LHS);
      makeAnonymous(Binary->RHS);
    }
  }
  return Operation;
}

/// lua5.1 keeps one constant for the numbers of a function that are equal, so
/// all its zeros have the sign of the first: `print(0, -0)` shows two zeros.
Expr *Sema::actOnValue(Expr *Value) {
  if (!Options.MergesZeroConstants || literalDouble(Value) != 0.0)
    return Value;
  std::optional<double> &Zero = function().Zero;
  if (!Zero) {
    Zero = literalDouble(Value);
    return Value;
  }
  return makeNumber(*Zero, Value);
}

} // namespace luac
