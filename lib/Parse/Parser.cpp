// Token matching, syntax errors, and functions.

#include "Parse/Parser.h"

#include "Basic/CharInfo.h"
#include "Basic/Limits.h"

namespace luac {

using enum TokenKind;

bool Parser::atBlockEnd() const {
  return at(Eof) || at(KwEnd) || at(KwElse) || at(KwElseif) || at(KwUntil);
}

bool Parser::consumeIf(TokenKind Kind) {
  if (!at(Kind))
    return false;
  Tokens.consume();
  return true;
}

void Parser::expect(TokenKind Kind) {
  if (!consumeIf(Kind))
    failAtToken(DiagID::ExpectedToken, {tokenSpelling(Kind)});
}

std::string_view Parser::expectName() {
  if (at(Name))
    return Nodes.copyString(Tokens.consume().Text);
  Token Found = Tok;
  failAtToken(DiagID::ExpectedName);
  if (Found.isKeyword())
    Tokens.report(DiagID::NoteReservedWord, Found.Range, {Found.Text});
  return {};
}

Parser::TokenMark Parser::consumeMarked() {
  TokenMark Open = markToken();
  Tokens.consume();
  return Open;
}

void Parser::expectCloser(TokenKind Kind, const TokenMark &Open) {
  if (consumeIf(Kind))
    return;
  std::string_view Opening = tokenSpelling(Open.Kind);
  failAtToken(Open.Line == Tokens.scannedLine() ? DiagID::ExpectedToken
                                                : DiagID::ExpectedCloser,
              {tokenSpelling(Kind), Opening, std::to_string(Open.Line)});
  Tokens.report(DiagID::NoteToMatch, Open.Range, {Opening});
}

void Parser::failAtToken(DiagID ID, DiagArgs Args) {
  Token Found = Tok;
  // The end of the file is often a blank line, which would show nothing.
  SourceLocation End = Tokens.consumedEnd();
  Tokens.report(ID, at(Eof) ? SourceRange{End, End} : Found.Range, Args);
  if (Found.Kind == Unknown && !isPrintable(Found.Text.front()))
    Tokens.report(DiagID::NoteStrayByte, Found.Range,
                  {hexByte(Found.Text.front())});
  else if (NotLast)
    Tokens.report(DiagID::NoteMustBeLast, NotLast->Range,
                  {isa<BreakStmt>(NotLast) ? "break" : "return"});
}

/// The caller restores Nesting.
void Parser::enterNesting() {
  ++Nesting;
  checkNesting();
}

void Parser::checkNesting() {
  size_t Depth = Nesting;
  unsigned Limit = limits::MaxNesting;
  if (Options.EnforceReferenceLimits) {
    // The reference interpreter recurses for operators too.
    Depth += Operators.size();
    Limit = Options.Limits.Nesting;
  }
  if (Depth > Limit)
    Tokens.report(DiagID::NestingTooDeep, Tok.Range,
                  {std::to_string(Limit), Sema.describeFunction()});
}

/// chunk ::= block
FunctionDecl *Parser::parseChunk() {
  auto *Main = start<FunctionDecl>();
  Main->IsVararg = true;
  Sema.beginFunction(Main);
  Main->Body = parseBlock();
  Main->Range.End = Tok.Range.End;
  if (!at(Eof))
    failAtToken(DiagID::ExpectedEof);
  Sema.endFunction();
  return Main;
}

VarDecl *Parser::parseVarName() {
  auto *Var = Nodes.create<VarDecl>();
  Var->Loc = Tok.Range.Begin;
  Var->Name = expectName();
  return Var;
}

/// parlist ::= Name {',' Name} [',' '...'] | '...'
void Parser::parseParameters(FunctionDecl *Function, bool IsMethod) {
  std::vector<VarDecl *> Params;
  auto Add = [&](VarDecl *Param) {
    Sema.declareLocal(Param);
    Sema.bindLocal(Param);
    Params.push_back(Param);
  };
  if (IsMethod)
    Add(Nodes.create<VarDecl>(VarDecl{.Name = "self", .Loc = Tok.Range.Begin}));
  if (!at(RParen)) {
    do {
      if (at(Name))
        Add(parseVarName());
      else if (consumeIf(Ellipsis))
        Function->IsVararg = true;
      else
        failAtToken(DiagID::ExpectedParameter);
    } while (!Function->IsVararg && consumeIf(Comma));
  }
  if (Function->IsVararg)
    Sema.actOnVarargParameter(Tokens.consumedEnd());
  Function->Params = Nodes.copyArray(Params);
}

/// funcbody ::= '(' [parlist] ')' block 'end'
FunctionDecl *Parser::parseFunctionBody(const TokenMark &Open,
                                        std::string_view Name, bool IsMethod) {
  SavedCount OuterTemporaries(Temporaries);
  Temporaries = 0;
  auto *Function = start<FunctionDecl>(Open.Range.Begin);
  Function->Name = Name;
  Function->Line = Open.Line;
  Sema.beginFunction(Function);
  expect(LParen);
  parseParameters(Function, IsMethod);
  expect(RParen);
  Sema.beginBlock();
  Function->Body = parseStatements();
  expectCloser(KwEnd, Open);
  Function->LastLine = Function->Body.EndLine = Tokens.consumedLine();
  Sema.endBlock(Function->Body);
  Sema.endFunction();
  return finish(Function);
}

} // namespace luac
