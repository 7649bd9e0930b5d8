// Emits the body of one Lua function, either as an LLVM function's own or in
// place of a call.
//
// Code runs on two tracks. The *fast* one acts on guesses, each behind a guard.
// A guard that fails leaves for the same instruction on the *slow* track, which
// assumes nothing and calls the runtime for whatever is not proved. The slow
// track comes back only where the fast one makes a call anyway, and at the top
// of a loop. In between, the fast track is straight-line code on unboxed values
// that no call interrupts, from which LLVM can remove the repeated checks.
//
// So an instruction must pass all its guards before it has any effect.

#ifndef LUAC_CODEGEN_ACTIVATION_H
#define LUAC_CODEGEN_ACTIVATION_H

#include "CodeGen/CodeGenFunction.h"

namespace luac::codegen {

class Activation {
public:
  Activation(CodeGenFunction &CGF, lir::FunctionId Id, llvm::Value *Closure,
             Activation *Caller = nullptr);

  /// Starts at the builder's current block.
  void emitBody(llvm::ArrayRef<RValue> Params);

private:
  using Instr = lir::Instr;
  enum Track : uint8_t { Fast, Slow };

  /// A point in the code, and the registers there.
  struct State {
    /// Null if nothing leads here.
    llvm::BasicBlock *Block = nullptr;
    std::vector<RValue> Regs = {};
  };

  /// A block that is still ahead, and the states that branch to it.
  struct Target {
    llvm::BasicBlock *Block = nullptr;
    std::vector<State> Edges;
  };

  /// One of a loop's two headers. Registers that do not change have no phi.
  struct Header {
    llvm::BasicBlock *Block = nullptr;
    std::vector<std::pair<lir::Reg, RValue>> Phis;
    /// Registers without a phi that the header takes to have these types.
    std::vector<std::pair<lir::Reg, TypeSet>> Invariants;
  };

  struct InlinedReturn {
    Track On;
    llvm::BasicBlock *Block;
    ValueList Values;
  };

  /// A table's array part.
  struct ArrayPart {
    llvm::Value *Elements, *Capacity;
  };

  // CGTracks.cpp
  void emitBlock(lir::BlockId Id);
  void emitOnBothTracks(const Instr &I);
  void emitOn(Track Which, const Instr &I);
  void emitInstr(const Instr &I);
  State mergeEdges(llvm::BasicBlock *Into, std::vector<State> Edges);
  State mergeStates(std::vector<State> States, const llvm::Twine &Name);
  void rejoin();
  bool rejoinsBefore(const Instr &I) const;
  bool rejoinsAfter(const Instr &I) const;
  void guard(llvm::Value *Cond);
  RValue guardType(size_t N, TypeSet Types);
  RValue arg(size_t N);
  /// The types that operand N is expected to have, nil and false aside; none if
  /// there is no telling.
  TypeSet expected(size_t N) const;
  bool expects(size_t N, TypeSet Types) const;
  void setResult(RValue V, unsigned N = 0);
  ValueList listFrom(size_t First);
  rt::SiteTable::Offset site();
  void setPosition();
  llvm::CallInst *callRuntime(Runtime Id, llvm::ArrayRef<RuntimeArg> Args);

  // CGNames.cpp
  void setLocation();
  void enterScope(uint32_t Inner);
  void nameRegister(lir::Reg R, RValue V);
  void nameResult(RValue V, unsigned N);
  void emitObserve();

  // CGRemarks.cpp
  void remark(bool IsMissed, std::string_view Topic, const llvm::Twine &Text);
  void remarkOnOperator();
  void remarkOnField();
  void remarkOnIndex();
  void remarkOnCall();
  void remarkOnLoop();
  void emitWithRemarks(const Instr &I);

  // CGLoop.cpp
  llvm::BasicBlock *edgeTo(lir::BlockId To);
  void branch(llvm::Value *Cond);
  void enterLoop(lir::BlockId Id);
  Header openHeader(State &From, lir::BlockId Id, const llvm::Twine &Name,
                    llvm::ArrayRef<TypeSet> Types);
  void closeHeader(const Header &To, const State &From);
  llvm::BasicBlock *emitLatch(lir::BlockId To);
  void emitForEnter();
  void emitForNext();
  llvm::Value *stepInteger(RValue &Counter, RValue Limit, RValue Step);
  llvm::Value *stepFloat(RValue &Counter, RValue Limit, RValue Step);
  std::optional<Builtin> likelyIterator(const Instr &I) const;
  void emitIterate();
  llvm::SmallVector<RValue> iterateByCall();
  llvm::SmallVector<RValue> iterateArray();
  llvm::SmallVector<RValue> iterateTable(RValue Table);

  // CGVariable.cpp
  llvm::Value *allocate(size_t Size);
  llvm::Value *upvalueCell(llvm::Value *Of, size_t N);
  RValue captured(lir::VariableId Id);
  llvm::Value *variableCell(size_t BoxOperand);
  llvm::MDNode *variableKind(lir::VariableId Id);
  void emitNewBox();
  void emitLoadVar();
  void emitStoreVar();
  void emitClosure();
  void emitKeepAlive();
  void emitToClose();
  void emitClose();

  // CGOperator.cpp
  TypeSet numberPlan(size_t N);
  bool callHandler();
  void emitArithmetic();
  RValue emitNumeric(lir::Event Op, RValue X, RValue Y);
  llvm::Value *emitInteger(lir::Event Op, llvm::Value *X, llvm::Value *Y);
  llvm::Value *emitDivision(lir::Event Op, llvm::Value *X, llvm::Value *Y);
  llvm::Value *emitFloat(lir::Event Op, llvm::Value *X, llvm::Value *Y);
  llvm::Value *compareNumbers(lir::Event Op, RValue X, RValue Y);
  llvm::Value *emitOrder();
  llvm::Value *emitEquality();
  llvm::Value *compareTypeName(RValue Name, const lir::Operand &With);
  void emitLength();
  void emitConcat();

