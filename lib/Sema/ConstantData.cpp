#include "Sema/ConstantData.h"

#include "ABI/Arithmetic.h"
#include "ABI/Layout.h"

#include <bit>

using namespace luac;
using rt::DataCode;

namespace {

class Encoder {
public:
  /// Fails at the first part of E that is not constant.
  bool encode(const Expr *E) {
    ++NumValues;
    E = ignoreParens(E);
    const auto *Minus = dyn_cast<UnaryExpr>(E);
    bool IsNegated = Minus && Minus->Op == UnaryOp::Neg;
    if (IsNegated)
      E = Minus->Operand;
    if (const auto *I = dyn_cast<IntegerExpr>(E))
      putInteger(IsNegated ? rt::wrappingNegate(I->Value) : I->Value);
    else if (const auto *D = dyn_cast<FloatExpr>(E))
      putFloat(IsNegated ? -D->Value : D->Value);
    else
      return !IsNegated && encodeNonNumber(E);
    return true;
  }

  std::string Data;
  size_t NumValues = 0;

private:
  bool encodeNonNumber(const Expr *E) {
    if (const auto *Table = dyn_cast<TableExpr>(E))
      return encodeTable(Table);
    if (const auto *Text = dyn_cast<StringExpr>(E)) {
      put(DataCode::String);
      putCount(Text->Value.size());
      Data += Text->Value;
    } else if (const auto *Flag = dyn_cast<BoolExpr>(E)) {
      put(Flag->Value ? DataCode::True : DataCode::False);
    } else if (isa<NilExpr>(E)) {
      put(DataCode::Nil);
    } else {
      return false;
    }
    return true;
  }

  bool encodeTable(const TableExpr *E) {
    size_t Positional = 0;
    for (const TableField &Field : E->Fields)
      Positional += !Field.Key;
    put(DataCode::Table);
    putCount(Positional);
    putCount(E->Fields.size() - Positional);
    for (const TableField &Field : E->Fields)
      if (!Field.Key && !encode(Field.Value))
        return false;
    for (const TableField &Field : E->Fields) {
      if (!Field.Key)
        continue;
      // A nil key is an error, and a number may collide with a position.
      if (isa<NilExpr>(ignoreParens(Field.Key)) ||
          (Positional && !isa<StringExpr>(Field.Key)))
        return false;
      if (!encode(Field.Key) || !encode(Field.Value))
        return false;
    }
    return true;
  }

  void put(DataCode Code) { Data += static_cast<char>(Code); }

  void putCount(uint64_t Count) {
    for (; Count >= 0x80; Count >>= 7)
      Data += static_cast<char>(Count | 0x80);
    Data += static_cast<char>(Count);
  }

  void putInteger(int64_t I) {
    put(DataCode::Integer);
    putCount(static_cast<uint64_t>(I) << 1 ^ static_cast<uint64_t>(I >> 63));
  }

  void putFloat(double D) {
    put(DataCode::Float);
    for (unsigned Shift = 0; Shift < 64; Shift += 8)
      Data += static_cast<char>(std::bit_cast<uint64_t>(D) >> Shift);
  }
};

} // namespace

std::string luac::encodeConstantTable(const TableExpr *E, size_t MinValues) {
  Encoder Out;
  if (!Out.encode(E) || Out.NumValues <= MinValues)
    return {};
  return std::move(Out.Data);
}
