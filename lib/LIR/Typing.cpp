#include "LIR/Typing.h"

#include "ABI/WholeNumbers.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

using namespace luac;
using namespace luac::lir;
using namespace luac::types;

static TypeSet typeOfLetter(char Letter) {
  switch (Letter) {
  case 'a':
  case 'v':
    return Any;
  case 'b':
    return Boolean;
  case 'n':
    return Number;
  case 'i':
  case 'G':
  case 'K':
  case 'U':
  case 'Y':
    return Integer;
  case 'd':
    return Float;
  case 's':
    return String;
  case 't':
  case 'R':
    return Table;
  case 'f':
    return types::Function;
  case 'p':
  case 'C':
    return Box;
  default:
    assert(Letter == 'x' && "not the letter of a type");
    return Any | Box;
  }
}

static bool mayBothBe(const Instr &I, TypeSet Types) {
  return I.Operands[0]->mayBe(Types) && I.Operands[1]->mayBe(Types);
}

/// A bound on an integer's magnitude, from the few operations that made it.
static double magnitudeOf(const Program &P, Value *V, unsigned Depth) {
  V = V->root();
  if (std::optional<int64_t> Known = P.integerOf(V))
    return std::abs(static_cast<double>(*Known));
  if (!V->Def || !V->is(Integer) || Depth == 0)
    return HUGE_VAL;
  const Instr &I = *V->Def;
  if (I.Is == Op::BitFunction)
    return 0x1p31;
  if (I.Is == Op::StringByte)
    return UINT8_MAX;
  if (I.Is != Op::Numeric && I.Is != Op::TryNumeric)
    return HUGE_VAL;
  double Right = magnitudeOf(P, I.Operands[1], Depth - 1);
  if (I.operation() == Event::Mod)
    return Right;
  double Left = magnitudeOf(P, I.Operands[0], Depth - 1);
  if (I.operation() == Event::Mul)
    return std::max(Left, 1.0) * std::max(Right, 1.0);
  return Left + Right;
}

/// A product may also be negative zero, unless a factor is positive.
static bool hasSmallResult(const Program &P, const Instr &I) {
  constexpr unsigned MaxDepth = 4;
  auto IsPositive = [&](Value *V) { return P.integerOf(V) > 0; };
  bool IsSum = I.operation() == Event::Add || I.operation() == Event::Sub;
  if (!IsSum &&
      (I.operation() != Event::Mul || llvm::none_of(I.Operands, IsPositive)))
    return false;
  double Left = magnitudeOf(P, I.Operands[0], MaxDepth),
         Right = magnitudeOf(P, I.Operands[1], MaxDepth);
  return (IsSum ? Left + Right : Left * Right) <= MaxWhole;
}

bool lir::staysWhole(const Program &P, const Instr &I) {
  auto RangeOf = [&](size_t N) {
    if (std::optional<int64_t> Known = P.integerOf(I.Operands[N]))
      return rt::IntegerRange::exactly(*Known);
    bool IsChecked =
        N == 1 && I.Is == Op::TryNumeric && rt::isFloorDivision(I.operation());
    return IsChecked ? rt::IntegerRange::positive() : rt::IntegerRange();
  };
  return rt::staysWhole(I.operation(), RangeOf(0), RangeOf(1)) ||
         hasSmallResult(P, I);
}

static TypeSet numericType(const Program &P, const Instr &I) {
  TypeSet Result =
      numericResult(I.operation(), I.Operands[0]->Type, I.Operands[1]->Type);
  bool MayOverflow = !P.language().HasIntegers && !I.has(Flag::StaysWhole) &&
                     !staysWhole(P, I);
  return MayOverflow ? Result | Float : Result;
}

TypeSet lir::unboxedType(const Value *V) {
  return V->isResultOf(Op::Box) ? V->Def->Operands[0]->Type : V->Type;
}

static TypeSet computedType(const Program &P, const Instr &I, size_t N) {
  auto AllAre = [&](TypeSet Types) {
    return llvm::all_of(I.Operands,
                        [&](Value *V) { return unboxedType(V).is(Types); });
  };
  if (I.has(Flag::AllResults) && N == 1)
    return Integer;
  switch (I.Is) {
  case Op::Box:
    return I.types();
  case Op::GetUpvalue:
    return P.Variables[I.get(attr::Variable)].capturedType();
  case Op::LoadBox:
  case Op::LoadStatic:
    return P.Variables[I.get(attr::Variable)].Type;
  case Op::Arithmetic:
    // A bitwise operator looks for a handler if a float is not whole.
    return AllAre(Number) && !rt::isBitwise(I.operation()) ? Number : Any;
  case Op::Concat:
    return AllAre(String | Number) ? String : Any;
  case Op::Call: {
    const lir::Function *Callee = P.functionOf(I.known());
    return N == 0 && Callee && Callee->returnsUnboxed() ? Callee->ResultType
                                                        : Any;
  }
  case Op::Adjust:
    return N < I.fixedOperands().size() ? unboxedType(I.Operands[N]) : Any;
  case Op::ForPrepare:
    return counterType(I.Operands[0]->Type, I.Operands[1]->Type,
                       I.Operands[2]->Type, P.language());
  case Op::ForStep:
  case Op::Absolute:
  case Op::Materialize:
    return I.Operands[0]->Type;
  case Op::Numeric:
  case Op::TryNumeric:
    return numericType(P, I);
  case Op::Select:
    return I.Operands[1]->Type | I.Operands[2]->Type;
  default:
    llvm_unreachable("the opcode's result has no rule");
  }
}

