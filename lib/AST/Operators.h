// The operations that the syntax tree's operators stand for.

#ifndef LUAC_AST_OPERATORS_H
#define LUAC_AST_OPERATORS_H

#include "ABI/Site.h"
#include "AST/AST.h"

#include <cassert>

namespace luac {

/// Whether it is an arithmetic or a bitwise operator.
constexpr bool isArithmetic(BinaryOp Op) { return Op <= BinaryOp::Shr; }

constexpr bool isComparison(BinaryOp Op) {
  return Op >= BinaryOp::Eq && Op <= BinaryOp::Ge;
}

constexpr bool isLogical(BinaryOp Op) {
  return Op == BinaryOp::And || Op == BinaryOp::Or;
}

/// `a > b` is `b < a`, and `a >= b` is `b <= a`, once both are evaluated.
constexpr bool swapsOperands(BinaryOp Op) {
  return Op == BinaryOp::Gt || Op == BinaryOp::Ge;
}

/// For `~=` it is Eq, whose result the caller inverts.
constexpr rt::Event eventOf(BinaryOp Op) {
  static_assert(unsigned(BinaryOp::Shr) == unsigned(rt::Event::Shr));
  switch (Op) {
  case BinaryOp::Concat:
    return rt::Event::Concat;
  case BinaryOp::Eq:
  case BinaryOp::Ne:
    return rt::Event::Eq;
  case BinaryOp::Lt:
  case BinaryOp::Gt:
    return rt::Event::Lt;
  case BinaryOp::Le:
  case BinaryOp::Ge:
    return rt::Event::Le;
  default:
    assert(isArithmetic(Op) && "`and` and `or` are control flow");
    return static_cast<rt::Event>(Op);
  }
}

constexpr rt::Event eventOf(UnaryOp Op) {
  assert(Op != UnaryOp::Not && "`not` has no handler");
  return Op == UnaryOp::Neg   ? rt::Event::Unm
         : Op == UnaryOp::Len ? rt::Event::Len
                              : rt::Event::BNot;
}

} // namespace luac

#endif // LUAC_AST_OPERATORS_H
