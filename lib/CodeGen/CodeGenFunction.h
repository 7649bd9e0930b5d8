// One LLVM function: its parameters, its frame and its ways out. Its code comes
// from Lower/.

#ifndef LUAC_CODEGEN_CODEGENFUNCTION_H
#define LUAC_CODEGEN_CODEGENFUNCTION_H

#include "CodeGen/ValueBuilder.h"

namespace luac::codegen {

/// Arguments or results.
struct ValueList {
  llvm::SmallVector<RValue, 4> Fixed = {};
  lir::Tail Rest = lir::Tail::None;
  /// For Tail::Results, the first of them and their count.
  RValue First = {};
  llvm::Value *Count = nullptr;
};

/// An argument of a runtime function.
struct RuntimeArg {
  RuntimeArg(llvm::Value *Plain) : Plain(Plain) {}
  RuntimeArg(RValue Lua) : Lua(Lua) {}

  llvm::Value *Plain = nullptr;
  RValue Lua = {};
};

class CodeGenFunction {
public:
  CodeGenFunction(CodeGenModule &CGM, lir::FunctionId Id);
  void emit();

  /// The caller has set the position, if the function needs one.
  llvm::CallInst *callRuntime(Runtime Id, llvm::ArrayRef<RuntimeArg> Args);
  /// Makes sure that the function has a frame.
  llvm::Value *frame();
  llvm::Value *frameSlot(uint32_t Slot);
  llvm::AllocaInst *newLocal(size_t Size, const llvm::Twine &Name);
  void setPosition(llvm::Constant *Site);
  /// Room for an array of values, until the next use.
  llvm::Value *scratch(size_t Count);
  /// If the function is watchful, clears values in its frame that are dead.
  void wipe(llvm::Value *Cells, size_t Count);
  llvm::Value *transfer() {
    return B.loadAs(CGM.Pointer, CGM.runtimeData("transfer"),
                    CGM.aliasTag("constant"), "transfer");
  }

  // ValueLists.cpp
  /// Nil past the end.
  RValue element(const ValueList &List, size_t N);
  RValue vararg(llvm::Value *N);
  ValueList unpack(llvm::Value *Results);
  /// A Results, with the rest of List in the transfer area.
  llvm::Value *pack(const ValueList &List);
  /// The header and the four payloads, with the rest in the transfer area.
  llvm::SmallVector<llvm::Value *, 6> passArguments(const ValueList &List,
                                                    bool IsHot);

  void emitReturn(const ValueList &Values);
  /// Makes Call, which has this function's type, a jump.
  void emitJump(llvm::CallInst *Call);

  CodeGenModule &CGM;
  const lir::FunctionId Id;
  const lir::Function &F;
  ValueBuilder B;
  /// Its frame has that many, if the program can see them.
  const uint32_t NumFrameSlots;
  llvm::Value *Varargs = nullptr, *NumVarargs = nullptr;
  /// Where a debugger finds each local.
  std::vector<llvm::Value *> Slots;

private:
  llvm::SmallVector<RValue> receiveTyped();
  llvm::SmallVector<RValue> receiveGeneric();
  void saveVarargs(llvm::ArrayRef<RValue> InRegisters, llvm::Value *Count);
  void linkFrame(llvm::BasicBlock *Body);
  void unlinkFrame();

  llvm::Value *makePair(RValue First, llvm::Value *Count);
  llvm::Value *tailCount(const ValueList &List);
  llvm::Value *packTail(const ValueList &List);
  llvm::SmallVector<RValue, 5> inRegisters(llvm::ArrayRef<RValue> Values,
                                           llvm::Value *Count);

  llvm::BasicBlock *Entry;
  llvm::Value *Closure = nullptr;
  llvm::AllocaInst *Frame = nullptr, *Scratch = nullptr;
  size_t ScratchCount = 0;
  /// The returns and the jumps.
  llvm::SmallVector<llvm::Instruction *> Exits;
};

} // namespace luac::codegen

#endif // LUAC_CODEGEN_CODEGENFUNCTION_H
