#ifndef LUAC_META_STRINGARITHMETIC_H
#define LUAC_META_STRINGARITHMETIC_H

#include "core/Dialect.h"
#include "core/MetaLayer.h"
#include "core/RawOperators.h"

namespace luac::rt {

/// What an operator makes of numerals where strings have no handlers; nil if
/// there is no answer.
inline Value numeralArithmetic(Event Op, Value A, Value B) {
  if (Dialect.HasStringHandlers || (!A.isString() && !B.isString()))
    return {};
  A = toNumber(A);
  if (A.isInteger() && !isBitwise(Op))
    A = Value::number(A.asNumber());
  return rawArithmetic(Op, A, toNumber(B));
}

/// Reports, through Raise, arithmetic on a string that is not a numeral.
inline void raiseStringArithmeticError(Event Op, Value A, Value B,
                                       void (*Raise)(const char *, ...)) {
  Raise("attempt to %s a '%s' with a '%s'", eventName(Op)->data() + 2,
        typeName(A.tag()), typeName(B.tag()));
}

} // namespace luac::rt

#endif // LUAC_META_STRINGARITHMETIC_H
