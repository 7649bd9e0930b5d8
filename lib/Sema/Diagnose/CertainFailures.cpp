// Warns of operations that fail whenever they run, such as `local t; t.x = 1`.
//
// A type is known for a literal, for a constructor, for an operator on known
// types, and for a local that is never assigned after its declaration. To raise
// no false alarm:
// - Both operands must be known, since either may have a metamethod.
// - A table in a variable is unknown, since it may get a metatable.
// - A local is unknown after any mention that may be a test of it.
// - A function that is written as an argument is not checked, since programs
//   pass those to `pcall` in order to see them fail.

#include "Basic/Limits.h"
#include "Basic/Numeral.h"
#include "Sema/ConstantFold.h"
#include "Sema/Describe.h"
#include "Sema/Diagnose/Diagnose.h"

#include <array>
#include <cmath>
#include <unordered_map>

namespace luac {
namespace {

enum class Type : uint8_t {
  Unknown,
  Nil,
  Boolean,
  Number,
  /// A string that may be a numeral.
  String,
  /// A string that is not.
  Words,
  Table,
  Function,
};

struct Operand {
  const Expr *E;
  Type Is;

  bool isKnown() const { return Is != Type::Unknown; }
  bool isString() const { return Is == Type::String || Is == Type::Words; }
  bool mayBeNumber() const {
    return !isKnown() || Is == Type::Number || Is == Type::String;
  }
  std::string typeName() const {
    static constexpr std::array Names = {"",       "nil",     "boolean",
                                         "number", "string",  "string",
                                         "table",  "function"};
    return Names[static_cast<size_t>(Is)];
  }
};

class Checker {
public:
  Checker(bool KnowsStrings, DiagnosticsEngine &Diags)
      : KnowsStrings(KnowsStrings), Diags(Diags) {}

  void visit(const FunctionDecl *Decl);

private:
  void warn(const Expr *At, const std::string &Why);
  void refuse(const char *Action, Operand Culprit);
  void declare(const VarDecl *Var, Type Is);

  void visit(const Block &Body);
  void visit(const Stmt *S);
  void visitLocal(const LocalStmt *Local);
  void visitNumericFor(const NumericForStmt *Loop);
  void visitGenericFor(const GenericForStmt *Loop);
  void visit(std::span<Expr *const> List);
  Type visit(const Expr *E);
  Operand operand(const Expr *E);
  void visitIndexed(const Expr *Object, bool IsStore = false);
  void visitCall(const CallExpr *Call);
  Type visitUnary(const UnaryExpr *Unary);
  Type visitBinary(const BinaryExpr *Binary);
  Type checkArithmetic(const Expr *E, bool IsBitwise, Operand A, Operand B);

