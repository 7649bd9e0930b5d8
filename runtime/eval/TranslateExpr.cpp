// Expressions with one value.

#include "eval/Translator.h"
#include "execution/Dialect.h"
#include "operators/RawOperators.h"

#include <cmath>

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

/// A literal or a variable costs no instruction. Anything else is computed into
/// Dest, which is written last and so may be a local that E reads.
Source Translator::evaluate(const Expr *E, uint32_t Dest, Use How) {
  checkStack();
  // What the reference interpreter makes in a new register, it then moves.
  uint32_t MoveLine = How.IsAssigned ? How.Line : 0;
  switch (E = ignoreParens(E); E->Kind) {
  case ExprKind::Nil:
  case ExprKind::Paren:
    return {};
  case ExprKind::Bool:
    return Source::constant(Value::boolean(cast<BoolExpr>(E)->Value));
  case ExprKind::Integer:
    return Source::constant(Value::integer(cast<IntegerExpr>(E)->Value));
  case ExprKind::Float:
    return Source::constant(Value::number(cast<FloatExpr>(E)->Value));
  case ExprKind::String:
    return Source::string(cast<StringExpr>(E)->Value);
  case ExprKind::Name:
    if (!cast<NameExpr>(E)->IsGlobal) {
      Source Variable = variable(cast<NameExpr>(E)->Var);
      if (Variable.Kind == Source::InUpvalue)
        step(E->Line);
      return Variable;
    }
    [[fallthrough]];
  case ExprKind::Index:
    emitLoad(E, Dest);
    break;
  case ExprKind::Vararg:
    emitVarargs(E, Dest, 1);
    break;
  case ExprKind::VarargCount:
    emit(Unpack::countVarargs, Unpack{{}, Dest, varargs(), 1});
    break;
  case ExprKind::Call:
    emitCall(cast<CallExpr>(E), Dest);
    step(MoveLine);
    break;
  case ExprKind::Function: {
    const FunctionDecl *Inner = cast<FunctionExpr>(E)->Function;
    // In place, it has the move's line only if it has no real upvalues.
    bool IsInPlace = MoveLine && Dialect.MakesClosuresInPlace;
    bool HasUpvalues =
        Inner->Upvalues.size() > (Dialect.HasEnvVariable ? 0 : 1);
    emitClosure(Inner, Dest,
                IsInPlace && !HasUpvalues ? MoveLine : Inner->LastLine);
    if (!IsInPlace)
      step(MoveLine);
    break;
  }
  case ExprKind::Table:
    emitTable(cast<TableExpr>(E), Dest);
    step(MoveLine);
    break;
  case ExprKind::Unary:
    if (cast<UnaryExpr>(E)->Op != UnaryOp::Not)
      return evaluateUnary(cast<UnaryExpr>(E), Dest);
    emitBoolean(E, Dest, How.Line);
    break;
  case ExprKind::Binary:
    const auto *Binary = cast<BinaryExpr>(E);
    if (isArithmetic(Binary->Op))
      return evaluateArithmetic(Binary, Dest);
    if (isLogical(Binary->Op))
      return evaluateLogical(Binary, Dest, How);
    if (Binary->Op != BinaryOp::Concat) {
      emitBoolean(Binary, Dest, How.Line);
      break;
    }
    emitConcat(Binary, Dest);
    if (!Dialect.ConcatenatesInPlace)
      step(MoveLine);
  }
  return Source::at(Source::InRegister, Dest);
}

void Translator::evaluateInto(const Expr *E, uint32_t Dest, Use How) {
  Source From = evaluate(E, Dest, How);
  stepForCopy(From, NextRegister, Dest, How.Line);
  move(From, Dest);
}

/// Reserves a register if E needs one. The caller releases it.
Source Translator::operand(const Expr *E, Use How) {
  Source Result = evaluate(E, NextRegister, How);
  if (Result == Source::at(Source::InRegister, NextRegister))
    reserve();
  return Result;
}

/// For an operand that the reference interpreter must have in some register.
Source Translator::loadedOperand(const Expr *E) {
  Source Result = operand(E);
  if (Result.Kind == Source::Constant)
    step(E->UseLine);
  return Result;
}

//===--- Sources ----------------------------------------------------------===//

void Translator::move(Source From, uint32_t Dest) {
  switch (From.Kind) {
  case Source::InRegister:
    if (From.Index != Dest)
      emit(Move::run, Move{{}, Dest, From.Index});
    return;
  case Source::InBox:
    emit(Move::fromBox, Move{{}, Dest, From.Index});
    return;
  case Source::InUpvalue:
    emit(UpvalueAccess::load,
         UpvalueAccess{{}, Dest, static_cast<uint16_t>(From.Index)});
    return;
  case Source::Constant:
    auto &I = emit(LoadConstant::run, LoadConstant{{}, 0, Dest, From.Type});
    setConstant(I.Bits, From);
  }
}

