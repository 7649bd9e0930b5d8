// RiscLua's statements, which become ordinary ones with hidden locals. Those
// are in no scope, since no name can spell them.

#include "Parse/Parser.h"

namespace luac {

/// Adds `local Name = Value` to Stmts, and returns a reference to the local.
Expr *Parser::evaluateOnce(Expr *Value, std::string_view Name,
                           std::vector<Stmt *> &Stmts) {
  auto *Var = Nodes.create<VarDecl>(
      VarDecl{.Name = Name, .Loc = Value->Range.Begin, .StandsFor = Value});
  Sema.declareLocal(Var);
  auto *Local = synthesize<LocalStmt>(Value);
  Local->Vars = {Nodes.create<VarDecl *>(Var), 1};
  Local->Values = listOf(Value);
  Stmts.push_back(Local);

  auto *Mention = synthesize<NameExpr>(Value);
  Mention->Name = Name;
  Mention->Var = Var;
  return Mention;
}

/// Copies a name, a string, or an index that is made of those.
Expr *Parser::mentionAgain(const Expr *Mention) {
  if (const auto *Name = dyn_cast<NameExpr>(Mention))
    return Nodes.create<NameExpr>(*Name);
  if (const auto *Text = dyn_cast<StringExpr>(Mention))
    return Nodes.create<StringExpr>(*Text);
  auto *Index = Nodes.create<IndexExpr>(*cast<IndexExpr>(Mention));
  Index->Object = mentionAgain(Index->Object);
  Index->Key = mentionAgain(Index->Key);
  return Index;
}

/// stat ::= var compoundop '=' exp                                   [RiscLua]
///
/// `a += e` is `a = a + (e)`, and `p[k] += e` is
/// `do local t, i = p, k; t[i] = t[i] + (e) end`.
Stmt *Parser::parseCompoundAssignment(Expr *Target, BinaryOp Op) {
  auto *Assign = start<AssignStmt>(Target->Range.Begin);
  checkAssignable(Target);
  if (!isa<NameExpr, IndexExpr>(Target))
    return finish(Assign);

  std::vector<Stmt *> Stmts;
  Sema.beginBlock();
  if (auto *Index = dyn_cast<IndexExpr>(Target)) {
    Index->Object = evaluateOnce(Index->Object, "(table)", Stmts);
    if (!isa<StringExpr>(Index->Key))
      Index->Key = evaluateOnce(Index->Key, "(key)", Stmts);
  }
  auto *Operation = start<BinaryExpr>(Target->Range.Begin);
  Operation->Op = Op;
  Operation->LHS = mentionAgain(Target);
  Operation->Line = consumeMarked().Line;
  expect(TokenKind::Equal);
  Operation->RHS = parseExpr();
  Target->Line = Tokens.consumedLine();
  Assign->Targets = listOf(Target);
  Assign->Values = listOf(finish(Operation));
  Stmts.push_back(finish(Assign));

  Block Body = {Nodes.copyArray(Stmts), Assign->Line};
  Sema.endBlock(Body);
  if (Stmts.size() == 1)
    return Assign;
  auto *Do = synthesize<DoStmt>(Assign);
  Do->Body = Body;
  return Do;
}

/// The values of `local a, b in e`, which is
/// `local t = e; local a, b = t.a, t.b`.
std::span<Expr *> Parser::parseFieldsIn(std::span<VarDecl *const> Vars,
                                        std::vector<Stmt *> &Before) {
  expect(TokenKind::KwIn);
  Expr *Object = parseExpr();
  if (Vars.size() > 1)
    Object = evaluateOnce(Object, "(table)", Before);
  std::vector<Expr *> Fields;
  for (const VarDecl *Var : Vars) {
    auto *Key = start<StringExpr>(Var->Loc);
    Key->Value = Var->Name;
    auto *Field = start<IndexExpr>(Var->Loc);
    Field->Object = Fields.empty() ? Object : mentionAgain(Object);
    Field->Key = finish(Key);
    Fields.push_back(finish(Field));
  }
  return Nodes.copyArray(Fields);
}

} // namespace luac
