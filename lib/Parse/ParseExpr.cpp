// Expressions. Operators wait on an explicit stack, so a chain of any length
// and either associativity is parsed without recursion.

#include "Basic/Limits.h"
#include "Parse/Parser.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace luac {

using enum TokenKind;

namespace {

/// From the loosest binding to the tightest.
enum Level : uint8_t {
  Lowest,
  Disjunction,
  Conjunction,
  Comparison,
  BitOr,
  BitXor,
  BitAnd,
  Shift,
  Concatenation,
  Additive,
  Multiplicative,
  Prefix,
  Power,
};

struct BinaryOperator {
  BinaryOp Op;
  Level Precedence;

  bool isRightAssociative() const {
    return Op == BinaryOp::Concat || Op == BinaryOp::Pow;
  }
};

} // namespace

static std::optional<BinaryOperator> binaryOperator(TokenKind Kind) {
  switch (Kind) {
    // clang-format off
  case KwOr:           return {{BinaryOp::Or, Disjunction}};
  case KwAnd:          return {{BinaryOp::And, Conjunction}};
  case Less:           return {{BinaryOp::Lt, Comparison}};
  case Greater:        return {{BinaryOp::Gt, Comparison}};
  case LessEqual:      return {{BinaryOp::Le, Comparison}};
  case GreaterEqual:   return {{BinaryOp::Ge, Comparison}};
  case TildeEqual:     return {{BinaryOp::Ne, Comparison}};
  case EqualEqual:     return {{BinaryOp::Eq, Comparison}};
  case Pipe:           return {{BinaryOp::BOr, BitOr}};
  case Tilde:          return {{BinaryOp::BXor, BitXor}};
  case Amp:            return {{BinaryOp::BAnd, BitAnd}};
  case LessLess:       return {{BinaryOp::Shl, Shift}};
  case GreaterGreater: return {{BinaryOp::Shr, Shift}};
  case PeriodPeriod:   return {{BinaryOp::Concat, Concatenation}};
  case Plus:           return {{BinaryOp::Add, Additive}};
  case Minus:          return {{BinaryOp::Sub, Additive}};
  case Star:           return {{BinaryOp::Mul, Multiplicative}};
  case Slash:          return {{BinaryOp::Div, Multiplicative}};
  case SlashSlash:     return {{BinaryOp::IDiv, Multiplicative}};
  case Percent:        return {{BinaryOp::Mod, Multiplicative}};
  case Caret:          return {{BinaryOp::Pow, Power}};
  default:             return std::nullopt;
    // clang-format on
  }
}

static std::optional<UnaryOp> unaryOperator(TokenKind Kind) {
  switch (Kind) {
  case Minus:
    return UnaryOp::Neg;
  case KwNot:
    return UnaryOp::Not;
  case Hash:
    return UnaryOp::Len;
  case Tilde:
    return UnaryOp::BNot;
  default:
    return std::nullopt;
  }
}

/// The operator of a compound assignment, if one starts here.
std::optional<BinaryOp> Parser::compoundOperator() {
  if (!Options.HasCompoundAssignment)
    return std::nullopt;
  std::optional<BinaryOperator> Next = binaryOperator(Tok.Kind);
  if (!Next || Next->Precedence <= Comparison || Next->Precedence == Shift ||
      Tokens.peek().Kind != Equal)
    return std::nullopt;
  return Next->Op;
}

/// The reference interpreter reads a variable or a field only once it has seen
/// what the value is for, and blames the line that it has reached by then.
void Parser::delayLoad(Expr *E) {
  E->UseLine = Tokens.consumedLine();
  if (isa<NameExpr, IndexExpr>(E))
    E->Line = Tokens.consumedLine();
}

/// The enclosing call or statement restores Temporaries.
void Parser::holdTemporary() { Sema.actOnTemporaries(++Temporaries); }

void Parser::raiseHeight() {
  if (++Height > limits::MaxExprHeight)
    failAtToken(DiagID::ExpressionTooLong,
                {std::to_string(limits::MaxExprHeight)});
}

/// explist ::= exp {',' exp}
std::span<Expr *> Parser::parseExprList() {
  Expr *First = parseExpr();
  if (!at(Comma))
    return listOf(First);
  std::vector<Expr *> List = {First};
  while (consumeIf(Comma)) {
    delayLoad(List.back());
    holdTemporary();
    List.push_back(parseExpr());
  }
  return Nodes.copyArray(List);
}

Expr *Parser::parseExpr() { return Sema.actOnValue(parseOperators()); }