  /// Cleared if the program may change what strings do in arithmetic.
  bool KnowsStrings;
  DiagnosticsEngine &Diags;
  const FunctionDecl *Function = nullptr;
  std::unordered_map<const VarDecl *, Type> Locals;
};

} // namespace

void Checker::warn(const Expr *At, const std::string &Why) {
  if (Diags.diagnostics().size() < limits::MaxErrors)
    Diags.report(DiagID::CertainFailure, At->Range, {Why});
}

void Checker::refuse(const char *Action, Operand Culprit) {
  std::string Name = describeOperand(Culprit.E, Function);
  if (!Name.starts_with("local") && !Name.starts_with("upvalue"))
    Name.clear();
  warn(Culprit.E, std::string("attempt to ") + Action + " a " +
                      Culprit.typeName() + " value" +
                      (Name.empty() ? "" : " (" + Name + ")"));
}

void Checker::declare(const VarDecl *Var, Type Is) {
  if (!Var->IsAssigned && Is != Type::Unknown && Is != Type::Table)
    Locals[Var] = Is;
}

//===--- Statements -------------------------------------------------------===//

void Checker::visit(const FunctionDecl *Decl) {
  const FunctionDecl *Outer = std::exchange(Function, Decl);
  visit(Decl->Body);
  Function = Outer;
}

void Checker::visit(const Block &Body) {
  for (const Stmt *S : Body.Stmts)
    visit(S);
}

void Checker::visitLocal(const LocalStmt *Local) {
  std::vector<Type> Types;
  Types.reserve(Local->Vars.size());
  for (const Expr *Value : Local->Values)
    Types.push_back(visit(Value));
  bool IsOpen = !Local->Values.empty() && Local->Values.back()->isMultiValued();
  Types.resize(Local->Vars.size(), IsOpen ? Type::Unknown : Type::Nil);
  for (size_t I = 0; I < Types.size(); ++I)
    declare(Local->Vars[I], Types[I]);
}

void Checker::visitNumericFor(const NumericForStmt *Loop) {
  for (const Expr *Bound : {Loop->Start, Loop->Limit, Loop->Step})
    if (Bound && !operand(Bound).mayBeNumber())
      warn(Bound, "the values of a numeric 'for' must be numbers");
  if (Loop->Step && Function->Language->ForRefusesZeroStep &&
      literalDouble(Loop->Step) == 0.0)
    warn(Loop->Step, "'for' step is zero");
  declare(Loop->Var, Type::Number);
  visit(Loop->Body);
}

void Checker::visitGenericFor(const GenericForStmt *Loop) {
  Operand Iterator = operand(Loop->Values.front());
  if (Iterator.isKnown() && Iterator.Is != Type::Function)
    refuse("call", Iterator);
  visit(Loop->Values.subspan(1));
  visit(Loop->Body);
}

void Checker::visit(const Stmt *S) {
  if (const auto *Local = dyn_cast<LocalStmt>(S)) {
    visitLocal(Local);
  } else if (const auto *Named = dyn_cast<LocalFunctionStmt>(S)) {
    declare(Named->Var, Type::Function);
    visit(Named->Function);
  } else if (const auto *Assign = dyn_cast<AssignStmt>(S)) {
    for (const Expr *Target : Assign->Targets) {
      if (const auto *Index = dyn_cast<IndexExpr>(Target)) {
        visitIndexed(Index->Object, /*IsStore=*/true);
        visit(Index->Key);
      }
    }
    visit(Assign->Values);
  } else if (const auto *Call = dyn_cast<CallStmt>(S)) {
    visitCall(Call->Call);
  } else if (const auto *Do = dyn_cast<DoStmt>(S)) {
    visit(Do->Body);
  } else if (const auto *While = dyn_cast<WhileStmt>(S)) {
    visit(While->Cond);
    visit(While->Body);
  } else if (const auto *Repeat = dyn_cast<RepeatStmt>(S)) {
    visit(Repeat->Body);
    visit(Repeat->Cond);
  } else if (const auto *If = dyn_cast<IfStmt>(S)) {
    for (const IfClause &Clause : If->Clauses) {
      if (Clause.Cond)
        visit(Clause.Cond);
      if (!Clause.Cond || !isAlways(false, Clause.Cond, *Function->Language))
        visit(Clause.Body);
    }
  } else if (const auto *Counted = dyn_cast<NumericForStmt>(S)) {
    visitNumericFor(Counted);
  } else if (const auto *Iterated = dyn_cast<GenericForStmt>(S)) {
    visitGenericFor(Iterated);
  } else if (const auto *Return = dyn_cast<ReturnStmt>(S)) {
    visit(Return->Values);
  }
}

//===--- Expressions ------------------------------------------------------===//

void Checker::visit(std::span<Expr *const> List) {
  for (const Expr *E : List)
    visit(E);
}

/// Unlike visit, this does not count the mention of a local as a possible test
/// of it, so the local's type stays known.
Operand Checker::operand(const Expr *E) {
  const auto *Name = dyn_cast<NameExpr>(ignoreParens(E));
  if (!Name)
    return {E, visit(E)};
  auto Found = Locals.find(Name->Var);
  return {E, Name->IsGlobal || Found == Locals.end() ? Type::Unknown
                                                     : Found->second};
}

Type Checker::visit(const Expr *E) {
  E = ignoreParens(E);
  switch (E->Kind) {
  case ExprKind::Nil:
    return Type::Nil;
  case ExprKind::Bool:
    return Type::Boolean;
  case ExprKind::Integer:
  case ExprKind::Float:
    return Type::Number;
  case ExprKind::String:
    if (!KnowsStrings)
      return Type::Unknown;
    // The most lenient reading of a numeral.
    return parseDoubleNumeral(cast<StringExpr>(E)->Value).Kind ==
                   Numeral::Invalid
               ? Type::Words
               : Type::String;
  case ExprKind::Name:
    Locals.erase(cast<NameExpr>(E)->Var);
    return Type::Unknown;
  case ExprKind::Index:
    visitIndexed(cast<IndexExpr>(E)->Object);
    visit(cast<IndexExpr>(E)->Key);
    return Type::Unknown;
  case ExprKind::Call:
    visitCall(cast<CallExpr>(E));
    return Type::Unknown;
  case ExprKind::Function:
    visit(cast<FunctionExpr>(E)->Function);
    return Type::Function;
  case ExprKind::Table:
    for (const TableField &Field : cast<TableExpr>(E)->Fields) {
      if (Field.Key && operand(Field.Key).Is == Type::Nil)
        warn(Field.Key, "table index is nil");
      visit(Field.Value);
    }
    return Type::Table;
  case ExprKind::Unary:
    return visitUnary(cast<UnaryExpr>(E));
  case ExprKind::Binary:
    return visitBinary(cast<BinaryExpr>(E));
  default:
    return Type::Unknown;
  }
}

void Checker::visitIndexed(const Expr *Object, bool IsStore) {
  Operand Indexed = operand(Object);
  if (Indexed.isKnown() && Indexed.Is != Type::Table &&
      (IsStore || !Indexed.isString()))
    refuse("index", Indexed);
}

void Checker::visitCall(const CallExpr *Call) {
  if (Call->Method)
    visitIndexed(Call->Callee);
  else if (Operand Callee = operand(Call->Callee);
           Callee.isKnown() && Callee.Is != Type::Function)
    refuse("call", Callee);
  for (const Expr *Arg : Call->Args)
    if (!isa<FunctionExpr>(Arg))
      visit(Arg);
}

Type Checker::checkArithmetic(const Expr *E, bool IsBitwise, Operand A,
                              Operand B) {
  if (!A.isKnown() || !B.isKnown())
    return Type::Unknown;
  for (Operand Each : {A, B}) {
    if (!Each.mayBeNumber()) {
      refuse(IsBitwise ? "perform bitwise operation on"
                       : "perform arithmetic on",
             Each);
      return Type::Unknown;
    }
    std::optional<double> Value = literalDouble(Each.E);
    if (IsBitwise && Value && *Value != std::floor(*Value)) {
      warn(E, "number has no integer representation");
      return Type::Unknown;
    }
  }
  return Type::Number;
}

Type Checker::visitUnary(const UnaryExpr *Unary) {
  if (Unary->Op == UnaryOp::Not) {
    visit(Unary->Operand);
    return Type::Boolean;
  }
  Operand A = operand(Unary->Operand);
  if (Unary->Op != UnaryOp::Len)
    return checkArithmetic(Unary, Unary->Op == UnaryOp::BNot, A, A);
  if (A.isString() || A.Is == Type::Table)
    return Type::Number;
  if (A.isKnown())
    refuse("get length of", A);
  return Type::Unknown;
}

static bool dividesByIntegerZero(const BinaryExpr *Binary) {
  const auto *Divisor = dyn_cast<IntegerExpr>(ignoreParens(Binary->RHS));
  return (Binary->Op == BinaryOp::IDiv || Binary->Op == BinaryOp::Mod) &&
         Divisor && Divisor->Value == 0 &&
         isa<IntegerExpr>(ignoreParens(Binary->LHS));
}

Type Checker::visitBinary(const BinaryExpr *Binary) {
  using enum BinaryOp;
  BinaryOp Op = Binary->Op;
  if (Op == Eq || Op == Ne || Op >= And) {
    visit(Binary->LHS);
    visit(Binary->RHS);
    return Op >= And ? Type::Unknown : Type::Boolean;
  }
  Operand A = operand(Binary->LHS);
  Operand B = operand(Binary->RHS);
  if (Op >= Lt) {
    if (A.isKnown() && B.isKnown() && !(A.isString() && B.isString()) &&
        !(A.Is == Type::Number && B.Is == Type::Number))
      warn(Binary,
           "attempt to compare " + A.typeName() + " with " + B.typeName());
    return Type::Boolean;
  }
  // Libraries define `"format" % values`.
  if (!A.isKnown() || !B.isKnown() || (Op == Mod && A.isString()))
    return Type::Unknown;
  if (Op == Concat) {
    for (Operand Each : {A, B}) {
      if (!Each.isString() && Each.Is != Type::Number) {
        refuse("concatenate", Each);
        return Type::Unknown;
      }
    }
    return KnowsStrings ? Type::String : Type::Unknown;
  }
  if (Function->Language->HasIntegers && dividesByIntegerZero(Binary))
    warn(Binary, "integer division by zero");
  return checkArithmetic(Binary, Op >= BAnd, A, B);
}

void warnOfCertainFailures(const Chunk &Tree, const SourceBuffer &Source,
                           DiagnosticsEngine &Diags) {
  auto Mentions = [&](std::string_view Word) {
    return Source.text().find(Word) != std::string_view::npos;
  };
  // The debug library can assign any local, and give any type a metatable.
  if (!Mentions("debug.set") && !Mentions("debug.upvaluejoin"))
    Checker(!Mentions("getmetatable") && !Mentions("setlocale"), Diags)
        .visit(Tree.Main);
}

} // namespace luac
