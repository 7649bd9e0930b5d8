// The syntax tree. The parser builds it and Sema fills in the members marked
// "Sema". Nodes live in their Chunk's arena and are never destroyed.

#ifndef LUAC_AST_AST_H
#define LUAC_AST_AST_H

#include "Basic/Arena.h"
#include "Basic/Casting.h"
#include "Basic/LangOptions.h"
#include "Basic/SourceLocation.h"

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace luac {

struct Expr;
struct FunctionDecl;
struct Stmt;

enum class Attribute : uint8_t { None, Const, Close };

/// The word in the angle brackets, for Const or Close.
constexpr std::string_view attributeName(Attribute Attr) {
  return Attr == Attribute::Close ? "close" : "const";
}

/// The variable whose fields the globals are.
inline constexpr std::string_view EnvName = "_ENV";

/// A local variable, a parameter, or the _ENV that a chunk receives.
struct VarDecl {
  std::string_view Name;
  SourceLocation Loc;
  Attribute Attr = Attribute::None;
  /// For a hidden local, whose name is in parentheses: the expression whose
  /// value it holds. Messages describe that instead.
  const Expr *StandsFor = nullptr;

  /// Sema: the declaring function; null for a chunk's own _ENV.
  FunctionDecl *Owner = nullptr;
  /// Sema: an inner function names it.
  bool IsCaptured = false;
  /// Sema: it is the target of an assignment, other than its declaration.
  bool IsAssigned = false;
  /// Sema: the literal that a compile-time `<const>` stands for. Such a
  /// variable has no storage and is never an upvalue.
  const Expr *Constant = nullptr;
};

struct Block {
  std::span<Stmt *> Stmts;
  /// The line on which its to-be-closed variables are closed.
  uint32_t EndLine = 0;
};

struct FunctionDecl {
  /// As written in a function statement ("a.b:c"), or empty.
  std::string_view Name;
  /// Starts with `self` for a method.
  std::span<VarDecl *> Params;
  bool IsVararg = false;
  Block Body;
  SourceRange Range;
  /// debug.getinfo's linedefined and lastlinedefined; 0 for a main function.
  uint32_t Line = 0, LastLine = 0;

  /// Sema: its chunk's dialect.
  const LangOptions *Language = nullptr;
  /// Sema: null for a main function.
  FunctionDecl *Parent = nullptr;
  /// Sema: outer variables that it or its inner functions name, in order of
  /// first mention, which is the numbering of debug.getupvalue.
  std::span<VarDecl *> Upvalues;
};

//===--- Expressions ------------------------------------------------------===//

enum class ExprKind : uint8_t {
  Nil,
  Bool,
  Integer,
  Float,
  String,
  Vararg,
  VarargCount,
  Name,
  Index,
  Call,
  Function,
  Table,
  Unary,
  Binary,
  Paren,
};

struct Expr {
  ExprKind Kind;
  /// The line that the reference interpreter blames if this operation fails.
  uint32_t Line = 0;
  SourceRange Range;
  /// The line that it has reached when it puts the value in a register, or
  /// tests it. Zero in a node that is not in the source.
  uint32_t UseLine = 0;

  /// Whether it yields all its values when it is last in a list.
  bool isMultiValued() const {
    return Kind == ExprKind::Call || Kind == ExprKind::Vararg;
  }

protected:
  explicit Expr(ExprKind Kind) : Kind(Kind) {}
};

template <ExprKind K> struct ExprNode : Expr {
  ExprNode() : Expr(K) {}
  static bool classof(const Expr *E) { return E->Kind == K; }
};

struct NilExpr : ExprNode<ExprKind::Nil> {};

struct BoolExpr : ExprNode<ExprKind::Bool> {
  bool Value = false;
};

struct IntegerExpr : ExprNode<ExprKind::Integer> {
  int64_t Value = 0;
};

struct FloatExpr : ExprNode<ExprKind::Float> {
  double Value = 0;
};

struct StringExpr : ExprNode<ExprKind::String> {
  /// The bytes, with escapes decoded.
  std::string_view Value;
  /// Sema: messages do not call it "constant".
  bool IsAnonymous = false;
};

struct VarargExpr : ExprNode<ExprKind::Vararg> {};

/// How many values `...` has. No syntax spells it; Lua 5.1's `arg.n` needs it.
struct VarargCountExpr : ExprNode<ExprKind::VarargCount> {};

struct NameExpr : ExprNode<ExprKind::Name> {
  std::string_view Name;
  /// Sema: the variable named or, for a global, the _ENV in scope, which may
  /// itself be a compile-time constant.
  VarDecl *Var = nullptr;
  /// Sema: it means `_ENV.Name`.
  bool IsGlobal = false;
};

/// `Object[Key]`; `Object.name` has a StringExpr for its key.
struct IndexExpr : ExprNode<ExprKind::Index> {
  Expr *Object = nullptr;
  Expr *Key = nullptr;
};

/// `Callee(Args)`, or `Callee:Method(Args)`.
struct CallExpr : ExprNode<ExprKind::Call> {
  Expr *Callee = nullptr;
  /// Its Line is the one blamed when looking the method up fails.
  StringExpr *Method = nullptr;
  std::span<Expr *> Args;
};

struct FunctionExpr : ExprNode<ExprKind::Function> {
  FunctionDecl *Function = nullptr;
};

struct TableField {
  /// Null for a positional field; a StringExpr for `name = value`.
  Expr *Key = nullptr;
  Expr *Value = nullptr;
  /// The line blamed for a nil or NaN key.
  uint32_t Line = 0;
};

struct TableExpr : ExprNode<ExprKind::Table> {
  std::span<TableField> Fields;
  uint32_t EndLine = 0;
};

enum class UnaryOp : uint8_t { Neg, Not, Len, BNot };

struct UnaryExpr : ExprNode<ExprKind::Unary> {
  UnaryOp Op = UnaryOp::Neg;
  Expr *Operand = nullptr;
};

enum class BinaryOp : uint8_t {
  Add,
  Sub,
  Mul,
  Mod,
  Pow,
  Div,
  IDiv,
  BAnd,
  BOr,
  BXor,
  Shl,
  Shr,
  Concat,
  Eq,
  Ne,
  Lt,
  Le,
  Gt,
  Ge,
  And,
  Or,
};

struct BinaryExpr : ExprNode<ExprKind::Binary> {
  BinaryOp Op = BinaryOp::Add;
  Expr *LHS = nullptr;
  Expr *RHS = nullptr;
};

struct ParenExpr : ExprNode<ExprKind::Paren> {
  Expr *Inner = nullptr;
};

inline const Expr *ignoreParens(const Expr *E) {
  while (const auto *Paren = dyn_cast<ParenExpr>(E))
    E = Paren->Inner;
  return E;
}

//===--- Statements -------------------------------------------------------===//

enum class StmtKind : uint8_t {
  Local,
  LocalFunction,
  Assign,
  Call,
  Do,
  While,
  Repeat,
  If,
  NumericFor,
  GenericFor,
  Return,
  Break,
  Goto,
  Label,
};

struct Stmt {
  StmtKind Kind;
  /// The line that the reference interpreter blames if the statement's own
  /// operation fails: a store, a loop's set-up, a `<close>` of a bad value.
  uint32_t Line = 0;
  SourceRange Range;

protected:
  explicit Stmt(StmtKind Kind) : Kind(Kind) {}
};

template <StmtKind K> struct StmtNode : Stmt {
  StmtNode() : Stmt(K) {}
  static bool classof(const Stmt *S) { return S->Kind == K; }
};

struct LocalStmt : StmtNode<StmtKind::Local> {
  std::span<VarDecl *> Vars;
  std::span<Expr *> Values;
};

struct LocalFunctionStmt : StmtNode<StmtKind::LocalFunction> {
  VarDecl *Var = nullptr;
  FunctionDecl *Function = nullptr;
};

/// Also `function a.b:c() end`, which assigns a FunctionExpr.
struct AssignStmt : StmtNode<StmtKind::Assign> {
  /// Each is a NameExpr or an IndexExpr.
  std::span<Expr *> Targets;
  std::span<Expr *> Values;
};

struct CallStmt : StmtNode<StmtKind::Call> {
  CallExpr *Call = nullptr;
};

struct DoStmt : StmtNode<StmtKind::Do> {
  Block Body;
};

struct WhileStmt : StmtNode<StmtKind::While> {
  Expr *Cond = nullptr;
  Block Body;
};

struct RepeatStmt : StmtNode<StmtKind::Repeat> {
  Block Body;
  /// Sees the body's locals.
  Expr *Cond = nullptr;
};

struct IfClause {
  /// Null for `else`.
  Expr *Cond = nullptr;
  Block Body;
};

struct IfStmt : StmtNode<StmtKind::If> {
  std::span<IfClause> Clauses;
};

struct NumericForStmt : StmtNode<StmtKind::NumericFor> {
  VarDecl *Var = nullptr;
  Expr *Start = nullptr;
  Expr *Limit = nullptr;
  /// Null when omitted.
  Expr *Step = nullptr;
  Block Body;
  /// The line of the word `for`, to which each step belongs.
  uint32_t StepLine = 0;
};

struct GenericForStmt : StmtNode<StmtKind::GenericFor> {
  std::span<VarDecl *> Vars;
  std::span<Expr *> Values;
  Block Body;
  /// The line blamed when calling the iterator fails.
  uint32_t CallLine = 0;
  /// The line on which its fourth value is closed when the loop ends.
  uint32_t CloseLine = 0;
};

struct ReturnStmt : StmtNode<StmtKind::Return> {
  std::span<Expr *> Values;
};

struct BreakStmt : StmtNode<StmtKind::Break> {
  /// The line to which the jump belongs.
  uint32_t JumpLine = 0;
};

/// Labels that end a block are outside the scope of its locals. If one of those
/// is to be closed, Sema wraps the statements before the labels in a DoStmt, so
/// no `goto` ever skips a `<close>` declaration of its label's own block.
struct LabelStmt : StmtNode<StmtKind::Label> {
  std::string_view Name;
  /// Sema: how many of its function's to-be-closed values are in scope here.
  /// The closing value of each enclosing generic `for` counts as one.
  uint32_t CloseDepth = 0;
  /// Sema: a later `goto` jumps back to it.
  bool IsLoopHeader = false;
};

struct GotoStmt : StmtNode<StmtKind::Goto> {
  std::string_view Name;
  /// The line to which the jump belongs.
  uint32_t JumpLine = 0;
  /// Sema.
  LabelStmt *Target = nullptr;
};

/// One source text's tree. It owns every name and string in it, so it can
/// outlive the text.
struct Chunk {
  Arena Nodes;
  /// A vararg function, whose one upvalue is Env.
  FunctionDecl *Main = nullptr;
  VarDecl *Env = nullptr;
  /// Sema: all the functions but Main, in the order in which they begin.
  std::vector<FunctionDecl *> InnerFunctions;
  /// Sema: the names that stand for another function's compile-time constant.
  std::vector<NameExpr *> OuterConstantUses;
};

} // namespace luac

#endif // LUAC_AST_AST_H