/// exp ::= operand {binop operand}
Expr *Parser::parseOperators() {
  SavedCount OuterNesting(Nesting);
  enterNesting();
  unsigned OuterHeight = Height;
  size_t Base = Operators.size();
  Expr *Operand = parseOperand();
  while (std::optional<BinaryOperator> Next = binaryOperator(Tok.Kind)) {
    auto *Binary = Nodes.create<BinaryExpr>();
    Binary->Op = Next->Op;
    Binary->LHS = applyOperators(Operand, Base, Next->Precedence);
    Binary->Range.Begin = Binary->LHS->Range.Begin;
    pushOperator(Binary,
                 Next->Precedence - (Next->isRightAssociative() ? 1 : 0));
    delayLoad(Binary->LHS);
    Operand = parseOperand();
  }
  Operand = applyOperators(Operand, Base, Lowest);
  Height = std::max(Height, OuterHeight);
  return Operand;
}

/// operand ::= {unop} simpleexp
Expr *Parser::parseOperand() {
  while (std::optional<UnaryOp> Op = unaryOperator(Tok.Kind)) {
    auto *Unary = start<UnaryExpr>();
    Unary->Op = *Op;
    Height = 0;
    pushOperator(Unary, Prefix);
  }
  Height = 0;
  return parseSimpleExpr();
}

void Parser::pushOperator(Expr *Node, unsigned Precedence) {
  Node->Line = consumeMarked().Line;
  Operators.push_back({Node, Precedence, Height});
  checkNesting();
}

/// The line blamed for an operation whose right operand has just ended.
static uint32_t blamedLine(const BinaryExpr *Binary, uint32_t EndLine) {
  if (Binary->Op >= BinaryOp::Eq && Binary->Op <= BinaryOp::Ge)
    return EndLine;
  // A chain of concatenations is one operation, at its last operator.
  if (Binary->Op == BinaryOp::Concat)
    if (const auto *Rest = dyn_cast<BinaryExpr>(ignoreParens(Binary->RHS)))
      if (Rest->Op == BinaryOp::Concat)
        return Rest->Line;
  return Binary->Line;
}

/// Reduces the pending operators above Base that bind Operand more tightly than
/// an operator of the given precedence would.
Expr *Parser::applyOperators(Expr *Operand, size_t Base, unsigned Precedence) {
  while (Operators.size() > Base && Operators.back().Precedence >= Precedence) {
    PendingOperator Pending = Operators.back();
    Operators.pop_back();
    if (auto *Binary = dyn_cast<BinaryExpr>(Pending.Node)) {
      Binary->RHS = Operand;
      Binary->Line = blamedLine(Binary, Tokens.consumedLine());
    } else {
      cast<UnaryExpr>(Pending.Node)->Operand = Operand;
    }
    if (!Options.BlamesOperator)
      Pending.Node->Line = Tokens.consumedLine();
    Operand = Sema.actOnOperator(finish(Pending.Node));
    Height = std::max(Height, Pending.LHSHeight);
    raiseHeight();
  }
  return Operand;
}

/// simpleexp ::= 'nil' | 'false' | 'true' | Numeral | String | '...'
///             | 'function' funcbody | tableconstructor | suffixedexp
Expr *Parser::parseSimpleExpr() {
  switch (Tok.Kind) {
  case KwNil:
    return parseToken<NilExpr>();
  case KwFalse:
  case KwTrue:
    return parseLiteral<BoolExpr>(at(KwTrue));
  case Integer:
    return parseLiteral<IntegerExpr>(Tok.Int);
  case Float:
    return parseLiteral<FloatExpr>(Tok.Flt);
  case String:
    return parseLiteral<StringExpr>(Tok.Text);
  case Ellipsis: {
    Sema.actOnVararg(Tok.Range);
    auto *Vararg = start<VarargExpr>();
    Vararg->Line = Tokens.consumedLine();
    Tokens.consume();
    return finish(Vararg);
  }
  case KwFunction:
    return parseFunctionExpr();
  case LBrace:
    return parseTable();
  default:
    return parseSuffixedExpr();
  }
}

Expr *Parser::parseFunctionExpr() {
  auto *Closure = start<FunctionExpr>();
  TokenMark Open = consumeMarked();
  Open.Line = Tokens.scannedLine();
  Closure->Function = parseFunctionBody(Open, "", /*IsMethod=*/false);
  raiseHeight();
  return finish(Closure);
}

NameExpr *Parser::parseName() {
  auto *Variable = start<NameExpr>();
  Variable->Name = expectName();
  Sema.actOnName(finish(Variable));
  return Variable;
}

StringExpr *Parser::parseFieldName() {
  auto *Key = start<StringExpr>();
  Key->Value = expectName();
  return finish(Key);
}

