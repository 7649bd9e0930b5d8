// Lua values as SSA values, and an IRBuilder that knows the runtime's objects.

#ifndef LUAC_CODEGEN_VALUEBUILDER_H
#define LUAC_CODEGEN_VALUEBUILDER_H

#include "CodeGen/CodeGenModule.h"

#include "llvm/IR/IRBuilder.h"

/// Names a member of one of Layout.h's objects, for loadMember and storeMember.
#define LUAC_MEMBER(TYPE, MEMBER)                                              \
  (::luac::codegen::Member{                                                    \
      offsetof(::luac::rt::TYPE##Layout<uint32_t>, MEMBER),                    \
      offsetof(::luac::rt::TYPE##Layout<uint64_t>, MEMBER),                    \
      #TYPE "." #MEMBER})

namespace luac::codegen {

struct Member {
  size_t Offset32, Offset64;
  const char *Name;
};

/// A Lua value. Learning more about it narrows Types and changes nothing else,
/// so that two paths can tell that they still hold the same value.
struct RValue {
  /// None for a value that is not defined yet.
  TypeSet Types;
  /// Present unless the value was made with a single type, or from a Truth.
  llvm::Value *TagValue = nullptr;
  /// The payload; but if there is a Number, only that of an integer.
  llvm::Value *Bits = nullptr;
  /// A float, or either kind of number converted to one. A sum that starts at 0
  /// and gains floats can then stay in a float register.
  llvm::Value *Number = nullptr;
  /// For a boolean, the i1 that it was made from.
  llvm::Value *Truth = nullptr;

  explicit operator bool() const { return !Types.empty(); }
  bool is(TypeSet Set) const { return Types.is(Set); }
  bool mayBe(TypeSet Set) const { return Types.mayBe(Set); }
  /// The value, given that it has one of those types.
  RValue narrowed(TypeSet To) const;

  static RValue ofInteger(llvm::Value *I) {
    return {types::Integer, nullptr, I};
  }
  static RValue ofFloat(llvm::Value *D) {
    return {types::Float, nullptr, nullptr, D};
  }
};

inline bool isPositiveConstant(llvm::Value *V) {
  auto *Known = llvm::dyn_cast<llvm::ConstantInt>(V);
  return Known && Known->getValue().isStrictlyPositive();
}

class ValueBuilder : public llvm::IRBuilder<> {
public:
  ValueBuilder(CodeGenModule &CGM, llvm::Function *Fn)
      : IRBuilder(CGM.Context), CGM(CGM), Fn(Fn) {}

  // Control flow.
  llvm::BasicBlock *newBlock(const llvm::Twine &Name);
  /// Continues in Block, which moves to the end of the function.
  void enter(llvm::BasicBlock *Block);
  void branchLikely(llvm::Value *Cond, llvm::BasicBlock *Likely,
                    llvm::BasicBlock *Unlikely);
  void emitTrap() {
    CreateIntrinsic(getVoidTy(), llvm::Intrinsic::trap, {});
    CreateUnreachable();
  }
  llvm::Value *both(llvm::Value *A, llvm::Value *B);
  llvm::Value *either(llvm::Value *A, llvm::Value *B);
  /// Whether an integer's magnitude is at most Bound.
  llvm::Value *isWithin(llvm::Value *I, uint64_t Bound) {
    return CreateICmpULE(CreateAdd(I, getInt64(Bound)), getInt64(2 * Bound));
  }

  // Making values.
  RValue constant(lir::ConstantId Id);
  RValue nil() { return constant(lir::ConstantPool::NilId); }
  RValue ofBoolean(llvm::Value *Truth);
  RValue ofObject(Tag Type, llvm::Value *Address);
  /// The value in a Value, or the first in a Results.
  RValue ofPair(llvm::Value *Pair);
  RValue select(llvm::Value *Cond, RValue IfTrue, RValue IfFalse);

  // Taking them apart.
  llvm::Value *tag(Tag Type) { return getInt8(static_cast<uint8_t>(Type)); }
  llvm::Value *tag(RValue V);
  llvm::Value *bits(RValue V);
  llvm::Value *integer(RValue V);
  /// Either kind of number, as a double.
  llvm::Value *number(RValue V);
  llvm::Value *address(RValue V);
  llvm::Value *hasType(RValue V, TypeSet Types);
  llvm::Value *isTruthy(RValue V);

  /// The parts of a value of these types, as a phi or a typed function has it.
  llvm::SmallVector<llvm::Value *, 3> split(RValue V, TypeSet As, bool ForPhi);
  RValue assemble(llvm::ArrayRef<llvm::Value *> Parts, TypeSet As);
  /// If it HasFloat, a number of either kind is also held as a float.
  RValue newPhi(TypeSet Types, bool HasFloat);
  /// Any conversion goes at the end of From.
  void addIncoming(RValue Phi, RValue V, llvm::BasicBlock *From);

  // Memory.
  llvm::Value *offsetBy(llvm::Value *Base, uint64_t Offset);
  llvm::Value *loadAs(llvm::Type *Ty, llvm::Value *Address, llvm::MDNode *Kind,
                      const llvm::Twine &Name = "");
  void storeAs(llvm::Value *V, llvm::Value *Address, llvm::MDNode *Kind);
  llvm::Value *loadMember(llvm::Type *Ty, llvm::Value *Object, Member Which);
  void storeMember(llvm::Value *V, llvm::Value *Object, Member Which);
  /// The tag is neither read nor written if Types says what it is.
  RValue loadCell(llvm::Value *Cell, llvm::MDNode *Kind,
                  TypeSet Types = types::Any);
  void storeCell(RValue V, llvm::Value *Cell, llvm::MDNode *Kind,
                 TypeSet Types = types::Any);
  /// An element of an array of rt::Value.
  RValue loadValue(llvm::Value *Array, llvm::Value *Index);
  void storeValue(RValue V, llvm::Value *Array, uint64_t Index);

  CodeGenModule &CGM;
  llvm::Function *const Fn;
};

/// Where the arms of one operation meet again, each with a value.
class Join {
public:
  Join(ValueBuilder &B, const llvm::Twine &Name)
      : B(B), End(B.newBlock(Name)) {}

  /// Ends the current arm.
  void add(llvm::ArrayRef<RValue> Values = {});
  /// Ends it if Cond holds, and otherwise goes on in a new one.
  void addIf(llvm::Value *Cond, llvm::ArrayRef<RValue> Values,
             const llvm::Twine &Otherwise, bool IsLikely = false);
  void addIfLikely(llvm::Value *Cond, llvm::ArrayRef<RValue> Values,
                   const llvm::Twine &Otherwise) {
    addIf(Cond, Values, Otherwise, /*IsLikely=*/true);
  }
  llvm::SmallVector<RValue, 1> finish();

private:
  ValueBuilder &B;
  llvm::BasicBlock *End;
  llvm::SmallVector<llvm::BasicBlock *, 3> Arms;
  llvm::SmallVector<llvm::SmallVector<RValue, 1>, 3> ArmValues;
};

/// One value for Values, which come from the predecessors From of the block
/// that B is at the start of.
RValue mergeValues(ValueBuilder &B, llvm::ArrayRef<RValue> Values,
                   llvm::ArrayRef<llvm::BasicBlock *> From,
                   bool HasFloat = true);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_VALUEBUILDER_H
