// Each node is turned into a heading and a list of children. A worklist prints
// them, so the depth of the tree costs no stack.

#include "AST/DumpAST.h"

#include "Basic/DumpText.h"

#include <algorithm>
#include <array>
#include <variant>
#include <vector>

namespace luac {
namespace {

using Node =
    std::variant<const Expr *, const Stmt *, const VarDecl *, const Block *,
                 const FunctionDecl *, const TableField *, const IfClause *>;

/// Describes one node.
class NodeSummary {
public:
  NodeSummary(const SourceBuffer &Source, const FunctionDecl *In)
      : Function(In), Source(Source) {}

  void operator()(const Expr *E);
  void operator()(const Stmt *S);
  void operator()(const VarDecl *Var);
  void operator()(const Block *Body);
  void operator()(const FunctionDecl *Decl);
  void operator()(const TableField *Field);
  void operator()(const IfClause *Clause);

  std::string Heading;
  std::vector<Node> Children;
  /// The function that holds the children.
  const FunctionDecl *Function;

private:
  void word(std::string_view Text) { Heading.append(" ").append(Text); }
  void quoted(std::string_view Text) {
    Heading.append(" '").append(Text).append("'");
  }
  void number(std::string_view Label, uint32_t Value) {
    word(Label);
    Heading += ':' + std::to_string(Value);
  }
  void open(std::string_view Class, SourceRange Range, uint32_t Line);
  void describeName(const NameExpr *Name);

  template <typename T> void add(T *Child) {
    if (Child)
      Children.emplace_back(Child);
  }
  template <typename T> void add(std::span<T *> List) {
    Children.insert(Children.end(), List.begin(), List.end());
  }
  template <typename T> void add(std::span<T> List) {
    for (const T &Child : List)
      add(&Child);
  }
  template <typename... T> void children(T... Each) { (add(Each), ...); }