/// primaryexp ::= Name | '(' exp ')'
Expr *Parser::parsePrimaryExpr() {
  if (at(Name))
    return parseName();
  if (!at(LParen)) {
    failAtToken(DiagID::ExpectedExpression);
    return start<NilExpr>();
  }
  auto *Paren = start<ParenExpr>();
  TokenMark Open = consumeMarked();
  Paren->Inner = parseOperators();
  expectCloser(RParen, Open);
  delayLoad(Paren->Inner);
  raiseHeight();
  return finish(Paren);
}

/// suffixedexp ::= primaryexp {index | call}
Expr *Parser::parseSuffixedExpr() {
  unsigned OuterHeight = std::exchange(Height, 0);
  // Every call in the chain is blamed on the line where the chain starts.
  uint32_t Line = Tokens.scannedLine();
  Expr *Result = parsePrimaryExpr();
  for (;; raiseHeight()) {
    if (at(Period) || at(LSquare))
      Result = parseIndex(Result);
    else if (at(LParen) || at(Colon) || at(String) || at(LBrace))
      Result = parseCall(Result, Line);
    else
      break;
  }
  Height = std::max(Height, OuterHeight);
  return Result;
}

/// index ::= '.' Name | '[' exp ']'
IndexExpr *Parser::parseIndex(Expr *Object) {
  auto *Index = start<IndexExpr>(Object->Range.Begin);
  Index->Object = Object;
  if (at(LSquare)) {
    Index->Key = parseBracketedKey();
  } else {
    Tokens.consume();
    Index->Key = parseFieldName();
  }
  return finish(Index);
}

Expr *Parser::parseBracketedKey() {
  Tokens.consume();
  Expr *Key = parseExpr();
  expect(RSquare);
  return Key;
}

/// call ::= [':' Name] args
CallExpr *Parser::parseCall(Expr *Callee, uint32_t Line) {
  SavedCount OuterTemporaries(Temporaries);
  auto *Call = start<CallExpr>(Callee->Range.Begin);
  Call->Callee = Callee;
  holdTemporary();
  if (consumeIf(Colon)) {
    Call->Method = parseFieldName();
    delayLoad(Callee);
    holdTemporary();
  }
  Call->Line = Options.BlamesCallStart ? Line : Tokens.scannedLine();
  Call->Args = parseArguments(Call->Line);
  if (!Call->Args.empty())
    holdTemporary();
  return finish(Call);
}

/// args ::= '(' [explist] ')' | tableconstructor | String
std::span<Expr *> Parser::parseArguments(uint32_t Line) {
  if (at(String))
    return listOf(parseLiteral<StringExpr>(Tok.Text));
  if (at(LBrace)) {
    unsigned CalleeHeight = std::exchange(Height, 0);
    Expr *Table = parseTable();
    Height = std::max(Height, CalleeHeight);
    return listOf(Table);
  }
  if (!at(LParen)) {
    failAtToken(DiagID::ExpectedArguments);
    return {};
  }
  if (!Options.AllowsCallOnNewLine &&
      Tokens.scannedLine() != Tokens.consumedLine())
    failAtToken(DiagID::CallOnNewLine);
  TokenMark Open = consumeMarked();
  Open.Line = Line;
  if (consumeIf(RParen))
    return {};
  std::span<Expr *> Args = parseExprList();
  expectCloser(RParen, Open);
  delayLoad(Args.back());
  return Args;
}

/// tableconstructor ::= '{' [field {(',' | ';') field} [',' | ';']] '}'
Expr *Parser::parseTable() {
  SavedCount OuterTemporaries(Temporaries);
  auto *Table = start<TableExpr>();
  holdTemporary();
  // The reference interpreter makes the table before it reads the brace.
  Table->Line = Tokens.consumedLine();
  TokenMark Open = consumeMarked();
  std::vector<TableField> Fields;
  auto DelayLastItem = [&] {
    if (!Fields.empty() && !Fields.back().Key)
      delayLoad(Fields.back().Value);
  };
  while (!at(RBrace)) {
    DelayLastItem();
    Fields.push_back(parseField());
    if (!consumeIf(Comma) && !consumeIf(Semi))
      break;
  }
  expectCloser(RBrace, Open);
  DelayLastItem();
  Table->EndLine = Tokens.consumedLine();
  Table->Fields = Nodes.copyArray(Fields);
  raiseHeight();
  return finish(Table);
}

/// field ::= '[' exp ']' '=' exp | Name '=' exp | exp
TableField Parser::parseField() {
  TableField Field;
  if (at(LSquare))
    Field.Key = parseBracketedKey();
  else if (at(Name) && Tokens.peek().Kind == Equal)
    Field.Key = parseFieldName();
  if (Field.Key)
    expect(Equal);
  Field.Value = parseExpr();
  Field.Line = Tokens.consumedLine();
  return Field;
}

} // namespace luac
