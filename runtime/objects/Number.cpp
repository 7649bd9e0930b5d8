#include "objects/Number.h"

#include "Basic/CharInfo.h"
#include "Basic/Numeral.h"
#include "execution/Dialect.h"
#include "objects/Decimal.h"
#include "objects/String.h"

#include <algorithm>
#include <charconv>
#include <cstdio>

using namespace luac::rt;

static size_t formatInteger(int64_t I, char *Buffer) {
  return std::to_chars(Buffer, Buffer + MaxNumberLength, I).ptr - Buffer;
}

size_t luac::rt::formatBareFloat(double D, char *Buffer) {
  size_t Length = tryFormatGeneral(D, 14, Buffer);
  return Length ? Length : std::snprintf(Buffer, MaxNumberLength, "%.14g", D);
}

static size_t formatFloat(double D, char *Buffer) {
  size_t Length = formatBareFloat(D, Buffer);
  // A float never reads as an integer.
  if (std::all_of(Buffer, Buffer + Length,
                  [](char C) { return C == '-' || luac::isDigit(C); })) {
    Buffer[Length++] = '.';
    Buffer[Length++] = '0';
  }
  return Length;
}

size_t luac::rt::formatNumber(Value Number, char *Buffer) {
  // Longer whole numbers get an exponent.
  constexpr double FourteenDigits = 1e14;
  if (!Dialect.HasIntegers &&
      (Number.isFloat() || std::fabs(Number.asNumber()) >= FourteenDigits))
    return formatBareFloat(Number.asNumber(), Buffer);
  return Number.isInteger() ? formatInteger(Number.asInteger(), Buffer)
                            : formatFloat(Number.asFloat(), Buffer);
}

String *luac::rt::numberToString(Value Number) {
  char Buffer[MaxNumberLength];
  return String::create({Buffer, formatNumber(Number, Buffer)});
}

static Value valueOf(luac::Numeral Number) {
  if (Number.Kind == luac::Numeral::Integer)
    return Value::integer(Number.Int);
  return Number.Kind == luac::Numeral::Float ? Value::number(Number.Flt)
                                             : Value();
}

Value luac::rt::parseNumber(std::string_view Text) {
  return valueOf(Dialect.HasIntegers ? parseNumeral(Text)
                                     : parseDoubleNumeral(Text));
}

Value luac::rt::wholeOrFloat(double D) {
  return valueOf(luac::wholeOrFloat(D));
}

Value luac::rt::toNumber(Value V) {
  if (V.isNumber())
    return V;
  return V.isString() ? parseNumber(V.asString()->view()) : Value();
}
