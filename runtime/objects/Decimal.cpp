// The digits wanted are those of D * 10^Places, rounded to an integer. That
// product is itself rounded, but while halves can be represented it cannot be
// carried past one. So the integer is right unless the product lands on a half.

#include "objects/Decimal.h"

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

using namespace luac::rt;

static constexpr unsigned MaxPlaces = 19;
static constexpr unsigned MaxPrecision = 15;

static constexpr auto PowersOfTen = [] {
  std::array<double, MaxPlaces + 1> Powers = {1};
  for (size_t I = 1; I < Powers.size(); ++I)
    Powers[I] = Powers[I - 1] * 10;
  return Powers;
}();

/// The result is negative if the rounding is in doubt.
static int64_t roundScaled(double Magnitude, unsigned Places) {
  double Scaled = Magnitude * PowersOfTen[Places];
  if (!(Scaled < 0x1p52))
    return -1;
  auto Whole = static_cast<int64_t>(Scaled);
  double Fraction = Scaled - static_cast<double>(Whole);
  return Fraction == 0.5 ? -1 : Whole + (Fraction > 0.5);
}

static size_t writeScaled(bool IsNegative, uint64_t Digits, unsigned Places,
                          char *Buffer) {
  char Text[MaxDecimalLength];
  char *End = Text + sizeof Text, *Begin = End;
  for (unsigned I = 0; I < Places; ++I, Digits /= 10)
    *--Begin = static_cast<char>('0' + Digits % 10);
  if (Places)
    *--Begin = '.';
  do
    *--Begin = static_cast<char>('0' + Digits % 10);
  while (Digits /= 10);
  if (IsNegative)
    *--Begin = '-';
  std::memcpy(Buffer, Begin, End - Begin);
  return End - Begin;
}

size_t luac::rt::tryFormatFixed(double D, unsigned Places, char *Buffer) {
  int64_t Digits = Places <= MaxPlaces ? roundScaled(std::fabs(D), Places) : -1;
  return Digits < 0 ? 0 : writeScaled(std::signbit(D), Digits, Places, Buffer);
}

template <unsigned Count>
static void dropZeros(int64_t &Digits, unsigned &Places) {
  constexpr auto Divisor = static_cast<int64_t>(PowersOfTen[Count]);
  if (Places >= Count && Digits % Divisor == 0) {
    Digits /= Divisor;
    Places -= Count;
  }
}

size_t luac::rt::tryFormatGeneral(double D, unsigned Precision, char *Buffer) {
  if (D == 0)
    return writeScaled(std::signbit(D), 0, 0, Buffer);
  double Magnitude = std::fabs(D);
  // Outside this range there is an exponent.
  if (Precision == 0 || Precision > MaxPrecision ||
      !(Magnitude >= 1e-4 && Magnitude < PowersOfTen[Precision] - 0.5))
    return 0;
  unsigned Places = Precision - 1;
  while (Magnitude >= PowersOfTen[Precision - Places])
    --Places;
  while (Magnitude * PowersOfTen[Places] < PowersOfTen[Precision - 1])
    ++Places;
  int64_t Digits = roundScaled(Magnitude, Places);
  if (Digits < 0)
    return 0;
  dropZeros<8>(Digits, Places);
  dropZeros<4>(Digits, Places);
  dropZeros<2>(Digits, Places);
  dropZeros<1>(Digits, Places);
  return writeScaled(D < 0, Digits, Places, Buffer);
}
