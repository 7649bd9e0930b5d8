#include "Sema/ConstantFold.h"

#include <cmath>
#include <vector>

namespace luac {

using Folded = std::optional<FoldedValue>;

static FoldedValue makeBool(bool Value) {
  return {.Kind = ExprKind::Bool, .Int = Value ? 1 : 0};
}

static FoldedValue makeInteger(uint64_t Bits) {
  return {.Kind = ExprKind::Integer, .Int = static_cast<int64_t>(Bits)};
}

/// lua5.4 leaves an operation that gives NaN or either zero to run time.
static Folded floatResult(double Value) {
  if (Value == 0 || std::isnan(Value))
    return std::nullopt;
  return FoldedValue{.Kind = ExprKind::Float, .Flt = Value};
}

static bool isNumber(const FoldedValue &Value) {
  return Value.Kind == ExprKind::Integer || Value.Kind == ExprKind::Float;
}

static double toFloat(const FoldedValue &Number) {
  return Number.Kind == ExprKind::Float ? Number.Flt
                                        : static_cast<double>(Number.Int);
}

static std::optional<int64_t> toInteger(const FoldedValue &Number) {
  if (Number.Kind == ExprKind::Integer)
    return Number.Int;
  double Value = Number.Flt;
  if (Value != std::floor(Value) || Value < -0x1p63 || Value >= 0x1p63)
    return std::nullopt;
  return static_cast<int64_t>(Value);
}

static Folded foldBitwise(BinaryOp Op, const FoldedValue &LHS,
                          const FoldedValue &RHS) {
  std::optional<uint64_t> A = toInteger(LHS);
  std::optional<uint64_t> B = toInteger(RHS);
  if (!A || !B)
    return std::nullopt;
  if (Op == BinaryOp::BAnd)
    return makeInteger(*A & *B);
  if (Op == BinaryOp::BOr)
    return makeInteger(*A | *B);
  if (Op == BinaryOp::BXor)
    return makeInteger(*A ^ *B);
  // A negative count shifts the other way.
  uint64_t Left = Op == BinaryOp::Shl ? *B : 0 - *B;
  if (Left < 64)
    return makeInteger(*A << Left);
  return makeInteger(0 - Left < 64 ? *A >> (0 - Left) : 0);
}

/// B is not zero if it divides.
static FoldedValue foldIntegers(BinaryOp Op, int64_t A, int64_t B) {
  auto BitsA = static_cast<uint64_t>(A);
  auto BitsB = static_cast<uint64_t>(B);
  if (Op == BinaryOp::Add)
    return makeInteger(BitsA + BitsB);
  if (Op == BinaryOp::Sub)
    return makeInteger(BitsA - BitsB);
  if (Op == BinaryOp::Mul)
    return makeInteger(BitsA * BitsB);
  // Dividing the smallest integer by -1 would trap.
  uint64_t Quotient = B == -1 ? 0 - BitsA : static_cast<uint64_t>(A / B);
  if (Quotient * BitsB != BitsA && (A < 0) != (B < 0))
    --Quotient;
  return makeInteger(Op == BinaryOp::IDiv ? Quotient
                                          : BitsA - (Quotient * BitsB));
}

static double foldFloats(BinaryOp Op, double A, double B) {
  switch (Op) {
  case BinaryOp::Add:
    return A + B;
  case BinaryOp::Sub:
    return A - B;
  case BinaryOp::Mul:
    return A * B;
  case BinaryOp::Div:
    return A / B;
  case BinaryOp::IDiv:
    return std::floor(A / B);
  case BinaryOp::Pow:
    return B == 2 ? A * A : std::pow(A, B);
  default:
    double Remainder = std::fmod(A, B);
    bool HasWrongSign = Remainder != 0 && (Remainder < 0) != (B < 0);
    return HasWrongSign ? Remainder + B : Remainder;
  }
}

static Folded foldNumbers(BinaryOp Op, const FoldedValue &LHS,
                          const FoldedValue &RHS) {
  using enum BinaryOp;
  if (Op >= BAnd && Op <= Shr)
    return foldBitwise(Op, LHS, RHS);
  if ((Op == Div || Op == IDiv || Op == Mod) && toFloat(RHS) == 0)
    return std::nullopt;
  if (Op != Div && Op != Pow && LHS.Kind == ExprKind::Integer &&
      RHS.Kind == ExprKind::Integer)
    return foldIntegers(Op, LHS.Int, RHS.Int);
  return floatResult(foldFloats(Op, toFloat(LHS), toFloat(RHS)));
}

static Folded foldOperator(const BinaryExpr *Binary, const FoldedValue &LHS) {
  BinaryOp Op = Binary->Op;
  if (Op >= BinaryOp::Concat && Op <= BinaryOp::Ge)
    return std::nullopt;
  // `true and 1` folds, but `false and 1` does not.
  if (Op == BinaryOp::And || Op == BinaryOp::Or)
    return LHS.isTruthy() == (Op == BinaryOp::And) ? foldConstant(Binary->RHS)
                                                   : std::nullopt;
  Folded RHS = foldConstant(Binary->RHS);
  if (!RHS || !isNumber(LHS) || !isNumber(*RHS))
    return std::nullopt;
  return foldNumbers(Op, LHS, *RHS);
}

/// Loops over `1 + 2 + 3`, whose length no limit on nesting bounds, because
/// `load` may have little stack.
static Folded foldBinary(const Expr *E) {
  std::vector<const BinaryExpr *> Chain;
  for (; isa<BinaryExpr>(E); E = Chain.back()->LHS)
    Chain.push_back(cast<BinaryExpr>(E));
  Folded Value = foldConstant(E);
  for (; Value && !Chain.empty(); Chain.pop_back())
    Value = foldOperator(Chain.back(), *Value);
  return Value;
}

static Folded foldUnary(const UnaryExpr *Unary) {
  Folded Operand = foldConstant(Unary->Operand);
  if (!Operand || Unary->Op == UnaryOp::Len)
    return std::nullopt;
  if (Unary->Op == UnaryOp::Not)
    return makeBool(!Operand->isTruthy());
  if (!isNumber(*Operand))
    return std::nullopt;
  return foldNumbers(Unary->Op == UnaryOp::Neg ? BinaryOp::Mul : BinaryOp::BXor,
                     *Operand, makeInteger(-1));
}

Folded foldConstant(const Expr *E) {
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
    return foldConstant(Name->Var->Constant);
  }
  case ExprKind::Unary:
    return foldUnary(cast<UnaryExpr>(E));
  case ExprKind::Binary:
    return foldBinary(E);
  default:
    return std::nullopt;
  }
}

