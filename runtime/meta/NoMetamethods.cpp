// The layer for -fno-metamethods. Strings still convert to numbers, strings and
// files still have their methods, and anything else is an error.

#include "meta/Metatable.h"
#include "meta/StringArithmetic.h"
#include "objects/CacheValidity.h"
#include "operators/Operators.h"

using namespace luac::rt;

static Value plainArithmetic(Event Op, Value A, Value B) {
  if (NumeralArithmetic)
    if (Value Result = NumeralArithmetic(Op, A, B); !Result.isNil())
      return Result;
  if (NumeralArithmetic || isBitwise(Op) || (!A.isString() && !B.isString()))
    raiseArithmeticError(Op, A, B);
  Value Result = coercingArithmetic(Op, A, B);
  if (Result.isNil())
    raiseStringArithmeticError(Op, A, B, raiseRuntimeError);
  return Result;
}

static Value plainConcat(Value A, Value B, size_t Position) {
  raiseConcatError(A, B, Position);
}

static Value plainLength(Value V) {
  if (!V.isTable())
    raiseTypeError("get length of", V, Operand::First);
  return Value::integer(V.asTable()->length());
}

static bool plainEqual(Value, Value) { return false; }

static bool plainCompare(Event, Value A, Value B) { raiseCompareError(A, B); }

static Value plainIndex(Value Object, Value Key) {
  if (Object.isTable())
    return {};
  if (Object.isString())
    return stringMethods()->get(Key);
  if (Object.isUserdata())
    if (Value Methods = findHandler(Object, Event::Index); Methods.isTable())
      return Methods.asTable()->get(Key);
  raiseTypeError("index", Object, Operand::First);
}

static void plainNewIndex(Value Object, Value Key, Value V, bool) {
  if (!Object.isTable())
    raiseTypeError("index", Object, Operand::First);
  Object.asTable()->set(Key, V);
}

/// No table has a metatable, so the question is about strings.
static Inheritance plainInherit(Table *, String *Key) {
  Table *Methods = stringMethods();
  consult(Methods, Key);
  return {true, Methods->findString(Key)};
}

static Closure *plainResolveCallee(Value Callee) { raiseCallError(Callee); }

extern "C" const MetaLayer luac_no_metamethods = {
    plainArithmetic,    plainConcat, plainLength,   plainEqual,
    plainCompare,       plainIndex,  plainNewIndex, plainInherit,
    plainResolveCallee, false};
