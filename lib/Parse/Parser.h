// A recursive-descent parser. A syntax error turns the rest of the input into
// Eof, so every function still returns a node and none checks for failure.

#ifndef LUAC_PARSE_PARSER_H
#define LUAC_PARSE_PARSER_H

#include "AST/AST.h"
#include "Basic/LangOptions.h"
#include "Lex/TokenStream.h"
#include "Parse/Actions.h"

#include <optional>
#include <string>
#include <vector>

namespace luac {

class Parser {
public:
  Parser(TokenStream &Tokens, const LangOptions &Options, Actions &Sema,
         Arena &Nodes)
      : Tokens(Tokens), Tok(Tokens.current()), Options(Options), Sema(Sema),
        Nodes(Nodes) {}

  /// The main function. It is meaningless if there were errors.
  FunctionDecl *parseChunk();

private:
  /// The kind and position of a token, kept for a later message: for example
  /// the `if` that a missing `end` should have closed.
  struct TokenMark {
    TokenKind Kind;
    SourceRange Range;
    uint32_t Line;
  };

  /// An operator that waits for its right operand.
  struct PendingOperator {
    /// A UnaryExpr, or a BinaryExpr with its LHS.
    Expr *Node;
    /// Operators that bind more tightly than this belong to the operand.
    unsigned Precedence;
    unsigned LHSHeight;
  };

  /// Puts a counter back when the scope ends.
  class SavedCount {
  public:
    explicit SavedCount(unsigned &Count) : Count(Count), Saved(Count) {}
    SavedCount(const SavedCount &) = delete;
    SavedCount &operator=(const SavedCount &) = delete;
    ~SavedCount() { Count = Saved; }

  private:
    unsigned &Count;
    unsigned Saved;
  };

  /// A node that starts at Begin; finish() ends it.
  template <typename T> T *start(SourceLocation Begin) {
    T *Node = Nodes.create<T>();
    Node->Range.Begin = Begin;
    return Node;
  }
  template <typename T> T *start() { return start<T>(Tok.Range.Begin); }

  /// Ends a node with the latest token consumed, whose line becomes the node's
  /// unless it has one.
  template <typename T> T *finish(T *Node) {
    Node->Range.End = Tokens.consumedEnd();
    if (Node->Line == 0)
      Node->Line = Tokens.consumedLine();
    if constexpr (std::is_base_of_v<Expr, T>)
      Node->UseLine = Tokens.consumedLine();
    return Node;
  }

  /// A node that is just the current token.
  template <typename T> T *parseToken() {
    return finish(start<T>(Tokens.consume().Range.Begin));
  }
  template <typename T> T *parseLiteral(decltype(T::Value) Value) {
    T *Literal = parseToken<T>();
    Literal->Value = Value;
    return Literal;
  }

  std::span<Expr *> listOf(Expr *Only) {
    return {Nodes.create<Expr *>(Only), 1};
  }

  /// A node that is not in the source, with the position of one that is.
  template <typename T, typename Model> T *synthesize(const Model *At) {
    T *Node = Nodes.create<T>();
    Node->Range = At->Range;
    Node->Line = At->Line;
    return Node;
  }

  // Parser.cpp
  bool at(TokenKind Kind) const { return Tok.Kind == Kind; }
  bool atBlockEnd() const;
  bool consumeIf(TokenKind Kind);
  void expect(TokenKind Kind);
  std::string_view expectName();
  TokenMark markToken() const {
    return {Tok.Kind, Tok.Range, Tokens.scannedLine()};
  }
  TokenMark consumeMarked();
  void expectCloser(TokenKind Kind, const TokenMark &Open);
  void failAtToken(DiagID ID, DiagArgs Args = {});
  void enterNesting();
  void checkNesting();
  VarDecl *parseVarName();
  void parseParameters(FunctionDecl *Function, bool IsMethod);
  FunctionDecl *parseFunctionBody(const TokenMark &Open, std::string_view Name,
                                  bool IsMethod);

  // ParseStmt.cpp
  Block parseBlock();
  Block parseStatements();
  void parseLabels(std::vector<Stmt *> &Stmts);
  Stmt *parseStatement(std::vector<Stmt *> &Before);
  Stmt *parseDo();
  Stmt *parseIf();
  Stmt *parseWhile();
  Stmt *parseRepeat();
  Stmt *parseFor();
  Stmt *parseNumericFor(const TokenMark &Open, VarDecl *Var);
  Stmt *parseGenericFor(const TokenMark &Open, VarDecl *First);
  Stmt *parseFunctionStmt();
  Stmt *parseLocal(std::vector<Stmt *> &Before);
  Stmt *parseLocalFunction(SourceLocation Begin);
  Attribute parseAttribute();
  Stmt *parseReturn();
  Stmt *parseBreak();
  Stmt *parseGoto();
  Stmt *parseExprStmt();
  Stmt *parseAssignment(Expr *First);
  void checkAssignable(Expr *Target);
  void checkTargetCount(size_t Count);

  // ParseShorthand.cpp
  Expr *evaluateOnce(Expr *Value, std::string_view Name,
                     std::vector<Stmt *> &Stmts);
  Expr *mentionAgain(const Expr *Mention);
  Stmt *parseCompoundAssignment(Expr *Target, BinaryOp Op);
  std::span<Expr *> parseFieldsIn(std::span<VarDecl *const> Vars,
                                  std::vector<Stmt *> &Before);

  // ParseExpr.cpp
  std::optional<BinaryOp> compoundOperator();
  void delayLoad(Expr *E);
  void holdTemporary();
  void raiseHeight();
  std::span<Expr *> parseExprList();
  Expr *parseExpr();
  Expr *parseOperators();
  Expr *parseOperand();
  void pushOperator(Expr *Node, unsigned Precedence);
  Expr *applyOperators(Expr *Operand, size_t Base, unsigned Precedence);
  Expr *parseSimpleExpr();
  Expr *parseFunctionExpr();
  NameExpr *parseName();
  StringExpr *parseFieldName();
  Expr *parsePrimaryExpr();
  Expr *parseSuffixedExpr();
  IndexExpr *parseIndex(Expr *Object);
  Expr *parseBracketedKey();
  CallExpr *parseCall(Expr *Callee, uint32_t Line);
  std::span<Expr *> parseArguments(uint32_t Line);
  Expr *parseTable();
  TableField parseField();

  TokenStream &Tokens;
  const Token &Tok;
  const LangOptions &Options;
  Actions &Sema;
  Arena &Nodes;

  std::vector<PendingOperator> Operators;
  /// The statements and expressions being parsed.
  unsigned Nesting = 0;
  /// The height of the tallest tree made since the current operand began.
  unsigned Height = 0;
  /// See Actions::actOnTemporaries.
  unsigned Temporaries = 0;
  /// A `return` or `break` that is not last in its block. The syntax error that
  /// follows gets a note that points to it.
  const Stmt *NotLast = nullptr;
};

} // namespace luac

#endif // LUAC_PARSE_PARSER_H