void Translator::setConstant(uint64_t &Member, Source Constant) {
  if (Constant.Type == Tag::String)
    Out.linkString(&Member, Constant.text(), /*IsFieldName=*/false);
  else
    Member = Constant.Bits;
}

/// Reads it now, into a new register.
Source Translator::copy(Source From) {
  move(From, NextRegister);
  return Source::at(Source::InRegister, reserve());
}

/// A local that is not captured cannot change within an expression, so its own
/// register will do.
uint32_t Translator::toRegister(Source From) {
  return (From.Kind == Source::InRegister ? From : copy(From)).Index;
}

/// Unlike a local, an upvalue is read before the operands after it are.
void Translator::readIfUpvalue(Source &Operand) {
  if (Operand.Kind == Source::InUpvalue)
    Operand = copy(Operand);
}

Translator::Pair Translator::pair(Source Left, Source Right) {
  if (Right.isNumber())
    return {Right.Type == Tag::Integer ? Form::RegInt : Form::RegFloat,
            toRegister(Left), Right.Bits};
  Reg Second = toRegister(Right);
  if (Left.isNumber())
    return {Left.Type == Tag::Integer ? Form::IntReg : Form::FloatReg, Second,
            Left.Bits};
  return {Form::RegReg, toRegister(Left), Second.Units};
}

//===--- Operators --------------------------------------------------------===//

/// Nil unless the operation on these constants is sure to succeed. Subtracting
/// zero is left to its handler, which has a rule for it. Dividing by zero, and
/// making a float that is zero or NaN, are steps of the reference interpreter.
static Value fold(Event Op, Source Left, Source Right) {
  if (!Left.isNumber() || !Right.isNumber() ||
      ((isFloorDivision(Op) || Op == Event::Div || Op == Event::Sub) &&
       Right.Bits == 0))
    return {};
  Value Result = rawArithmetic(Op, Left.value(), Right.value());
  bool IsStep = Result.isFloat() && !(std::fabs(Result.asFloat()) > 0);
  return IsStep ? Value() : Result;
}

Source Translator::evaluateUnary(const UnaryExpr *E, uint32_t Dest) {
  Event Op = eventOf(E->Op);
  uint32_t Free = NextRegister;
  Source Operand = operand(E->Operand);
  if (Op != Event::Len)
    if (Value Folded = fold(Op, Operand, Operand); !Folded.isNil())
      return Source::constant(Folded);
  if (Operand.Kind == Source::Constant)
    step(E->Operand->UseLine);
  Offset Name = describe(E->Operand);
  emit(Unary::select(Op), Unary{{}, Dest, toRegister(Operand)},
       {E->Line, Op, Name, Name});
  NextRegister = Free;
  return Source::at(Source::InRegister, Dest);
}

Source Translator::evaluateArithmetic(const BinaryExpr *E, uint32_t Dest) {
  Event Op = eventOf(E->Op);
  uint32_t Free = NextRegister;
  Source Left = operand(E->LHS);
  readIfUpvalue(Left);
  Source Right = operand(E->RHS);
  if (Value Folded = fold(Op, Left, Right); !Folded.isNil())
    return Source::constant(Folded);
  // A constant may be the second operand, or change places with it.
  if (!Dialect.HasConstantOperands && Left.Kind == Source::Constant &&
      Op != Event::Add && Op != Event::Mul &&
      (!isBitwise(Op) || Op == Event::Shr))
    step(E->RHS->UseLine);
  // The handler that subtracts a constant integer adds its negation.
  if (Op == Event::Sub && Right.isNumber() && Right.Bits == 0 &&
      !subtractsZeroByAdding(E, Dialect))
    Right = copy(Right);
  Pair Both = pair(Left, Right);
  emit(Arithmetic::select(Op, Both.Kind),
       Arithmetic{{}, Dest, Both.First, Both.Other},
       {E->Line, Op, describe(E->LHS), describe(E->RHS)});
  NextRegister = Free;
  return Source::at(Source::InRegister, Dest);
}

void Translator::emitConcat(const BinaryExpr *E, uint32_t Dest) {
  uint32_t Free = NextRegister;
  List Pushed{Items.size()};
  forEachConcatPart(E, [this](const Expr *Part) { pushItem(Part); });
  Joined.clear();
  forEachConcatPart(E, [this](const Expr *Part) { describePart(Part); });
  emit(Concat::run, Concat{{}, Dest, sizeOf(Pushed)},
       {E->Line, Event::Concat, Out.Sites.addText(Joined)});
  emitItems(Pushed);
  NextRegister = Free;
}
