#include "Modules/RockspecReader.h"

#include "Sema/Frontend.h"

#include "llvm/ADT/DenseMap.h"

using llvm::StringRef;

namespace luac {
namespace {

/// After a fault it carries on with nil, and only the first is reported.
class Reader {
public:
  Reader(const SourceBuffer &Source, SpecTables &Tables)
      : Source(Source), Tables(Tables) {}

  void run(const Block &Body);
  const std::string &fault() const { return Fault; }

private:
  void run(const Stmt *S);
  void assign(const Expr *Target, SpecValue Value);
  void store(const SpecValue &Object, const SpecValue &Key, SpecValue Value,
             const Expr *At);
  std::vector<SpecValue> evaluate(std::span<Expr *> List, size_t Count);
  SpecValue evaluate(const Expr *E);
  SpecValue compute(const Expr *E);
  SpecValue index(const SpecValue &Object, const SpecValue &Key,
                  const Expr *At);
  SpecValue construct(const TableExpr *Table);
  SpecValue operate(const BinaryExpr *Binary);
  SpecValue call(const CallExpr *Call);
  SpecValue format(StringRef Format, std::span<Expr *> Args);
  bool test(const SpecValue &Value, const Expr *At);
  SpecValue refuse(SourceRange At, StringRef Why);

