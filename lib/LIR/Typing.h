// LIR's type system. The builder gives results their types by these rules, and
// the verifier holds every instruction to them.

#ifndef LUAC_LIR_TYPING_H
#define LUAC_LIR_TYPING_H

#include "ABI/Arithmetic.h"
#include "LIR/Program.h"

namespace luac::lir {

/// The type of result N, given the types of the operands.
TypeSet resultType(const Program &P, const Instr &I, size_t N);

/// The type that operand N must be within. Where the value is stored or passed,
/// it is also the type whose representation it must take.
TypeSet operandType(const Program &P, const Function &F, const Instr &I,
                    size_t N);

/// In a dialect without integers, whether a numeric or a try_numeric is sure to
/// give a whole number for whole numbers.
bool staysWhole(const Program &P, const Instr &I);

/// Whether the operands' types rule out all that makes a try_numeric,
/// try_compare or try_equal exit, so that its unchecked form will do.
bool needsNoCheck(const Program &P, const Instr &I);
/// That form.
Instr withoutCheck(const Instr &Checked);

/// The types that both operands of an equality may have, and for which values
/// with different payloads may yet be equal. Numbers are left out.
TypeSet deepEqualityTypes(const Program &P, const Instr &I);

/// Whether the operands may be equal as numbers though not identical.
bool mayCompareFloats(const Instr &I);

/// V's type, or that of its operand if it is a `box`.
TypeSet unboxedType(const Value *V);

/// Whether a value has to be converted to be held as one of the wider type To.
bool needsBox(const Value *V, TypeSet To);

/// The types of an arithmetic or bitwise operator's result, given numbers.
inline TypeSet numericResult(Event Operator, TypeSet A, TypeSet B) {
  if (rt::isBitwise(Operator))
    return types::Integer;
  if (!rt::keepsIntegers(Operator))
    return types::Float;
  return (A & B & types::Integer) | ((A | B) & types::Float);
}

/// The types of a numeric `for`'s counter.
inline TypeSet counterType(TypeSet Start, TypeSet Limit, TypeSet Step,
                           const LangOptions &Language) {
  if (Start.is(types::Integer) && Step.is(types::Integer) &&
      (Language.HasIntegers || Limit.is(types::Integer)))
    return types::Integer;
  return (Start & Step & types::Integer) | types::Float;
}

} // namespace luac::lir

#endif // LUAC_LIR_TYPING_H