TypeSet lir::resultType(const Program &P, const Instr &I, size_t N) {
  char Letter = I.info().Results[N];
  if (Letter == '?')
    return computedType(P, I, N);
  if (Letter != '=')
    return typeOfLetter(Letter);
  TypeSet Wider = I.Operands[0]->Type;
  if (!(I.info().Attributes & attr::Types))
    return Wider;
  // Code after a contradiction never runs, and need only be well formed.
  return Wider.mayBe(I.types()) ? Wider & I.types() : I.types();
}

TypeSet lir::operandType(const Program &P, const lir::Function &F,
                         const Instr &I, size_t N) {
  if (I.Rest == Tail::Results && N + 1 == I.Operands.size())
    return Integer;
  bool IsFixed = N < I.fixedOperands().size();
  // The callee gets a table in its place.
  bool IsDelegate = I.has(Flag::Delegates) && N + 1 == I.Operands.size();
  switch (I.Is) {
  case Op::NewBox:
  case Op::StoreBox:
  case Op::StoreStatic:
    return N == 0 ? P.Variables[I.get(attr::Variable)].Type : Box;
  case Op::Closure:
    return P.Variables[P.Functions[I.get(attr::Function)].Upvalues[N]]
        .capturedType();
  case Op::Call:
  case Op::TailCall:
    if (const lir::Function *Callee = P.functionOf(I.known());
        Callee && Callee->IsTyped && IsFixed && !IsDelegate &&
        N - 1 < Callee->ParamTypes.size())
      return Callee->ParamTypes[N - 1];
    return Any;
  case Op::Return:
    return N == 0 && IsFixed && F.returnsUnboxed() ? F.ResultType : Any;
  case Op::Numeric:
  case Op::TryNumeric:
    return rt::isBitwise(I.operation()) ? Integer : Number;
  default:
    return typeOfLetter(I.info().Operands[N]);
  }
}

TypeSet lir::deepEqualityTypes(const Program &P, const Instr &I) {
  TypeSet Deep = String | Userdata | (P.Facts.HasMetatables ? Table : None);
  for (Value *V : I.Operands) {
    Deep = Deep & V->Type;
    if (auto Text = P.stringOf(V);
        Text && Text->size() <= rt::MaxInternedLength)
      return None;
  }
  return Deep;
}

bool lir::mayCompareFloats(const Instr &I) {
  return mayBothBe(I, Number) &&
         (I.Operands[0]->Type | I.Operands[1]->Type).mayBe(Float);
}

/// Whether the value may be an integer that no float equals.
static bool mayRound(const Program &P, const Value *V) {
  constexpr int64_t Exact = int64_t(1) << 53;
  std::optional<int64_t> Known = P.integerOf(V);
  return P.language().HasIntegers && V->mayBe(Integer) &&
         !(Known && *Known >= -Exact && *Known <= Exact);
}

bool lir::needsNoCheck(const Program &P, const Instr &I) {
  Value *A = I.Operands[0], *B = I.Operands[1];
  switch (I.Is) {
  case Op::Numeric:
  case Op::TryNumeric:
    if (!mayBothBe(I, Integer))
      return true;
    if (I.has(Flag::StaysWhole) && !staysWhole(P, I))
      return false;
    return !rt::isFloorDivision(I.operation()) ||
           P.integerOf(B).value_or(0) > 0;
  case Op::CompareNumbers:
  case Op::TryCompare:
    return !(mayRound(P, A) && B->mayBe(Float)) &&
           !(mayRound(P, B) && A->mayBe(Float));
  case Op::Identical:
  case Op::TryEqual:
    if (I.has(Flag::Raw))
      return A->is(Table) && B->is(Table);
    return deepEqualityTypes(P, I).empty() && !mayCompareFloats(I);
  default:
    llvm_unreachable("the opcode has no unchecked form");
  }
}

Instr lir::withoutCheck(const Instr &Checked) {
  Value *Operands[] = {Checked.Operands[0], Checked.Operands[1]};
  if (Checked.Is == Op::TryEqual)
    return Instr(Op::Identical, Operands);
  return Instr(Checked.Is == Op::TryNumeric ? Op::Numeric : Op::CompareNumbers,
               Operands, {Checked.operation()});
}

bool lir::needsBox(const Value *V, TypeSet To) {
  // A number of either kind is also held as a float, which others do not want.
  return !V->isConstant() && V->Type != To && !To.isSingle() &&
         (V->Type.isSingle() || V->Type == Number);
}
