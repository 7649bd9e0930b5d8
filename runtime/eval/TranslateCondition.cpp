// Conditions become branches, even where their value is wanted.

#include "Sema/ConstantFold.h"
#include "eval/Translator.h"
#include "execution/Dialect.h"

#include <cmath>

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

static const BinaryExpr *asLogical(const Expr *E) {
  const auto *Binary = dyn_cast<BinaryExpr>(E);
  return Binary && isLogical(Binary->Op) ? Binary : nullptr;
}

static const BinaryExpr *asComparison(const Expr *E) {
  const auto *Binary = dyn_cast<BinaryExpr>(E);
  return Binary && isComparison(Binary->Op) ? Binary : nullptr;
}

static const UnaryExpr *asNot(const Expr *E) {
  const auto *Unary = dyn_cast<UnaryExpr>(E);
  return Unary && Unary->Op == UnaryOp::Not ? Unary : nullptr;
}

/// The truth value of the left operand that short-circuits the right one.
static bool deciding(const BinaryExpr *Logical) {
  return Logical->Op == BinaryOp::Or;
}

/// Jumps if E's truth is Sense. Its last operand is tested on Line.
void Translator::branch(const Expr *E, bool Sense, Label &To, uint32_t Line) {
  checkStack();
  E = ignoreParens(E);
  if (const UnaryExpr *Not = asNot(E))
    return branch(Not->Operand, !Sense, To, Line);
  if (const BinaryExpr *Comparison = asComparison(E))
    return branchOnComparison(Comparison, Sense, To);
  if (const BinaryExpr *Logical = asLogical(E)) {
    Label Past;
    branch(Logical->LHS, deciding(Logical),
           deciding(Logical) == Sense ? To : Past, Logical->LHS->UseLine);
    branch(Logical->RHS, Sense, To, Line);
    return bind(Past);
  }
  uint32_t Free = NextRegister;
  if (Source V = operand(E); V.Kind != Source::Constant) {
    step(Line);
    aim(emit(Test::select(Sense, /*Copies=*/false),
             Test{{}, toRegister(V), {}}),
        To);
  } else if (V.value().isTruthy() == Sense) {
    step(Line);
    jump(To);
  }
  NextRegister = Free;
}

static bool isEqualOnlyToItself(Source V) {
  return V.Kind == Source::Constant &&
         (V.Type <= Tag::True || V.isShortString());
}

/// Compare's handlers convert a constant in order to compare it with a float.
static bool mayRoundAsFloat(Source V) {
  constexpr int64_t Exact = int64_t(1) << 53;
  int64_t Number = V.value().asInteger();
  return V.Type == Tag::Integer && (Number < -Exact || Number > Exact);
}

/// Whether the reference interpreter orders V with no step to load it.
static bool isImmediate(Source V) {
  return V.Kind != Source::Constant || Dialect.HasConstantOperands ||
         (V.isNumber() && std::fabs(V.value().asNumber()) <= INT8_MAX);
}

void Translator::branchOnComparison(const BinaryExpr *E, bool Sense,
                                    Label &To) {
  uint32_t Free = NextRegister;
  Event Op = eventOf(E->Op);
  Source Left = operand(E->LHS);
  readIfUpvalue(Left);
  if (Op != Event::Eq && !isImmediate(Left))
    step(E->LHS->UseLine);
  Source Right = operand(E->RHS);

  Sense ^= E->Op == BinaryOp::Ne;
  if (Op == Event::Eq ? isEqualOnlyToItself(Left) : swapsOperands(E->Op))
    std::swap(Left, Right);

  if (Op == Event::Eq && isEqualOnlyToItself(Right)) {
    step(E->Line);
    auto &I = emit(CompareIdentity::select(Sense),
                   CompareIdentity{{}, 0, toRegister(Left), Right.Type});
    setConstant(I.Bits, Right);
    aim(I, To);
  } else {
    for (Source *Side : {&Left, &Right})
      if (mayRoundAsFloat(*Side))
        *Side = copy(*Side);
    Pair Both = pair(Left, Right);
    aim(emit(Compare::select(Op, Both.Kind, Sense),
             Compare{{}, Both.Other, Both.First}, {E->Line, Op}),
        To);
  }
  NextRegister = Free;
}

/// If E's truth is Sense, puts its value in Dest and jumps. Returns whether
/// that may be a boolean made for the purpose, which is a step on UseLine.
bool Translator::branchWithValue(const Expr *E, bool Sense, uint32_t Dest,
                                 Label &To, uint32_t TestLine,
                                 uint32_t UseLine) {
  checkStack();
  E = ignoreParens(E);
  Label Past;
  uint32_t Free = NextRegister;
  bool MakesBoolean = false;
  if (const BinaryExpr *Logical = asLogical(E)) {
    const Expr *Left = Logical->LHS;
    if (deciding(Logical) == Sense)
      MakesBoolean =
          branchWithValue(Left, Sense, Dest, To, Left->UseLine, UseLine);
    else
      branch(Left, !Sense, Past, Left->UseLine);
    MakesBoolean |=
        branchWithValue(Logical->RHS, Sense, Dest, To, TestLine, UseLine);
  } else if (asComparison(E) || asNot(E)) {
    MakesBoolean = true;
    branch(E, !Sense, Past, TestLine);
    step(UseLine);
    move(Source::constant(Value::boolean(Sense)), Dest);
    jump(To);
  } else if (Source V = operand(E); V.Kind != Source::Constant) {
    step(TestLine);
    aim(emit(Test::select(Sense, /*Copies=*/true),
             Test{{}, toRegister(V), Dest}),
        To);
  } else if (V.value().isTruthy() == Sense) {
    step(TestLine);
    move(V, Dest);
    jump(To);
  }
  NextRegister = Free;
  bind(Past);
  return MakesBoolean;
}

Source Translator::evaluateLogical(const BinaryExpr *E, uint32_t Dest,
                                   Use How) {
  Label End;
  bool MakesBoolean = branchWithValue(E->LHS, deciding(E), Dest, End,
                                      E->LHS->UseLine, How.Line);
  // `true and x` is just x, which may be read late.
  if (End.LastJump == None)
    return evaluate(E->RHS, Dest, How);
  evaluateInto(E->RHS, Dest, How);
  // The reference interpreter makes its booleans last, and jumps over them.
  if (MakesBoolean)
    step(How.Line);
  bind(End);
  return Source::at(Source::InRegister, Dest);
}

/// E is a comparison or a `not`.
void Translator::emitBoolean(const Expr *E, uint32_t Dest, uint32_t UseLine) {
  // A plain `not` is one step, which waits for nothing.
  if (const UnaryExpr *Not = asNot(E))
    if (const Expr *Inner = ignoreParens(Not->Operand);
        !asLogical(Inner) && !asComparison(Inner) &&
        !foldConstant(Inner, Dialect))
      UseLine = Not->Operand->UseLine;
  Label End;
  branchWithValue(E, true, Dest, End, UseLine, UseLine);
  step(UseLine);
  move(Source::constant(Value::boolean(false)), Dest);
  bind(End);
}
