#include "core/Number.h"

#include "Basic/Numeral.h"
#include "core/String.h"

#include <charconv>
#include <cstdio>
#include <cstring>

using namespace luac::rt;

static size_t formatInteger(int64_t I, char *Buffer) {
  return std::to_chars(Buffer, Buffer + MaxNumberLength, I).ptr - Buffer;
}

/// Spells D as "%.14g" would, if it is a short decimal in the range that has no
/// exponent; otherwise returns zero. When Digits / 10^Places rounds to D, it is
/// within one part in 2^53 of D, and so is also D rounded to 14 digits.
static size_t formatShortDecimal(double D, char *Buffer) {
  double Magnitude = std::fabs(D), Scale = 1;
  if (!(Magnitude >= 1e-4))
    return 0;
  for (size_t Places = 0; Magnitude * Scale < 1e14; ++Places, Scale *= 10) {
    auto Digits = std::llrint(Magnitude * Scale);
    if (static_cast<double>(Digits) / Scale != Magnitude)
      continue;
    char Text[MaxNumberLength];
    char *End = Text + sizeof Text, *Begin = End;
    for (size_t I = 0; I < Places; ++I, Digits /= 10)
      *--Begin = static_cast<char>('0' + Digits % 10);
    if (Places == 0)
      *--Begin = '0';
    *--Begin = '.';
    do
      *--Begin = static_cast<char>('0' + Digits % 10);
    while (Digits /= 10);
    if (D < 0)
      *--Begin = '-';
    std::memcpy(Buffer, Begin, End - Begin);
    return End - Begin;
  }
  return 0;
}

static size_t formatFloat(double D, char *Buffer) {
  if (size_t Length = formatShortDecimal(D, Buffer))
    return Length;
  size_t Length = std::snprintf(Buffer, MaxNumberLength, "%.14g", D);
  // A float never reads as an integer.
  if (std::strspn(Buffer, "-0123456789") == Length) {
    Buffer[Length++] = '.';
    Buffer[Length++] = '0';
  }
  return Length;
}

size_t luac::rt::formatNumber(Value Number, char *Buffer) {
  return Number.isInteger() ? formatInteger(Number.asInteger(), Buffer)
                            : formatFloat(Number.asFloat(), Buffer);
}

String *luac::rt::numberToString(Value Number) {
  char Buffer[MaxNumberLength];
  return String::create({Buffer, formatNumber(Number, Buffer)});
}

Value luac::rt::parseNumber(std::string_view Text) {
  Numeral Parsed = parseNumeral(Text);
  if (Parsed.Kind == Numeral::Integer)
    return Value::integer(Parsed.Int);
  return Parsed.Kind == Numeral::Float ? Value::number(Parsed.Flt) : Value();
}

Value luac::rt::toNumber(Value V) {
  if (V.isNumber())
    return V;
  return V.isString() ? parseNumber(V.asString()->view()) : Value();
}
