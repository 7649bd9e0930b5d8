#ifndef LUAC_META_STRINGARITHMETIC_H
#define LUAC_META_STRINGARITHMETIC_H

#include "operators/MetaLayer.h"

namespace luac::rt {

/// What an operator makes of numerals; nil if there is no answer. Null in a
/// dialect whose strings have handlers for that.
extern Value (*NumeralArithmetic)(Event Op, Value A, Value B);

/// Reports, through Raise, arithmetic on a string that is not a numeral.
inline void raiseStringArithmeticError(Event Op, Value A, Value B,
                                       void (*Raise)(const char *, ...)) {
  Raise("attempt to %s a '%s' with a '%s'", eventName(Op)->data() + 2,
        typeName(A.tag()), typeName(B.tag()));
}

} // namespace luac::rt

#endif // LUAC_META_STRINGARITHMETIC_H