  const SourceBuffer &Source;
  SpecTables &Tables;
  llvm::DenseMap<const VarDecl *, SpecValue> Locals;
  /// Text can double at each line, so all that is made counts against this.
  size_t BytesLeft = 64 << 20;
  std::string Fault;
};

} // namespace

static std::optional<std::string> textOf(const SpecValue &Value) {
  if (const auto *Number = std::get_if<int64_t>(&Value))
    return std::to_string(*Number);
  if (const auto *Text = std::get_if<std::string>(&Value))
    return *Text;
  return std::nullopt;
}

static std::optional<SpecTable::Key> keyOf(const SpecValue &Value) {
  if (const auto *Number = std::get_if<int64_t>(&Value))
    return *Number;
  return textOf(Value);
}

SpecValue Reader::refuse(SourceRange At, StringRef Why) {
  if (Fault.empty())
    Fault = (Source.name() + ":" +
             llvm::Twine(Source.lineColumn(At.Begin).Line) + ": " + Why)
                .str();
  return {};
}

bool Reader::test(const SpecValue &Value, const Expr *At) {
  if (std::holds_alternative<SpecUnknown>(Value))
    refuse(At->Range, "this condition cannot be computed without running code");
  return Value != SpecValue() && Value != SpecValue(false);
}

//===--- Expressions ------------------------------------------------------===//

SpecValue Reader::index(const SpecValue &Object, const SpecValue &Key,
                        const Expr *At) {
  SpecTable *const *Table = std::get_if<SpecTable *>(&Object);
  std::optional<SpecTable::Key> Name = keyOf(Key);
  if (!Table || !Name)
    return refuse(At->Range, "a rockspec is data, and can index only its own "
                             "tables, by strings and integers");
  auto Found = (*Table)->Fields.find(*Name);
  return Found == (*Table)->Fields.end() ? SpecValue() : Found->second;
}

SpecValue Reader::construct(const TableExpr *Table) {
  SpecValue Result = &Tables.emplace_back();
  int64_t Position = 0;
  for (const TableField &Field : Table->Fields) {
    SpecValue Key = Field.Key ? evaluate(Field.Key) : SpecValue(++Position);
    store(Result, Key, evaluate(Field.Value), Field.Value);
  }
  return Result;
}

SpecValue Reader::operate(const BinaryExpr *Binary) {
  SpecValue Left = evaluate(Binary->LHS);
  if (Binary->Op == BinaryOp::And || Binary->Op == BinaryOp::Or)
    return test(Left, Binary) == (Binary->Op == BinaryOp::Or)
               ? Left
               : evaluate(Binary->RHS);
  SpecValue Right = evaluate(Binary->RHS);
  if (Left == SpecValue(SpecUnknown()) || Right == SpecValue(SpecUnknown()))
    return SpecUnknown();
  if (Binary->Op == BinaryOp::Eq || Binary->Op == BinaryOp::Ne)
    return (Left == Right) == (Binary->Op == BinaryOp::Eq);
  std::optional<std::string> Head = textOf(Left), Tail = textOf(Right);
  if (Binary->Op == BinaryOp::Concat && Head && Tail)
    return *Head + *Tail;
  return SpecUnknown();
}

SpecValue Reader::format(StringRef Format, std::span<Expr *> Args) {
  std::string Result;
  size_t Next = 0;
  for (; Format.contains('%'); Format = Format.drop_front()) {
    Result += Format.split('%').first;
    Format = Format.split('%').second;
    if (!Format.starts_with("s") || Next == Args.size())
      return SpecUnknown();
    std::optional<std::string> Text = textOf(evaluate(Args[Next++]));
    if (!Text)
      return SpecUnknown();
    Result += *Text;
  }
  return Result + Format.str();
}

/// Strings' methods are all the functions that a rockspec can reach.
SpecValue Reader::call(const CallExpr *Call) {
  SpecValue Subject = Call->Method ? evaluate(Call->Callee) : SpecValue();
  if (Subject == SpecValue(SpecUnknown()))
    return Subject;
  const auto *Text = std::get_if<std::string>(&Subject);
  if (!Text)
    return refuse(
        Call->Range,
        "a rockspec is data, and can call only the methods of strings");
  std::string_view Name = Call->Method->Value;
  if (Name == "format")
    return format(*Text, Call->Args);
  if (Name == "lower")
    return StringRef(*Text).lower();
  return SpecUnknown();
}

SpecValue Reader::compute(const Expr *E) {
  if (isa<NilExpr>(E))
    return {};
  if (const auto *Literal = dyn_cast<BoolExpr>(E))
    return Literal->Value;
  if (const auto *Literal = dyn_cast<IntegerExpr>(E))
    return Literal->Value;
  if (const auto *Literal = dyn_cast<StringExpr>(E))
    return std::string(Literal->Value);
  if (const auto *Name = dyn_cast<NameExpr>(E))
    return Name->IsGlobal ? index(&Tables.front(), std::string(Name->Name), E)
                          : Locals.lookup(Name->Var);
  if (const auto *Field = dyn_cast<IndexExpr>(E)) {
    SpecValue Object = evaluate(Field->Object);
    return index(Object, evaluate(Field->Key), E);
  }
  if (const auto *Table = dyn_cast<TableExpr>(E))
    return construct(Table);
  if (const auto *Binary = dyn_cast<BinaryExpr>(E))
    return operate(Binary);
  if (const auto *Call = dyn_cast<CallExpr>(E))
    return call(Call);
  const auto *Unary = dyn_cast<UnaryExpr>(E);
  if (Unary && Unary->Op == UnaryOp::Not)
    return !test(evaluate(Unary->Operand), E);
  return SpecUnknown();
}

SpecValue Reader::evaluate(const Expr *E) {
  SpecValue Value = Fault.empty() ? compute(ignoreParens(E)) : SpecValue();
  if (const auto *Text = std::get_if<std::string>(&Value)) {
    if (Text->size() > BytesLeft)
      return refuse(E->Range, "the rockspec makes too much text");
    BytesLeft -= Text->size();
  }
  return Value;
}

std::vector<SpecValue> Reader::evaluate(std::span<Expr *> List, size_t Count) {
  std::vector<SpecValue> Values;
  for (const Expr *E : List)
    Values.push_back(evaluate(E));
  bool HasMore = !List.empty() && List.back()->isMultiValued();
  Values.resize(Count, HasMore ? SpecUnknown() : SpecValue());
  return Values;
}

//===--- Statements -------------------------------------------------------===//

void Reader::store(const SpecValue &Object, const SpecValue &Key,
                   SpecValue Value, const Expr *At) {
  index(Object, Key, At);
  std::optional<SpecTable::Key> Name = keyOf(Key);
  if (!Fault.empty() || !Name)
    return;
  auto &Fields = std::get<SpecTable *>(Object)->Fields;
  if (Value == SpecValue())
    Fields.erase(*Name);
  else
    Fields[*Name] = std::move(Value);
}

void Reader::assign(const Expr *Target, SpecValue Value) {
  const auto *Name = dyn_cast<NameExpr>(Target);
  if (!Name) {
    const auto *Field = cast<IndexExpr>(Target);
    SpecValue Object = evaluate(Field->Object);
    store(Object, evaluate(Field->Key), std::move(Value), Target);
  } else if (Name->IsGlobal) {
    store(&Tables.front(), std::string(Name->Name), std::move(Value), Target);
  } else {
    Locals[Name->Var] = std::move(Value);
  }
}

void Reader::run(const Stmt *S) {
  if (const auto *Local = dyn_cast<LocalStmt>(S)) {
    for (auto [Var, Value] :
         llvm::zip(Local->Vars, evaluate(Local->Values, Local->Vars.size())))
      Locals[Var] = std::move(Value);
  } else if (const auto *Assign = dyn_cast<AssignStmt>(S)) {
    for (auto [Target, Value] : llvm::zip(
             Assign->Targets, evaluate(Assign->Values, Assign->Targets.size())))
      assign(Target, std::move(Value));
  } else if (const auto *If = dyn_cast<IfStmt>(S)) {
    for (const IfClause &Clause : If->Clauses)
      if (!Clause.Cond || test(evaluate(Clause.Cond), Clause.Cond))
        return run(Clause.Body);
  } else if (const auto *Do = dyn_cast<DoStmt>(S)) {
    run(Do->Body);
  } else {
    refuse(S->Range,
           "a rockspec is data, and may have only assignments and 'if'");
  }
}

void Reader::run(const Block &Body) {
  for (const Stmt *S : Body.Stmts)
    run(S);
}

llvm::Expected<SpecTables> readRockspec(const InputFile &File,
                                        const Console &Log) {
  std::unique_ptr<SourceBuffer> Source = makeSource(File);
  DiagnosticsEngine Diags;
  std::unique_ptr<Chunk> Tree =
      analyzeSource(*Source, langStandards().front().Options, Diags);
  if (!Tree) {
    Log.print(Diags, *Source);
    return reportedFailure();
  }
  SpecTables Tables(1);
  Reader Spec(*Source, Tables);
  Spec.run(Tree->Main->Body);
  if (!Spec.fault().empty())
    return failure(Spec.fault());
  return Tables;
}

} // namespace luac
