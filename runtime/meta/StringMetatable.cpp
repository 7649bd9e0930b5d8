// The metatable of strings. Arithmetic reaches the core's string coercion
// through its handlers, because programs can see them and replace them. In
// older dialects the operators convert strings themselves.

#include "execution/Native.h"
#include "meta/Metatable.h"
#include "meta/StringArithmetic.h"
#include "operators/RawOperators.h"

using namespace luac::rt;

Value (*luac::rt::NumeralArithmetic)(Event, Value, Value);

static Results stringArithmetic(Event Op, Args A) {
  Value Left = A[1], Right = Op == Event::Unm ? Left : A[2];
  if (Value Result = coercingArithmetic(Op, Left, Right); !Result.isNil())
    return Result;
  Value Handler = Right.isString() ? Value() : findHandler(Right, Op);
  if (Handler.isNil())
    raiseStringArithmeticError(Op, Left, Right, raiseLibraryError);
  return call(Handler, Left, Right).first();
}

static Results handle(Args A) {
  return stringArithmetic(static_cast<Event>(nativeUpvalues()[0].Bits), A);
}

Table *luac::rt::stringMethods() {
  static Table *Methods;
  if (Methods)
    return Methods;
  Methods = Table::create(0, Shape::MaxEmptyCapacity);
  Table *Metatable = Table::create(0, 9);
  Metatable->setString(eventName(Event::Index), Methods, /*IsComputed=*/false);
  attachMetatable(Value(Tag::String, 0), Metatable);
  return Methods;
}

/// For programs that may do arithmetic on a string, or look at its metatable.
LUAC_ENTRY void luac_open_coercion() {
  for (Event Op : {Event::Add, Event::Sub, Event::Mul, Event::Mod, Event::Pow,
                   Event::Div, Event::IDiv, Event::Unm}) {
    Value Code = Value::integer(static_cast<int64_t>(Op));
    typeMetatable(Tag::String)
        ->setString(eventName(Op), createNativeClosure<handle>({Code}),
                    /*IsComputed=*/false);
  }
}

/// Even two integer numerals give a float, unless the operator is bitwise.
LUAC_ENTRY void luac_open_numerals() {
  NumeralArithmetic = [](Event Op, Value A, Value B) {
    if (!A.isString() && !B.isString())
      return Value();
    A = toNumber(A);
    if (A.isInteger() && !isBitwise(Op))
      A = Value::number(A.asNumber());
    return coercingArithmetic(Op, A, B);
  };
}
