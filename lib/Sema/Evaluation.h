// The rules for the order of evaluation, for closing and for tail calls, which
// the compiler and the evaluator both follow.
//
// Lua leaves the order of evaluation open, but programs come to depend on the
// reference interpreter's. That goes from left to right, except that some
// variables are read "late": only when the operation that uses them runs. So in
// `x + f()`, a local x has the value that f left in it.

#ifndef LUAC_SEMA_EVALUATION_H
#define LUAC_SEMA_EVALUATION_H

#include "AST/AST.h"

#include <algorithm>

namespace luac {

//===--- Operands ---------------------------------------------------------===//

/// Whether E, as an operand of an arithmetic operator or a comparison, or as a
/// key, is read after the operands to its right. In is the function around it.
bool isReadLate(const Expr *E, const FunctionDecl *In);

/// Whether E's table is a variable that is read after the key is evaluated.
bool isTableReadAfterKey(const IndexExpr *E, const FunctionDecl *In);

/// Whether the table of an assignment's target is a variable that is read after
/// the values are evaluated. If so, it is read after the key as well.
bool isTableReadAfterValue(const IndexExpr *Target, const FunctionDecl *In);

/// The string that Key always is, if that is short enough to name a field.
const StringExpr *asFieldName(const Expr *Key, const LangOptions &Language);

/// Whether E is `x - 0`, and is computed as `x + 0` if x is a number.
bool subtractsZeroByAdding(const BinaryExpr *E, const LangOptions &Language);

/// Calls Visit for each part of `a .. b .. c`, which is one operation. No part
/// is read late.
template <class Visitor>
void forEachConcatPart(const Expr *E, const Visitor &Visit) {
  while (true) {
    const auto *Link = dyn_cast<BinaryExpr>(ignoreParens(E));
    if (!Link || Link->Op != BinaryOp::Concat)
      return Visit(E);
    Visit(Link->LHS);
    E = Link->RHS;
  }
}

/// A constructor stores its positional fields this many at a time, which shows
/// when a keyed field has the same key.
inline constexpr size_t ListBatchSize = 50;

//===--- Multiple assignment ----------------------------------------------===//

// The stores go from right to left. So in `t[i], i = 1, 2`, the first target
// cannot read i late: it uses a copy from before the values are evaluated.

/// The variable that Target overwrites, or null if it is a field or a global.
inline const VarDecl *assignedVariable(const Expr *Target) {
  const auto *Name = dyn_cast<NameExpr>(Target);
  return Name && !Name->IsGlobal ? Name->Var : nullptr;
}

/// Whether a target of S to the right of Position overwrites Var.
bool isAssignedAfter(const AssignStmt *S, size_t Position, const VarDecl *Var);

//===--- Locals -----------------------------------------------------------===//

/// Whether debug.getlocal lists Var.
inline bool isListed(const VarDecl *Var) {
  return !Var->Constant && !Var->StandsFor;
}

/// What it calls each slot of a loop's state. It does not list a null name.
inline std::span<const char *const> hiddenNamesOf(const Stmt *Loop,
                                                  const LangOptions &Language) {
  if (isa<NumericForStmt>(Loop))
    return Language.NumericForNames;
  return Language.GenericForNames;
}

/// How many of a block's statements come before the labels that end it, which
/// are outside the scope of its locals. A `repeat` has no such labels.
inline size_t countScopedStatements(const Block &Body) {
  size_t Count = Body.Stmts.size();
  while (Count && isa<LabelStmt>(Body.Stmts[Count - 1]))
    --Count;
  return Count;
}

//===--- Closing and tail calls -------------------------------------------===//

/// A generic `for` has an iterator, a state, a control value and a closing
/// value.
inline constexpr unsigned NumGenericForValues = 4;

/// What messages call the closing value.
inline constexpr std::string_view ClosingValueName = "(for state)";

enum class ClosingValue : uint8_t {
  /// The dialect has none, and the loop does not count in a CloseDepth.
  Absent,
  /// It is nil, so nothing needs closing. It still counts in a CloseDepth.
  Nil,
  Unknown,
};

inline ClosingValue closingValueOf(const GenericForStmt *S,
                                   const LangOptions &Language) {
  if (!Language.HasClosingValue)
    return ClosingValue::Absent;
  return S->Values.size() >= NumGenericForValues ||
                 S->Values.back()->isMultiValued()
             ? ClosingValue::Unknown
             : ClosingValue::Nil;
}

/// The line that the handlers of the values that S closes are called from. A
/// forward jump closes them where it lands.
inline uint32_t closingLine(const GotoStmt *S) {
  return std::max(S->Line, S->Target->Line);
}

/// The call in `return Values`, if it is a tail call. CloseDepth is the number
/// of to-be-closed values in scope, as LabelStmt::CloseDepth counts them.
inline const CallExpr *asTailCall(std::span<Expr *const> Values,
                                  size_t CloseDepth) {
  return Values.size() == 1 && CloseDepth == 0 ? dyn_cast<CallExpr>(Values[0])
                                               : nullptr;
}

} // namespace luac

#endif // LUAC_SEMA_EVALUATION_H
