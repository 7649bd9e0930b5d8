// Appends instructions to blocks, and blocks to a function.

#ifndef LUAC_LIR_BUILDER_H
#define LUAC_LIR_BUILDER_H

#include "LIR/Program.h"

namespace luac::lir {

class Builder {
public:
  Builder(Program &P, Function &F) : P(P), F(F) {}

  Value *constant(ConstantId Id) { return F.constant(P.Constants, Id); }
  Value *nil() { return constant(ConstantPool::NilId); }
  Value *integer(int64_t I) { return constant(P.Constants.integer(I)); }
  Value *boolean(bool Truth) {
    return constant(Truth ? ConstantPool::TrueId : ConstantPool::FalseId);
  }

  /// A block that runs as often as the current one, in the same version.
  Block *newBlock(std::string_view Name);
  /// Continues in B, which goes at the function's end unless it has a place.
  void enter(Block *B);

  /// Gives the instruction results of the types that its operands imply.
  /// NumResults is for an opcode that leaves their number open.
  Instr &emit(Instr New, size_t NumResults = 0);
  Value *value(Instr New) { return emit(std::move(New), 1).result(); }
  Value *value(Op Is, llvm::ArrayRef<Value *> Operands = {},
               std::initializer_list<AttrValue> Attributes = {}) {
    return value(Instr(Is, Operands, Attributes));
  }
  /// Continues where the guard succeeds. Returns its result, if it has one.
  Value *guard(Instr Guard, Edge Exit);
  void jump(Block *To, llvm::ArrayRef<Value *> Args = {});
  void branch(Value *Condition, Block *IfTrue, Block *IfFalse);
  /// V, which is proved to have one of those types.
  Value *assume(Value *V, TypeSet Types) {
    return V->is(Types) ? V : value(Op::Assume, V, {Types});
  }
  /// Appends an instruction that exists already.
  void append(Instr *I);

  /// Builds the function again in order. Rewrite is given each instruction, and
  /// returns false to keep it as it is.
  void rewrite(llvm::function_ref<bool(Instr &)> Rewrite);

  Program &P;
  Function &F;
  Block *Current = nullptr;
  /// For new instructions that have no site of their own.
  const Site *Where = nullptr;
};

/// The block where the arms of one operation meet again, each with its values.
class Join {
public:
  Join(Builder &B, std::string_view Name) : B(B), End(B.newBlock(Name)) {}

  /// Ends the current arm.
  void add(llvm::ArrayRef<Value *> Values);
  /// Continues in the block, whose parameters it returns.
  llvm::ArrayRef<Value *> finish();
  bool isReached() const { return IsReached; }

private:
  Builder &B;
  Block *End;
  bool IsReached = false;
};

} // namespace luac::lir

#endif // LUAC_LIR_BUILDER_H
