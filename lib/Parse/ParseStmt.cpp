// Blocks and statements.

#include "Parse/Parser.h"

#include <algorithm>
#include <utility>

namespace luac {

using enum TokenKind;

Block Parser::parseBlock() {
  Sema.beginBlock();
  Block Body = parseStatements();
  Sema.endBlock(Body);
  return Body;
}

/// block ::= {';' | label | stat} [retstat]                            [5.3+]
///         | {stat [';']} [retstat | 'break' [';']]                     [5.1]
Block Parser::parseStatements() {
  std::vector<Stmt *> Stmts;
  while (!atBlockEnd()) {
    if (Options.HasEmptyStatement && consumeIf(Semi))
      continue;
    if (at(ColonColon)) {
      parseLabels(Stmts);
      continue;
    }
    Stmt *Next = parseStatement(Stmts);
    Stmts.push_back(Next);
    if (isa<ReturnStmt>(Next) || !Options.HasEmptyStatement)
      consumeIf(Semi);
    if (isa<ReturnStmt>(Next) ||
        (isa<BreakStmt>(Next) && !Options.HasBreakAnywhere))
      break;
  }
  NotLast = atBlockEnd() ? nullptr : Stmts.back();
  return {Nodes.copyArray(Stmts), Tokens.consumedLine()};
}

/// label ::= '::' Name '::'                                            [5.2+]
///
/// Takes a whole run of them, to learn whether they end the block.
void Parser::parseLabels(std::vector<Stmt *> &Stmts) {
  size_t First = Stmts.size();
  while (at(ColonColon)) {
    auto *Label = start<LabelStmt>();
    Label->Line = consumeMarked().Line;
    Label->Name = expectName();
    Label->Range.End = Tok.Range.End;
    Sema.actOnLabelName(Label);
    expect(ColonColon);
    Stmts.push_back(finish(Label));
    while (at(Semi))
      Tokens.consume();
  }
  // The condition after `until` is still in the scope of the block's locals.
  bool EndsBlock = atBlockEnd() && !at(KwUntil);
  // The reference interpreter finds the faults of the last label first.
  for (size_t I = Stmts.size(); I > First; --I)
    Sema.actOnLabel(cast<LabelStmt>(Stmts[I - 1]), EndsBlock);
}

/// A RiscLua statement may need hidden locals declared ahead of it in its
/// block. Those declarations are appended to Before.
Stmt *Parser::parseStatement(std::vector<Stmt *> &Before) {
  SavedCount OuterNesting(Nesting);
  SavedCount OuterTemporaries(Temporaries);
  enterNesting();
  switch (Tok.Kind) {
  case KwDo:
    return parseDo();
  case KwIf:
    return parseIf();
  case KwWhile:
    return parseWhile();
  case KwRepeat:
    return parseRepeat();
  case KwFor:
    return parseFor();
  case KwFunction:
    return parseFunctionStmt();
  case KwLocal:
    return parseLocal(Before);
  case KwReturn:
    return parseReturn();
  case KwBreak:
    return parseBreak();
  case KwGoto:
    return parseGoto();
  default:
    return parseExprStmt();
  }
}

/// stat ::= 'do' block 'end'
Stmt *Parser::parseDo() {
  auto *Do = start<DoStmt>();
  TokenMark Open = consumeMarked();
  Do->Line = Open.Line;
  Do->Body = parseBlock();
  expectCloser(KwEnd, Open);
  return finish(Do);
}

/// stat ::= 'if' exp 'then' block {'elseif' exp 'then' block}
///          ['else' block] 'end'
Stmt *Parser::parseIf() {
  auto *If = start<IfStmt>();
  TokenMark Open = consumeMarked();
  If->Line = Open.Line;
  std::vector<IfClause> Clauses;
  do {
    Expr *Cond = parseExpr();
    expect(KwThen);
    if (Options.BlamesThen)
      delayLoad(Cond);
    Clauses.push_back({Cond, parseBlock()});
  } while (consumeIf(KwElseif));
  if (consumeIf(KwElse))
    Clauses.push_back({nullptr, parseBlock()});
  expectCloser(KwEnd, Open);
  If->Clauses = Nodes.copyArray(Clauses);
  return finish(If);
}

/// stat ::= 'while' exp 'do' block 'end'
Stmt *Parser::parseWhile() {
  auto *While = start<WhileStmt>();
  TokenMark Open = consumeMarked();
  While->Line = Open.Line;
  While->Cond = parseExpr();
  expect(KwDo);
  Sema.beginLoop(StmtKind::While);
  While->Body = parseBlock();
  Sema.endLoop();
  expectCloser(KwEnd, Open);
  return finish(While);
}

/// stat ::= 'repeat' block 'until' exp
Stmt *Parser::parseRepeat() {
  auto *Repeat = start<RepeatStmt>();
  TokenMark Open = consumeMarked();
  Repeat->Line = Open.Line;
  Sema.beginLoop(StmtKind::Repeat);
  Sema.beginBlock();
  Repeat->Body = parseStatements();
  expectCloser(KwUntil, Open);
  Repeat->Cond = parseExpr();
  Repeat->Body.EndLine = Tokens.consumedLine();
  Sema.endBlock(Repeat->Body);
  Sema.endLoop();
  return finish(Repeat);
}

Stmt *Parser::parseFor() {
  TokenMark Open = consumeMarked();
  VarDecl *First = parseVarName();
  if (at(Equal))
    return parseNumericFor(Open, First);
  if (!at(Comma) && !at(KwIn))
    failAtToken(DiagID::ExpectedForKind);
  return parseGenericFor(Open, First);
}

/// stat ::= 'for' Name '=' exp ',' exp [',' exp] 'do' block 'end'
Stmt *Parser::parseNumericFor(const TokenMark &Open, VarDecl *Var) {
  auto *For = start<NumericForStmt>(Open.Range.Begin);
  Sema.beginLoop(StmtKind::NumericFor);
  Sema.declareLocal(Var);
  For->Var = Var;
  For->StepLine = Open.Line;
  expect(Equal);
  For->Start = parseExpr();
  expect(Comma);
  For->Limit = parseExpr();
  if (consumeIf(Comma))
    For->Step = parseExpr();
  expect(KwDo);
  For->Line = Tokens.consumedLine();

  Sema.bindLocal(Var);
  For->Body = parseBlock();
  Sema.endLoop();
  expectCloser(KwEnd, Open);
  return finish(For);
}

/// stat ::= 'for' Name {',' Name} 'in' explist 'do' block 'end'
Stmt *Parser::parseGenericFor(const TokenMark &Open, VarDecl *First) {
  auto *For = start<GenericForStmt>(Open.Range.Begin);
  Sema.beginLoop(StmtKind::GenericFor);
  std::vector<VarDecl *> Vars = {First};
  Sema.declareLocal(First);
  while (consumeIf(Comma))
    Sema.declareLocal(Vars.emplace_back(parseVarName()));
  For->Vars = Nodes.copyArray(Vars);
  expect(KwIn);
  For->CallLine = Tokens.scannedLine();
  For->Values = parseExprList();
  Temporaries = 0;
  expect(KwDo);
  For->Line = Tokens.consumedLine();

  for (VarDecl *Var : Vars)
    Sema.bindLocal(Var);
  For->Body = parseBlock();
  Sema.endLoop();
  expectCloser(KwEnd, Open);
  For->CloseLine = Tokens.consumedLine();
  return finish(For);
}

/// stat ::= 'function' Name {'.' Name} [':' Name] funcbody
Stmt *Parser::parseFunctionStmt() {
  auto *Assign = start<AssignStmt>();
  TokenMark Open = consumeMarked();
  NameExpr *Root = parseName();
  Expr *Target = Root;
  std::string FullName(Root->Name);
  bool IsMethod = false;
  unsigned OuterHeight = std::exchange(Height, 0);
  while (!IsMethod && (at(Period) || at(Colon))) {
    IsMethod = at(Colon);
    FullName += Tok.Text;
    IndexExpr *Field = parseIndex(Target);
    FullName += cast<StringExpr>(Field->Key)->Value;
    Target = Field;
    raiseHeight();
  }
  Height = std::max(Height, OuterHeight);

  auto *Value = start<FunctionExpr>(Open.Range.Begin);
  Value->Function =
      parseFunctionBody(Open, Nodes.copyString(FullName), IsMethod);
  checkAssignable(Target);
  Assign->Line = Target->Line = Open.Line;
  Assign->Targets = listOf(Target);
  Assign->Values = listOf(finish(Value));
  return finish(Assign);
}

/// stat ::= 'local' Name attrib {',' Name attrib} ['=' explist]
///        | 'local' Name attrib {',' Name attrib} 'in' exp           [RiscLua]
Stmt *Parser::parseLocal(std::vector<Stmt *> &Before) {
  SourceLocation Begin = Tokens.consume().Range.Begin;
  if (at(KwFunction))
    return parseLocalFunction(Begin);

  auto *Local = start<LocalStmt>(Begin);
  std::vector<VarDecl *> Vars;
  uint32_t NameLine = 0;
  do {
    VarDecl *Var = parseVarName();
    NameLine = Tokens.consumedLine();
    Sema.declareLocal(Var);
    Var->Attr = parseAttribute();
    if (Var->Attr == Attribute::Close)
      Sema.actOnClose(Var, Vars);
    Vars.push_back(Var);
  } while (consumeIf(Comma));
  Local->Vars = Nodes.copyArray(Vars);
  if (consumeIf(Equal))
    Local->Values = parseExprList();
  else if (Options.HasLocalIn && at(KwIn) && Tokens.scannedLine() == NameLine)
    Local->Values = parseFieldsIn(Vars, Before);
  if (Local->Values.size() > Vars.size())
    holdTemporary();
  Sema.actOnLocalStmt(Local);
  return finish(Local);
}

/// stat ::= 'local' 'function' Name funcbody
Stmt *Parser::parseLocalFunction(SourceLocation Begin) {
  auto *Local = start<LocalFunctionStmt>(Begin);
  TokenMark Open = consumeMarked();
  Local->Var = parseVarName();
  Sema.declareLocal(Local->Var);
  Sema.bindLocal(Local->Var);
  Local->Line = Open.Line = Tokens.scannedLine();
  Local->Function =
      parseFunctionBody(Open, Local->Var->Name, /*IsMethod=*/false);
  return finish(Local);
}

/// attrib ::= ['<' Name '>']                                           [5.4+]
Attribute Parser::parseAttribute() {
  if (!Options.HasAttributes || !consumeIf(Less))
    return Attribute::None;
  SourceRange Range = Tok.Range;
  std::string_view Word = expectName();
  expect(Greater);
  for (Attribute Attr : {Attribute::Const, Attribute::Close})
    if (Word == attributeName(Attr))
      return Attr;
  Tokens.report(DiagID::UnknownAttribute, Range, {Word});
  return Attribute::None;
}

/// retstat ::= 'return' [explist] [';']
Stmt *Parser::parseReturn() {
  auto *Return = start<ReturnStmt>();
  Tokens.consume();
  if (!atBlockEnd() && !at(Semi))
    Return->Values = parseExprList();
  if (Return->Values.size() > 1)
    holdTemporary();
  return finish(Return);
}

/// stat ::= 'break'
Stmt *Parser::parseBreak() {
  auto *Break = start<BreakStmt>();
  Break->JumpLine = Tokens.consumedLine();
  Tokens.consume();
  Sema.actOnBreak(finish(Break));
  if (!Options.JumpsBeforeKeyword)
    Break->JumpLine = Break->Line;
  return Break;
}

/// stat ::= 'goto' Name                                                [5.2+]
Stmt *Parser::parseGoto() {
  auto *Goto = start<GotoStmt>();
  Goto->JumpLine = Tokens.consumedLine();
  uint32_t KeywordLine = consumeMarked().Line;
  if (Options.BlamesGotoKeyword)
    Goto->Line = KeywordLine;
  Goto->Name = expectName();
  Sema.actOnGoto(finish(Goto));
  if (!Options.JumpsBeforeKeyword)
    Goto->JumpLine = Goto->Line;
  return Goto;
}

/// stat ::= functioncall | assignment
Stmt *Parser::parseExprStmt() {
  if (!at(Name) && !at(LParen))
    failAtToken(DiagID::ExpectedStatement);
  Expr *First = parseSuffixedExpr();
  // The two ways to tell a call from an assignment differ only in their errors.
  bool DecidesByKind = Options.CallEndsStatement;
  if (DecidesByKind ? !isa<CallExpr>(First) : at(Equal) || at(Comma))
    return parseAssignment(First);
  if (std::optional<BinaryOp> Op = compoundOperator())
    return parseCompoundAssignment(First, *Op);

  auto *Call = start<CallStmt>(First->Range.Begin);
  Call->Line = First->Line;
  Call->Call = dyn_cast<CallExpr>(First);
  if (at(Unknown) && !Call->Call)
    failAtToken(DiagID::ExpectedCallOrAssignment);
  else if (!Call->Call)
    Tokens.report(DiagID::ExpectedCallOrAssignment, First->Range);
  return finish(Call);
}

/// assignment ::= var {',' var} '=' explist
Stmt *Parser::parseAssignment(Expr *First) {
  auto *Assign = start<AssignStmt>(First->Range.Begin);
  std::vector<Expr *> Targets = {First};
  checkAssignable(First);
  if (!at(Equal) && !at(Comma))
    Tokens.report(DiagID::ExpectedAssignment, First->Range);
  while (consumeIf(Comma)) {
    Expr *Target = Targets.emplace_back(parseSuffixedExpr());
    if (Options.EnforceReferenceLimits)
      checkTargetCount(Targets.size());
    checkAssignable(Target);
  }
  expect(Equal);
  Assign->Targets = Nodes.copyArray(Targets);
  Assign->Values = parseExprList();
  for (Expr *Target : Targets)
    Target->Line = Tokens.consumedLine();
  return finish(Assign);
}

/// The reference interpreter recurses for each target after the first.
void Parser::checkTargetCount(size_t Count) {
  size_t Limit = Options.Limits.Nesting - Nesting - Operators.size();
  if (Options.Limits.ValuesNestInTargets)
    enterNesting();
  else if (Count - 1 > Limit)
    Tokens.report(DiagID::TooManyTargets, Tok.Range,
                  {std::to_string(Limit), Sema.describeFunction()});
}

/// var ::= Name | prefixexp '[' exp ']' | prefixexp '.' Name
void Parser::checkAssignable(Expr *Target) {
  if (auto *Variable = dyn_cast<NameExpr>(Target))
    Sema.actOnAssignedName(Variable);
  else if (!isa<IndexExpr>(Target))
    Tokens.report(DiagID::NotAssignable, Target->Range);
}

} // namespace luac
