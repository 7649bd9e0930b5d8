// Translates a function's LIR to LLVM IR, one instruction at a time. It decides
// nothing: every guard and every choice of form is in the LIR already.

#ifndef LUAC_CODEGEN_LOWER_LOWERING_H
#define LUAC_CODEGEN_LOWER_LOWERING_H

#include "CodeGen/CodeGenFunction.h"

namespace luac::codegen {

class Lowering {
public:
  explicit Lowering(CodeGenFunction &CGF);

  /// Starts at the builder's current block. The running closure is the first
  /// parameter.
  void run(llvm::ArrayRef<RValue> Params);

  // For the instruction being lowered.
  const lir::Instr &instr() const { return *Current; }
  RValue operand(size_t N) { return valueOf(Current->Operands[N]); }
  llvm::Value *integer(size_t N) { return B.integer(operand(N)); }
  llvm::Value *address(size_t N) { return B.address(operand(N)); }
  ValueList listFrom(size_t First);
  void setResult(RValue V, size_t N = 0);
  /// Whether it is worth more code to avoid a call.
  bool isFast() const { return Current->Parent->isFast(); }

  /// For a guard: takes the side exit unless Cond holds.
  void exitUnless(llvm::Value *Cond);
  /// The block for the current one to branch to, to take that edge.
  llvm::BasicBlock *edgeTo(size_t Successor);

  llvm::Constant *site();
  void setPosition() { CGF.setPosition(site()); }
  llvm::CallInst *callRuntime(Runtime Id, llvm::ArrayRef<RuntimeArg> Args);
  /// Uses the instruction's kept values, so that they are live up to here.
  void useKept();
  /// The global for the instruction's inline cache; null if it has none.
  llvm::Constant *cache();

  CodeGenFunction &CGF;
  CodeGenModule &CGM;
  const lir::Program &P;
  ValueBuilder &B;

private:
  struct Arrival {
    llvm::BasicBlock *From;
    llvm::SmallVector<RValue, 2> Args;
  };

  RValue valueOf(const lir::Value *V);
  void define(const lir::Value *V, RValue As);
  llvm::BasicBlock *blockFor(const lir::Block &Block);
  void enterBlock(const lir::Block &Block);
  void closeLoops();
  void lower(const lir::Instr &I);
  rt::SiteTable::Offset siteOffset(const lir::Site &Where);
  llvm::DILocation *locate(const lir::Site &Where, bool IsClosure);

  const lir::Function &F;
  const lir::Instr *Current = nullptr;
  bool HasStackObjects = false;
  /// By the numbers of values and of blocks.
  std::vector<RValue> Values;
  std::vector<llvm::BasicBlock *> Blocks;
  std::vector<llvm::SmallVector<Arrival, 2>> Arrivals;
  llvm::DenseMap<const lir::Site *, rt::SiteTable::Offset> Sites;
  llvm::DenseMap<uint32_t, llvm::Constant *> Caches;
  /// The values that carry the name of a Lua variable.
  llvm::SmallPtrSet<llvm::Value *, 16> Named;
};

// One function for each opcode, so that a missing one does not link. A guard's
// leaves the builder where it has succeeded.
#define OPCODE(ID, ...) void lower##ID(Lowering &L);
#include "LIR/Opcodes.def"

// What several of them share.

/// Zeroed memory, except for its first word.
llvm::Value *allocate(Lowering &L, size_t Size);
/// Whether the program has an object whose death it could see.
llvm::Value *watchesDeaths(ValueBuilder &B);
llvm::Value *shapeOf(ValueBuilder &B, llvm::Value *Table);
llvm::Value *slotAddress(ValueBuilder &B, llvm::Value *Table, uint32_t Slot);
/// The alias class of the cells for one key.
llvm::MDNode *fieldKind(CodeGenModule &CGM, lir::ConstantId Key);
llvm::Value *stringLength(ValueBuilder &B, llvm::Value *Text);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_LOWER_LOWERING_H
