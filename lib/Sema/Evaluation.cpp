#include "Sema/Evaluation.h"

#include "ABI/Layout.h"
#include "AST/Operators.h"
#include "Sema/ConstantFold.h"

namespace luac {

/// Looks through parentheses, and takes `true and x` to be just x.
static const Expr *unwrap(const Expr *E, const LangOptions &Language) {
  while (true) {
    E = ignoreParens(E);
    const auto *Choice = dyn_cast<BinaryExpr>(E);
    if (!Choice || !isLogical(Choice->Op))
      return E;
    std::optional<FoldedValue> Left = foldConstant(Choice->LHS, Language);
    if (!Left || Left->isTruthy() != (Choice->Op == BinaryOp::And))
      return E;
    E = Choice->RHS;
  }
}

/// Whether E is the name of a local or an upvalue, with no parentheses.
static bool isBareVariable(const Expr *E) {
  const auto *Name = dyn_cast<NameExpr>(E);
  return Name && !Name->IsGlobal;
}

bool isReadLate(const Expr *E, const FunctionDecl *In) {
  E = unwrap(E, *In->Language);
  return isBareVariable(E) && cast<NameExpr>(E)->Var->Owner == In;
}

bool isTableReadAfterKey(const IndexExpr *E, const FunctionDecl *In) {
  return (In->Language->IndexesUpvalueLate && isBareVariable(E->Object)) ||
         isReadLate(E->Object, In);
}

bool isTableReadAfterValue(const IndexExpr *Target, const FunctionDecl *In) {
  const LangOptions &Language = *In->Language;
  bool IsUpvalueLate = asFieldName(Target->Key, Language)
                           ? Language.StoresFieldLate
                           : Language.StoresIndexLate;
  assert((!IsUpvalueLate || Language.IndexesUpvalueLate) &&
         "the key is evaluated before the values");
  return (IsUpvalueLate && isBareVariable(Target->Object)) ||
         isReadLate(Target->Object, In);
}

const StringExpr *asFieldName(const Expr *Key, const LangOptions &Language) {
  Key = unwrap(Key, Language);
  if (isBareVariable(Key))
    Key = cast<NameExpr>(Key)->Var->Constant;
  const auto *Text = dyn_cast_or_null<StringExpr>(Key);
  return Text && Text->Value.size() <= rt::MaxInternedLength ? Text : nullptr;
}

bool subtractsZeroByAdding(const BinaryExpr *E, const LangOptions &Language) {
  if (E->Op != BinaryOp::Sub || !Language.SubtractsZeroByAdding)
    return false;
  std::optional<FoldedValue> Right = foldConstant(E->RHS, Language);
  return Right && Right->Kind == ExprKind::Integer && Right->Int == 0;
}

bool isAssignedAfter(const AssignStmt *S, size_t Position, const VarDecl *Var) {
  return std::ranges::any_of(
      S->Targets.subspan(Position + 1),
      [Var](const Expr *Later) { return assignedVariable(Later) == Var; });
}

} // namespace luac
