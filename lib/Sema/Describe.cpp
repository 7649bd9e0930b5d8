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

/// Looks through parentheses, hidden locals, `true and x` and `false or x`.
static const Expr *ignoreNoOps(const Expr *E, const FunctionDecl *In) {
  while (true) {
    E = ignoreParens(E);
    if (const auto *Name = dyn_cast<NameExpr>(E);
        Name && Name->Var->StandsFor) {
      E = Name->Var->StandsFor;
      continue;
    }
    const auto *Binary = dyn_cast<BinaryExpr>(E);
    if (!Binary ||
        (Binary->Op != BinaryOp::And && Binary->Op != BinaryOp::Or) ||
        !isAlways(Binary->Op == BinaryOp::And, Binary->LHS, *In->Language))
      return E;
    E = Binary->RHS;
  }
}

namespace {

/// Where evaluation leads if each test short-circuits: to the last operand, or
/// else out of the expression with a true or a false value.
struct ShortCircuit {
  const Expr *Reached;
  bool ExitsAs = false;
};

} // namespace

static ShortCircuit shortCircuit(const Expr *E, const LangOptions &Language) {
  E = ignoreParens(E);
  if (const auto *Not = dyn_cast<UnaryExpr>(E);
      Not && Not->Op == UnaryOp::Not) {
    ShortCircuit Inner = shortCircuit(Not->Operand, Language);
    return {Inner.Reached ? E : nullptr, !Inner.ExitsAs};
  }
  // A chain nests to the left, and may be too long to recurse along.
  std::vector<const BinaryExpr *> Chain;
  for (const BinaryExpr *Link;
       (Link = dyn_cast<BinaryExpr>(E)) &&
       (Link->Op == BinaryOp::And || Link->Op == BinaryOp::Or);
       E = ignoreParens(Link->LHS))
    Chain.push_back(Link);
  if (Chain.empty())
    return {E};

  ShortCircuit Path = shortCircuit(E, Language);
  for (; !Chain.empty(); Chain.pop_back()) {
    bool IsOr = Chain.back()->Op == BinaryOp::Or;
    if (Path.Reached && !isAlways(!IsOr, Path.Reached, Language))
      Path = {nullptr, IsOr};
    else if (Path.Reached || Path.ExitsAs != IsOr)
      Path = shortCircuit(Chain.back()->RHS, Language);
  }
  return Path;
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
  E = ignoreNoOps(E, In);
  if (In->Language->NamesLogicalOperands) {
    E = shortCircuit(E, *In->Language).Reached;
    if (!E)
      return {};
  }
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
