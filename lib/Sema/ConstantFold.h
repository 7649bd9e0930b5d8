// Evaluates expressions that lua5.4 evaluates while compiling, and no
// others. Programs can tell which: a `<const>` that folds is not an upvalue,
// and error messages do not name it.

#ifndef LUAC_SEMA_CONSTANTFOLD_H
#define LUAC_SEMA_CONSTANTFOLD_H

#include "AST/AST.h"

#include <optional>

namespace luac {

struct FoldedValue {
  /// Nil, Bool, Integer, Float or String.
  ExprKind Kind = ExprKind::Nil;
  /// Also a Bool's value.
  int64_t Int = 0;
  double Flt = 0;
  std::string_view Bytes = "";

  bool isTruthy() const {
    return Kind == ExprKind::Bool ? Int != 0 : Kind != ExprKind::Nil;
  }
};

/// The value of E, whose names must be resolved, if it folds.
std::optional<FoldedValue> foldConstant(const Expr *E,
                                        const LangOptions &Language);

/// The same as a new literal node, or null.
const Expr *foldToLiteral(const Expr *E, Arena &Nodes,
                          const LangOptions &Language);

/// Whether lua5.4 sees, while compiling, that E as a condition is always Truth.
bool isAlways(bool Truth, const Expr *E, const LangOptions &Language);

/// A literal node for Value, at the place of another.
Expr *createLiteral(const FoldedValue &Value, const Expr *At, Arena &Nodes);

/// The value of E, if it is a numeral in any number of parentheses.
std::optional<double> literalDouble(const Expr *E);

/// The value of one operator on such numerals, if lua5.1 would fold it.
std::optional<double> foldDoubles(const Expr *Operation,
                                  const LangOptions &Language);

} // namespace luac

#endif // LUAC_SEMA_CONSTANTFOLD_H
