#include "Modules/ChunkIndex.h"

#include "llvm/Support/SaveAndRestore.h"

using llvm::SaveAndRestore;

namespace luac {
namespace {

class Indexer {
public:
  explicit Indexer(ChunkIndex &Index) : Index(Index) {}

  void visit(const FunctionDecl *Inner);

private:
  void visit(const Block &Body);
  void visit(const Stmt *S);
  void visit(const Expr *E);
  void visit(std::span<Expr *> List);
  void visitAssignment(const AssignStmt *S);
  void visitCall(const CallExpr *Call);
  void visitGenericFor(const GenericForStmt *Loop);
  template <typename Node> void visitUncertain(const Node &N) {
    SaveAndRestore Guard(IsCertain, false);
    visit(N);
  }

  void define(const VarDecl *Var, std::optional<Definition> Value);
  void bindParameters(const VarDecl *Var, const FunctionDecl *Callee);
  void record(const Expr *Node, Definition Stored = {}) {
    Index.Operations.push_back({Node, Stored, Function, IsCertain && !MayJump});
  }

  ChunkIndex &Index;
  const FunctionDecl *Function = nullptr;
  bool IsCertain = true;
  /// An earlier `return` or `goto` may skip the rest of the function.
  bool MayJump = false;
};

} // namespace

std::optional<Definition> definitionAt(std::span<Expr *const> List,
                                       size_t Index) {
  if (Index < List.size())
    return Definition{List[Index], 0};
  if (List.empty() || !List.back()->isMultiValued())
    return std::nullopt;
  return Definition{List.back(),
                    static_cast<unsigned>(Index - List.size() + 1)};
}

void Indexer::define(const VarDecl *Var, std::optional<Definition> Value) {
  if (Value)
    Index.Variables[Var].Definitions.push_back(*Value);
}

void Indexer::bindParameters(const VarDecl *Var, const FunctionDecl *Callee) {
  for (size_t I = 0; I < Callee->Params.size(); ++I) {
    VariableFacts &Parameter = Index.Variables[Callee->Params[I]];
    Parameter.ParameterOf = Var;
    Parameter.ParameterIndex = I;
  }
}

void Indexer::visit(const FunctionDecl *Inner) {
  SaveAndRestore InFunction(Function, Inner);
  SaveAndRestore Certainty(IsCertain, Inner->Parent == nullptr);
  SaveAndRestore Jumps(MayJump, false);
  for (const VarDecl *Parameter : Inner->Params)
    if (!Index.facts(Parameter).ParameterOf)
      define(Parameter, Definition());
  visit(Inner->Body);
}

void Indexer::visit(const Block &Body) {
  for (const Stmt *S : Body.Stmts)
    visit(S);
}

void Indexer::visit(std::span<Expr *> List) {
  for (const Expr *E : List)
    visit(E);
}

void Indexer::visitAssignment(const AssignStmt *S) {
  visit(S->Values);
  visit(S->Targets);
  for (size_t I = 0; I < S->Targets.size(); ++I) {
    std::optional<Definition> Value = definitionAt(S->Values, I);
    const auto *Name = dyn_cast<NameExpr>(S->Targets[I]);
    if (Name && !Name->IsGlobal)
      define(Name->Var, Value);
    else if (!Name && Value)
      record(S->Targets[I], *Value);
  }
}

void Indexer::visitGenericFor(const GenericForStmt *Loop) {
  visit(Loop->Values);
  const auto *Call = dyn_cast<CallExpr>(Loop->Values.front());
  for (size_t I = 0; I < Loop->Vars.size(); ++I) {
    if (I == 1 && Call)
      Index.Variables[Loop->Vars[I]].Iteration = Call;
    else
      define(Loop->Vars[I], Definition());
  }
  visitUncertain(Loop->Body);
}

void Indexer::visit(const Stmt *S) {
  switch (S->Kind) {
  case StmtKind::Local: {
    const auto *Local = cast<LocalStmt>(S);
    for (size_t I = 0; I < Local->Vars.size(); ++I) {
      std::optional<Definition> Value = definitionAt(Local->Values, I);
      define(Local->Vars[I], Value);
      if (Value && isa<FunctionExpr>(Value->Value))
        bindParameters(Local->Vars[I],
                       cast<FunctionExpr>(Value->Value)->Function);
    }
    return visit(Local->Values);
  }
  case StmtKind::LocalFunction: {
    const auto *Local = cast<LocalFunctionStmt>(S);
    bindParameters(Local->Var, Local->Function);
    return visit(Local->Function);
  }
  case StmtKind::Assign:
    return visitAssignment(cast<AssignStmt>(S));
  case StmtKind::Call:
    return visitCall(cast<CallStmt>(S)->Call);
  case StmtKind::Do:
    return visit(cast<DoStmt>(S)->Body);
  case StmtKind::While:
    visit(cast<WhileStmt>(S)->Cond);
    return visitUncertain(cast<WhileStmt>(S)->Body);
  case StmtKind::Repeat:
    visitUncertain(cast<RepeatStmt>(S)->Body);
    return visitUncertain(cast<RepeatStmt>(S)->Cond);
  case StmtKind::If:
    for (const IfClause &Clause : cast<IfStmt>(S)->Clauses) {
      visitUncertain(Clause.Cond);
      visitUncertain(Clause.Body);
    }
    return;
  case StmtKind::NumericFor: {
    const auto *Loop = cast<NumericForStmt>(S);
    define(Loop->Var, Definition());
    for (const Expr *Bound : {Loop->Start, Loop->Limit, Loop->Step})
      visit(Bound);
    return visitUncertain(Loop->Body);
  }
  case StmtKind::GenericFor:
    return visitGenericFor(cast<GenericForStmt>(S));
  case StmtKind::Return:
    visit(cast<ReturnStmt>(S)->Values);
    [[fallthrough]];
  case StmtKind::Goto:
    MayJump = true;
    return;
  case StmtKind::Break:
  case StmtKind::Label:
    return;
  }
}

void Indexer::visitCall(const CallExpr *Call) {
  record(Call);
  if (const auto *Name = dyn_cast<NameExpr>(Call->Callee);
      Name && !Name->IsGlobal && !Call->Method)
    Index.Variables[Name->Var].Calls.push_back(Call);
  visit(Call->Callee);
  visit(Call->Args);
}

void Indexer::visit(const Expr *E) {
  if (!E)
    return;
  if (const auto *Name = dyn_cast<NameExpr>(E)) {
    if (!Name->IsGlobal)
      ++Index.Variables[Name->Var].Mentions;
  } else if (const auto *Field = dyn_cast<IndexExpr>(E)) {
    visit(Field->Object);
    visit(Field->Key);
  } else if (const auto *Call = dyn_cast<CallExpr>(E)) {
    visitCall(Call);
  } else if (const auto *Closure = dyn_cast<FunctionExpr>(E)) {
    visit(Closure->Function);
  } else if (const auto *Table = dyn_cast<TableExpr>(E)) {
    for (const TableField &Item : Table->Fields) {
      visit(Item.Key);
      visit(Item.Value);
    }
  } else if (const auto *Unary = dyn_cast<UnaryExpr>(E)) {
    visit(Unary->Operand);
  } else if (const auto *Binary = dyn_cast<BinaryExpr>(E)) {
    visit(Binary->LHS);
    if (Binary->Op == BinaryOp::And || Binary->Op == BinaryOp::Or)
      visitUncertain(Binary->RHS);
    else
      visit(Binary->RHS);
  } else if (const auto *Paren = dyn_cast<ParenExpr>(E)) {
    visit(Paren->Inner);
  } else if (isa<VarargExpr>(E) && !Function->Parent) {
    Index.ChunkArguments.insert(E);
  }
}

ChunkIndex::ChunkIndex(const Chunk &Tree) { Indexer(*this).visit(Tree.Main); }

const VariableFacts &ChunkIndex::facts(const VarDecl *Var) const {
  static const VariableFacts None;
  auto Found = Variables.find(Var);
  return Found == Variables.end() ? None : Found->second;
}

} // namespace luac