  const SourceBuffer &Source;
};

struct PendingNode {
  Node Subject;
  const FunctionDecl *In;
  size_t Depth;
  bool IsLast;
};

} // namespace

static constexpr std::array ExprClasses = {
    "NilExpr",    "BoolExpr",   "IntegerExpr",     "FloatExpr",
    "StringExpr", "VarargExpr", "VarargCountExpr", "NameExpr",
    "IndexExpr",  "CallExpr",   "FunctionExpr",    "TableExpr",
    "UnaryExpr",  "BinaryExpr", "ParenExpr"};
static_assert(ExprClasses.size() == static_cast<size_t>(ExprKind::Paren) + 1);

static constexpr std::array StmtClasses = {
    "LocalStmt",      "LocalFunctionStmt", "AssignStmt", "CallStmt",
    "DoStmt",         "WhileStmt",         "RepeatStmt", "IfStmt",
    "NumericForStmt", "GenericForStmt",    "ReturnStmt", "BreakStmt",
    "GotoStmt",       "LabelStmt"};
static_assert(StmtClasses.size() == static_cast<size_t>(StmtKind::Label) + 1);

static constexpr std::array UnarySpellings = {"-", "not", "#", "~"};

static constexpr std::array BinarySpellings = {
    "+",  "-",  "*",  "%",  "^", "/",  "//", "&",  "|",   "~", "<<",
    ">>", "..", "==", "~=", "<", "<=", ">",  ">=", "and", "or"};
static_assert(BinarySpellings.size() == static_cast<size_t>(BinaryOp::Or) + 1);

static std::string literalText(const Expr *Literal) {
  if (const auto *Bool = dyn_cast<BoolExpr>(Literal))
    return Bool->Value ? "true" : "false";
  if (const auto *Integer = dyn_cast<IntegerExpr>(Literal))
    return std::to_string(Integer->Value);
  if (const auto *Float = dyn_cast<FloatExpr>(Literal))
    return dumpFloat(Float->Value);
  if (const auto *String = dyn_cast<StringExpr>(Literal))
    return dumpString(String->Value);
  return "nil";
}

void NodeSummary::open(std::string_view Class, SourceRange Range,
                       uint32_t Line) {
  SourceLocation Last = Range.End > Range.Begin ? Range.End - 1 : Range.Begin;
  Heading = Class;
  word('<' + dumpLocation(Source, Range.Begin) + ", " +
       dumpLocation(Source, Last) + '>');
  number("line", Line);
}

void NodeSummary::describeName(const NameExpr *Name) {
  const VarDecl *Var = Name->Var;
  quoted(Name->Name);
  if (Name->IsGlobal)
    word("global");
  if (Name->IsGlobal && !Var->Owner)
    return;
  if (Name->IsGlobal)
    word("in");
  if (Var->Constant)
    word("constant");
  else
    word(Var->Owner == Function ? "local" : "upvalue");
  if (Var->Owner)
    word('<' + dumpLocation(Source, Var->Loc) + '>');
}

void NodeSummary::operator()(const Expr *E) {
  open(ExprClasses[static_cast<size_t>(E->Kind)], E->Range, E->Line);
  if (isa<BoolExpr, IntegerExpr, FloatExpr, StringExpr>(E)) {
    word(literalText(E));
  } else if (const auto *Name = dyn_cast<NameExpr>(E)) {
    describeName(Name);
  } else if (const auto *Index = dyn_cast<IndexExpr>(E)) {
    children(Index->Object, Index->Key);
  } else if (const auto *Call = dyn_cast<CallExpr>(E)) {
    if (Call->Method)
      word("method");
    children(Call->Callee, Call->Method, Call->Args);
  } else if (const auto *Closure = dyn_cast<FunctionExpr>(E)) {
    children(Closure->Function);
  } else if (const auto *Table = dyn_cast<TableExpr>(E)) {
    children(Table->Fields);
  } else if (const auto *Unary = dyn_cast<UnaryExpr>(E)) {
    quoted(UnarySpellings[static_cast<size_t>(Unary->Op)]);
    children(Unary->Operand);
  } else if (const auto *Binary = dyn_cast<BinaryExpr>(E)) {
    quoted(BinarySpellings[static_cast<size_t>(Binary->Op)]);
    children(Binary->LHS, Binary->RHS);
  } else if (const auto *Paren = dyn_cast<ParenExpr>(E)) {
    children(Paren->Inner);
  }
}

void NodeSummary::operator()(const Stmt *S) {
  open(StmtClasses[static_cast<size_t>(S->Kind)], S->Range, S->Line);
  if (const auto *Local = dyn_cast<LocalStmt>(S)) {
    children(Local->Vars, Local->Values);
  } else if (const auto *Definition = dyn_cast<LocalFunctionStmt>(S)) {
    children(Definition->Var, Definition->Function);
  } else if (const auto *Assign = dyn_cast<AssignStmt>(S)) {
    number("targets", Assign->Targets.size());
    children(Assign->Targets, Assign->Values);
  } else if (const auto *Call = dyn_cast<CallStmt>(S)) {
    children(Call->Call);
  } else if (const auto *Do = dyn_cast<DoStmt>(S)) {
    children(&Do->Body);
  } else if (const auto *While = dyn_cast<WhileStmt>(S)) {
    children(While->Cond, &While->Body);
  } else if (const auto *Repeat = dyn_cast<RepeatStmt>(S)) {
    children(&Repeat->Body, Repeat->Cond);
  } else if (const auto *If = dyn_cast<IfStmt>(S)) {
    children(If->Clauses);
  } else if (const auto *For = dyn_cast<NumericForStmt>(S)) {
    children(For->Var, For->Start, For->Limit, For->Step, &For->Body);
  } else if (const auto *ForIn = dyn_cast<GenericForStmt>(S)) {
    number("call_line", ForIn->CallLine);
    number("close_line", ForIn->CloseLine);
    children(ForIn->Vars, ForIn->Values, &ForIn->Body);
  } else if (const auto *Return = dyn_cast<ReturnStmt>(S)) {
    children(Return->Values);
  } else if (const auto *Goto = dyn_cast<GotoStmt>(S)) {
    quoted(Goto->Name);
    word('<' + dumpLocation(Source, Goto->Target->Range.Begin) + '>');
  } else if (const auto *Label = dyn_cast<LabelStmt>(S)) {
    quoted(Label->Name);
    number("close_depth", Label->CloseDepth);
    if (Label->IsLoopHeader)
      word("loop_header");
  }
}

void NodeSummary::operator()(const VarDecl *Var) {
  Heading = "VarDecl <" + dumpLocation(Source, Var->Loc) + '>';
  quoted(Var->Name);
  if (Var->Attr != Attribute::None)
    word(attributeName(Var->Attr));
  if (Var->Constant)
    word("= " + literalText(Var->Constant));
  if (Var->IsCaptured)
    word("captured");
  if (Var->IsAssigned)
    word("assigned");
}

void NodeSummary::operator()(const Block *Body) {
  Heading = "Block";
  number("end_line", Body->EndLine);
  children(Body->Stmts);
}

void NodeSummary::operator()(const FunctionDecl *Decl) {
  open("FunctionDecl", Decl->Range, Decl->Line);
  number("last_line", Decl->LastLine);
  if (!Decl->Parent)
    word("main");
  else if (!Decl->Name.empty())
    quoted(Decl->Name);
  if (Decl->IsVararg)
    word("vararg");
  if (!Decl->Upvalues.empty())
    word("upvalues:");
  for (const VarDecl *Upvalue : Decl->Upvalues)
    word(Upvalue->Name);
  Function = Decl;
  children(Decl->Params, &Decl->Body);
}

void NodeSummary::operator()(const TableField *Field) {
  Heading = "TableField";
  number("line", Field->Line);
  word(Field->Key ? "keyed" : "positional");
  children(Field->Key, Field->Value);
}

void NodeSummary::operator()(const IfClause *Clause) {
  Heading = Clause->Cond ? "IfClause" : "IfClause else";
  children(Clause->Cond, &Clause->Body);
}

void dumpAST(const Chunk &Tree, const SourceBuffer &Source, std::string &Out) {
  // Without a bound, the text would be quadratic in the length of a chain.
  constexpr size_t MaxIndent = 160;
  std::string Rails;
  std::vector<PendingNode> Worklist = {{Tree.Main, nullptr, 0, true}};
  while (!Worklist.empty()) {
    PendingNode Next = Worklist.back();
    Worklist.pop_back();
    NodeSummary Summary(Source, Next.In);
    std::visit(Summary, Next.Subject);

    if (Next.Depth != 0) {
      Rails.resize(2 * (Next.Depth - 1));
      Out.append(Rails, 0, MaxIndent);
      if (Rails.size() > MaxIndent)
        Out += "(depth " + std::to_string(Next.Depth) + ") ";
      Out += Next.IsLast ? "`-" : "|-";
      Rails += Next.IsLast ? "  " : "| ";
    }
    Out.append(Summary.Heading).append("\n");

    for (size_t I = Summary.Children.size(); I > 0; --I)
      Worklist.push_back({Summary.Children[I - 1], Summary.Function,
                          Next.Depth + 1, I == Summary.Children.size()});
  }
}

} // namespace luac