  // CGWhole.cpp
  RValue emitWhole(lir::Event Op, llvm::Value *X, llvm::Value *Y);

  // CGField.cpp
  llvm::Value *shapeOf(llvm::Value *Table);
  llvm::Value *lacksMetatable(llvm::Value *Table);
  llvm::Value *slot(llvm::Value *Table, uint32_t N);
  llvm::MDNode *fieldKind(lir::ConstantId Key);
  llvm::Value *sharedCache(llvm::Value *Table);
  llvm::Value *cacheFor(RValue Object);
  llvm::Value *cacheIfAny();
  llvm::Value *matchingCache(RValue Object);
  llvm::Value *cachedCell(llvm::Value *Table, llvm::Value *Cache);
  void guardRecord(llvm::Value *Table, Member Which);
  RValue getGlobal();
  RValue getFieldQuickly();
  void emitGetField();
  void guardReplacement(llvm::Value *Cell);
  bool setGlobal();
  void emitSetField();

  // CGArray.cpp
  ArrayPart arrayOf(llvm::Value *Table);
  llvm::Value *elementAddress(ArrayPart Array, llvm::Value *Position);
  llvm::Value *tagAddress(ArrayPart Array, llvm::Value *Position);
  RValue loadElement(ArrayPart Array, llvm::Value *Position);
  void storeElement(RValue V, ArrayPart Array, llvm::Value *Position);
  void setBorder(llvm::Value *Table, llvm::Value *Border);
  llvm::Value *rawLength(llvm::Value *Table);
  RValue normalizeKey(RValue Key);
  RValue rawGet(llvm::Value *Table, RValue Key, bool ExpectsArray,
                bool GuardsMetatable);
  void emitGetIndex();
  void emitSetIndex();
  llvm::Value *newTable(uint32_t Record, llvm::ArrayRef<RValue> Elements,
                        size_t ArraySize);
  void emitNewTable();

  // CGCall.cpp
  void emitCall();
  ValueList materializeDelegator(ValueList Args);
  llvm::Value *resolveCallee(RValue Callee);
  llvm::CallInst *callGeneric(llvm::Value *Code, llvm::Value *Callee,
                              const ValueList &Args);
  void emitDirectCall(lir::FunctionId Callee, const ValueList &Args);
  void emitPrecompiledLoad(const ValueList &Args);
  void emitIndirectCall(llvm::Value *Callee, const ValueList &Args);
  bool mayJump() const;
  bool inlines(const Instr &I) const;
  void emitInlinedCall(llvm::Value *Callee, const ValueList &Args);
  void callBeside(llvm::ArrayRef<InlinedReturn> Returned, llvm::Value *Callee,
                  const ValueList &Args);
  void inlineBody(lir::FunctionId Callee, llvm::Value *CalleeClosure,
                  const ValueList &Args, std::vector<InlinedReturn> &Into);
  void resumeAfter(llvm::ArrayRef<InlinedReturn> Returned);
  void deliver(const ValueList &Results);
  void emitReturn(const ValueList &Values);

  // CGBuiltin.cpp
  std::optional<Builtin> intrinsicFor(const Instr &I) const;
  llvm::Value *isBuiltin(RValue V, Builtin Which);
  ValueList emitIntrinsic(Builtin Which);
  llvm::Value *stringLength(llvm::Value *Text);
  llvm::Value *loadByte(llvm::Value *Text, llvm::Value *Position);
  ValueList emitBytes(size_t NumArgs);
  RValue emitString(Builtin Which, size_t NumArgs);
  ValueList emitSelect();
  RValue emitSetMetatable();
  void emitInsert();
  RValue emitRemove();

  // CGMath.cpp
  RValue guardNumber(size_t N);
  RValue emitBit(Builtin Which, size_t NumArgs);
  RValue emitMath(Builtin Which, size_t NumArgs);
  RValue emitRounding(bool IsFloor, RValue X);

  CodeGenFunction &CGF;
  CodeGenModule &CGM;
  const lir::Program &P;
  ValueBuilder &B;
  const lir::FunctionId Self;
  const lir::Function &F;
  llvm::Value *const Closure;
  Activation *const Caller;

  State Tracks[2];
  std::vector<std::array<Target, 2>> Targets;
  llvm::DenseMap<lir::BlockId, std::array<Header, 2>> Headers;
  std::vector<InlinedReturn> Returns;
  /// How many instructions the slow track has had since it last rejoined.
  unsigned SlowRun = 0;
  bool IsHotBlock = false;
  /// The last local in scope, and the name of each register that has one.
  uint32_t Scope = lir::NoId;
  std::vector<std::string_view> RegisterNames;
  llvm::DenseMap<std::pair<llvm::Value *, uint64_t>, llvm::Value *> SiteCaches;

  // About the instruction being emitted.
  const Instr *Current = nullptr;
  Track On = Fast;
  /// Whether it may guard.
  bool Speculates = false;
  /// For remarks: the types that its guards leave its first operands, and
  /// whether it left its work to the runtime.
  std::array<TypeSet, 2> Assumed;
  bool IsGeneric = false;
  /// Where its guards lead.
  State Exit;
  /// Where the slow track of an inlined callee comes out.
  std::vector<State> SlowReturns;
  rt::SiteTable::Offset CurrentSite = 0;
  llvm::Value *CurrentCache = nullptr;
  llvm::DILocation *InlinedAt = nullptr;
};

} // namespace luac::codegen

#endif // LUAC_CODEGEN_ACTIVATION_H