bool isAlways(bool Truth, const Expr *E) {
  E = ignoreParens(E);
  if (const auto *Unary = dyn_cast<UnaryExpr>(E))
    if (Unary->Op == UnaryOp::Not)
      return isAlways(!Truth, Unary->Operand);
  if (const auto *Binary = dyn_cast<BinaryExpr>(E)) {
    if (Binary->Op == (Truth ? BinaryOp::Or : BinaryOp::And))
      return isAlways(Truth, Binary->RHS);
    if (Binary->Op == (Truth ? BinaryOp::And : BinaryOp::Or))
      return isAlways(Truth, Binary->RHS) && isAlways(Truth, Binary->LHS);
  }
  std::optional<FoldedValue> Value = foldConstant(E);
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
  return Literal;
}

const Expr *foldToLiteral(const Expr *E, Arena &Nodes) {
  Folded Value = foldConstant(E);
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

std::optional<double> foldDoubles(const Expr *Operation) {
  if (const auto *Unary = dyn_cast<UnaryExpr>(Operation)) {
    std::optional<double> A = literalDouble(Unary->Operand);
    return A && Unary->Op == UnaryOp::Neg ? std::optional(-*A) : std::nullopt;
  }
  const auto *Binary = cast<BinaryExpr>(Operation);
  BinaryOp Op = Binary->Op;
  std::optional<double> A = literalDouble(Binary->LHS);
  std::optional<double> B = literalDouble(Binary->RHS);
  if (!A || !B || Op > BinaryOp::Div ||
      ((Op == BinaryOp::Div || Op == BinaryOp::Mod) && *B == 0))
    return std::nullopt;
  double Result = Op == BinaryOp::Mod   ? *A - (std::floor(*A / *B) * *B)
                  : Op == BinaryOp::Pow ? std::pow(*A, *B)
                                        : foldFloats(Op, *A, *B);
  return std::isnan(Result) ? std::nullopt : std::optional(Result);
}

} // namespace luac
