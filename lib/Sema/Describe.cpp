#include "Sema/Describe.h"

#include "Sema/ConstantFold.h"

#include <vector>

namespace luac {
namespace {

/// Where a value came from. Kind is empty if that is not known.
struct Origin {
  std::string_view Kind;
  std::string_view Name;

  std::string str() const {
    if (Kind.empty())
      return "";
    return std::string(Kind).append(" '").append(Name).append("'");
  }
};

} // namespace

static Origin originOf(const Expr *E, const FunctionDecl *In);

static const BinaryExpr *asLogical(const Expr *E) {
  const auto *Binary = dyn_cast<BinaryExpr>(ignoreParens(E));
  return Binary && (Binary->Op == BinaryOp::And || Binary->Op == BinaryOp::Or)
             ? Binary
             : nullptr;
}

/// Whether E would be Truth if every test of a variable in it short-circuited.
static bool shortCircuitsTo(bool Truth, const Expr *E,
                            const LangOptions &Language) {
  if (const auto *Not = dyn_cast<UnaryExpr>(ignoreParens(E));
      Not && Not->Op == UnaryOp::Not)
    return shortCircuitsTo(!Truth, Not->Operand, Language);
  // A chain nests to the left, and may be too long to recurse along.
  std::vector<const BinaryExpr *> Chain;
  for (; const BinaryExpr *Link = asLogical(E); E = Link->LHS)
    Chain.push_back(Link);
  if (Chain.empty())
    return isAlways(Truth, E, Language);

  // The chain so far has the value of E or, if that is null, it has Exit.
  bool Exit = false;
  for (; !Chain.empty(); Chain.pop_back()) {
    bool IsAnd = Chain.back()->Op == BinaryOp::And;
    bool GoesOn = E ? shortCircuitsTo(IsAnd, E, Language) : Exit == IsAnd;
    E = GoesOn ? Chain.back()->RHS : nullptr;
    Exit = !IsAnd;
  }
  return E ? shortCircuitsTo(Truth, E, Language) : Exit == Truth;
}

/// Looks through parentheses, hidden locals, `true and x` and `false or x`. The
/// left operand's truth is judged by Is.
static const Expr *ignoreNoOps(const Expr *E, const FunctionDecl *In,
                               decltype(isAlways) *Is = isAlways) {
  while (true) {
    E = ignoreParens(E);
    if (const auto *Name = dyn_cast<NameExpr>(E);
        Name && Name->Var->StandsFor) {
      E = Name->Var->StandsFor;
      continue;
    }
    const BinaryExpr *Test = asLogical(E);
    if (!Test || !Is(Test->Op == BinaryOp::And, Test->LHS, *In->Language))
      return E;
    E = Test->RHS;
  }
}

static Origin originOfLiteral(const Expr *Literal, const FunctionDecl *In) {
  const auto *String = dyn_cast<StringExpr>(Literal);
  if (!String || String->IsAnonymous || !In->Language->NamesStringConstants)
    return {};
  return {"constant", String->Value.substr(0, String->Value.find('\0'))};
}

static Origin originOfVariable(const VarDecl *Var, const FunctionDecl *In) {
  if (Var->Constant)
    return originOfLiteral(Var->Constant, In);
  if (Var->StandsFor)
    return originOf(Var->StandsFor, In);
  return {Var->Owner == In ? "local" : "upvalue", Var->Name};
}

static std::optional<FoldedValue> constantKey(const IndexExpr *Index,
                                              const FunctionDecl *In) {
  return foldConstant(ignoreNoOps(Index->Key, In), *In->Language);
}

static std::string_view keyName(const std::optional<FoldedValue> &Key) {
  if (!Key || Key->Kind != ExprKind::String)
    return "?";
  return Key->Bytes.substr(0, Key->Bytes.find('\0'));
}

/// lua5.4 goes by the name alone, so `t._ENV.x` is a global too.
static bool isNamedEnv(const Expr *E, const FunctionDecl *In) {
  E = ignoreNoOps(E, In);
  if (!In->Language->NamesFieldsOfAnyEnv) {
    const auto *Name = dyn_cast<NameExpr>(E);
    return In->Language->HasEnvVariable && Name && Name->Name == EnvName;
  }
  if (const auto *Index = dyn_cast<IndexExpr>(E))
    return keyName(constantKey(Index, In)) == EnvName;
  return originOf(E, In).Name == EnvName;
}

static Origin originOfField(const IndexExpr *Index, const FunctionDecl *In) {
  std::optional<FoldedValue> Key = constantKey(Index, In);
  if (In->Language->NamesIntegerKeys && Key && Key->Kind == ExprKind::Integer &&
      Key->Int >= 0 && Key->Int <= UINT8_MAX)
    return {"field", "integer index"};
  return {isNamedEnv(Index->Object, In) ? "global" : "field", keyName(Key)};
}

static Origin originOf(const Expr *E, const FunctionDecl *In) {
  E = ignoreNoOps(
      E, In, In->Language->NamesLogicalOperands ? shortCircuitsTo : isAlways);
  if (const auto *Index = dyn_cast<IndexExpr>(E))
    return originOfField(Index, In);
  const auto *Name = dyn_cast<NameExpr>(E);
  if (!Name)
    return originOfLiteral(E, In);
  if (Name->IsGlobal)
    return {Name->Var->Constant ? "field" : "global", Name->Name};
  return originOfVariable(Name->Var, In);
}

std::string describeOperand(const Expr *E, const FunctionDecl *In) {
  return originOf(E, In).str();
}

std::string describeCallee(const CallExpr *Call, const FunctionDecl *In) {
  if (Call->Method)
    return Origin{"method", Call->Method->Value}.str();
  return describeOperand(Call->Callee, In);
}

std::string describeVariable(const VarDecl *Var, const FunctionDecl *In) {
  return originOfVariable(Var, In).str();
}

} // namespace luac
