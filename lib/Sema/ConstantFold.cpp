#include "Sema/ConstantFold.h"

#include "ABI/NumberOperators.h"
#include "AST/Operators.h"

#include <cmath>
#include <vector>

namespace luac {

using rt::Event;
using rt::NumberValue;
using Folded = std::optional<FoldedValue>;

static FoldedValue makeBool(bool Value) {
  return {.Kind = ExprKind::Bool, .Int = Value ? 1 : 0};
}

static FoldedValue makeInteger(int64_t Value) {
  return {.Kind = ExprKind::Integer, .Int = Value};
}

static std::optional<NumberValue> asNumber(const Folded &Value) {
  if (Value && Value->Kind == ExprKind::Integer)
    return NumberValue::ofInteger(Value->Int);
  if (Value && Value->Kind == ExprKind::Float)
    return NumberValue::ofFloat(Value->Flt);
  return std::nullopt;
}

/// Every reference interpreter leaves a division by zero, and an operation that
/// gives NaN, to run time.
static std::optional<NumberValue> foldNumbers(Event Op, NumberValue A,
                                              NumberValue B,
                                              const LangOptions &Language) {
  if ((Op == Event::Div || rt::isFloorDivision(Op)) && B.toFloat() == 0)
    return std::nullopt;
  std::optional<NumberValue> Result = rt::applyArithmetic(Op, A, B, Language);
  return Result && !std::isnan(Result->toFloat()) ? Result : std::nullopt;
}

static Folded foldArithmetic(Event Op, const Folded &LHS, const Folded &RHS,
                             const LangOptions &Language) {
  std::optional<NumberValue> A = asNumber(LHS), B = asNumber(RHS);
  std::optional<NumberValue> Result =
      A && B ? foldNumbers(Op, *A, *B, Language) : std::nullopt;
  if (!Result)
    return std::nullopt;
  if (Result->isInteger())
    return makeInteger(Result->asInteger());
  // lua5.4 does not fold to a float zero of either sign.
  if (Result->asFloat() == 0)
    return std::nullopt;
  return FoldedValue{.Kind = ExprKind::Float, .Flt = Result->asFloat()};
}

static Folded foldOperator(const BinaryExpr *Binary, const FoldedValue &LHS,
                           const LangOptions &Language) {
  BinaryOp Op = Binary->Op;
  if (Op == BinaryOp::Concat || isComparison(Op))
    return std::nullopt;
  // `true and 1` folds, but `false and 1` does not.
  if (isLogical(Op))
    return LHS.isTruthy() == (Op == BinaryOp::And)
               ? foldConstant(Binary->RHS, Language)
               : std::nullopt;
  return foldArithmetic(eventOf(Op), LHS, foldConstant(Binary->RHS, Language),
                        Language);
}

/// A chain such as `1 + 2 + 3` can be of any length, and `load` may have little
/// stack, so this loops over it rather than recursing.
static Folded foldBinary(const Expr *E, const LangOptions &Language) {
  const Expr *First = E;
  while (const auto *Binary = dyn_cast<BinaryExpr>(First))
    First = Binary->LHS;
  Folded Value = foldConstant(First, Language);
  std::vector<const BinaryExpr *> Chain;
  for (; Value && E != First; E = Chain.back()->LHS)
    Chain.push_back(cast<BinaryExpr>(E));
  for (; Value && !Chain.empty(); Chain.pop_back())
    Value = foldOperator(Chain.back(), *Value, Language);
  return Value;
}

static Folded foldUnary(const UnaryExpr *Unary, const LangOptions &Language) {
  Folded Operand = foldConstant(Unary->Operand, Language);
  if (!Operand || Unary->Op == UnaryOp::Len)
    return std::nullopt;
  if (Unary->Op == UnaryOp::Not)
    return makeBool(!Operand->isTruthy());
  return foldArithmetic(eventOf(Unary->Op), Operand, Operand, Language);
}

Folded foldConstant(const Expr *E, const LangOptions &Language) {
  E = ignoreParens(E);
  switch (E->Kind) {
  case ExprKind::Nil:
    return FoldedValue();
  case ExprKind::Bool:
    return makeBool(cast<BoolExpr>(E)->Value);
  case ExprKind::Integer:
    return makeInteger(cast<IntegerExpr>(E)->Value);
  case ExprKind::Float:
    return FoldedValue{.Kind = E->Kind, .Flt = cast<FloatExpr>(E)->Value};
  case ExprKind::String:
    return FoldedValue{.Kind = E->Kind, .Bytes = cast<StringExpr>(E)->Value};
  case ExprKind::Name: {
    const auto *Name = cast<NameExpr>(E);
    if (Name->IsGlobal || !Name->Var->Constant)
      return std::nullopt;
    return foldConstant(Name->Var->Constant, Language);
  }
  case ExprKind::Unary:
    return foldUnary(cast<UnaryExpr>(E), Language);
  case ExprKind::Binary:
    return foldBinary(E, Language);
  default:
    return std::nullopt;
  }
}

bool isAlways(bool Truth, const Expr *E, const LangOptions &Language) {
  E = ignoreParens(E);
  if (const auto *Unary = dyn_cast<UnaryExpr>(E))
    if (Unary->Op == UnaryOp::Not)
      return isAlways(!Truth, Unary->Operand, Language);
  if (const auto *Binary = dyn_cast<BinaryExpr>(E)) {
    if (Binary->Op == (Truth ? BinaryOp::Or : BinaryOp::And))
      return isAlways(Truth, Binary->RHS, Language);
    if (Binary->Op == (Truth ? BinaryOp::And : BinaryOp::Or))
      return isAlways(Truth, Binary->RHS, Language) &&
             isAlways(Truth, Binary->LHS, Language);
  }
  std::optional<FoldedValue> Value = foldConstant(E, Language);
  return Value && Value->isTruthy() == Truth;
}

template <typename T>
static Expr *createLiteral(Arena &Nodes, decltype(T::Value) Value) {
  T *Literal = Nodes.create<T>();
  Literal->Value = Value;
  return Literal;
}

static Expr *createLiteral(Arena &Nodes, const FoldedValue &Value) {
  switch (Value.Kind) {
  case ExprKind::Bool:
    return createLiteral<BoolExpr>(Nodes, Value.isTruthy());
  case ExprKind::Integer:
    return createLiteral<IntegerExpr>(Nodes, Value.Int);
  case ExprKind::Float:
    return createLiteral<FloatExpr>(Nodes, Value.Flt);
  case ExprKind::String:
    return createLiteral<StringExpr>(Nodes, Value.Bytes);
  default:
    return Nodes.create<NilExpr>();
  }
}

Expr *createLiteral(const FoldedValue &Value, const Expr *At, Arena &Nodes) {
  Expr *Literal = createLiteral(Nodes, Value);
  Literal->Line = At->Line;
  Literal->Range = At->Range;
  Literal->UseLine = At->UseLine;
  return Literal;
}

const Expr *foldToLiteral(const Expr *E, Arena &Nodes,
                          const LangOptions &Language) {
  Folded Value = foldConstant(E, Language);
  return Value ? createLiteral(*Value, E, Nodes) : nullptr;
}

std::optional<double> literalDouble(const Expr *E) {
  E = ignoreParens(E);
  if (const auto *Integer = dyn_cast<IntegerExpr>(E))
    return static_cast<double>(Integer->Value);
  if (const auto *Float = dyn_cast<FloatExpr>(E))
    return Float->Value;
  return std::nullopt;
}

std::optional<double> foldDoubles(const Expr *Operation,
                                  const LangOptions &Language) {
  const auto *Unary = dyn_cast<UnaryExpr>(Operation);
  const auto *Binary = dyn_cast<BinaryExpr>(Operation);
  assert((Unary || Binary) && "not an operator");
  if (Unary ? Unary->Op != UnaryOp::Neg : Binary->Op > BinaryOp::Div)
    return std::nullopt;
  std::optional<double> A = literalDouble(Unary ? Unary->Operand : Binary->LHS);
  std::optional<double> B = Unary ? A : literalDouble(Binary->RHS);
  if (!A || !B)
    return std::nullopt;
  std::optional<NumberValue> Result =
      foldNumbers(Unary ? Event::Unm : eventOf(Binary->Op),
                  NumberValue::ofFloat(*A), NumberValue::ofFloat(*B), Language);
  return Result ? std::optional(Result->asFloat()) : std::nullopt;
}

} // namespace luac
