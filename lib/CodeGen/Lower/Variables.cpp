// Closures, the variables that they capture, and to-be-closed variables.

#include "CodeGen/Lower/Lowering.h"

#include "CodeGen/LLVMPasses/DeadValues.h"

using namespace llvm;
using namespace luac;
using namespace luac::codegen;

static Value *allocateInFrame(Lowering &L, size_t Size) {
  ValueBuilder &B = L.B;
  size_t HeaderSize = LUAC_SIZE(L.CGM, StackHeader);
  Value *Header = L.CGF.newLocal(HeaderSize + Size, "object");
  B.CreateMemSet(Header, B.getInt8(0), HeaderSize + Size, Align(8));
  B.storeMember(ConstantInt::get(L.CGM.Word, Size), Header,
                LUAC_MEMBER(StackHeader, Size));
  return B.offsetBy(Header, HeaderSize);
}

void codegen::lowerMaterialize(Lowering &L) {
  L.setResult(isWatchful(*L.B.Fn) ? L.operand(0)
                                  : L.B.ofPair(L.callRuntime(
                                        Runtime::Materialize, {L.operand(0)})));
}

Value *codegen::allocate(Lowering &L, size_t Size) {
  ValueBuilder &B = L.B;
  CodeGenModule &CGM = L.CGM;
  // Nothing would wipe it when it dies, and a wait needs garbage.
  if (L.instr().has(lir::Flag::OnStack) && !isWatchful(*B.Fn))
    return allocateInFrame(L, Size);
  auto Call = [&] {
    return L.callRuntime(Runtime::Allocate, {B.getInt64(Size)});
  };
  if (!L.isFast() || Size > rt::MaxSmallSize)
    return Call();
  Value *List = B.CreateConstGEP1_64(CGM.Pointer, CGM.runtimeData("free_lists"),
                                     rt::granules(Size));
  MDNode *Kind = CGM.aliasTag("free list");
  Value *Head = B.loadAs(CGM.Pointer, List, Kind, "free");
  BasicBlock *Take = B.newBlock("alloc.take"),
             *Refill = B.newBlock("alloc.refill"),
             *Done = B.newBlock("alloc.done");
  B.branchLikely(B.CreateIsNotNull(Head), Take, Refill);
  B.enter(Take);
  B.storeAs(B.CreateLoad(CGM.Pointer, Head), List, Kind);
  B.CreateBr(Done);
  B.enter(Refill);
  Value *Fresh = Call();
  B.CreateBr(Done);
  B.enter(Done);
  PHINode *Object = B.CreatePHI(CGM.Pointer, 2, "new");
  Object->addIncoming(Head, Take);
  Object->addIncoming(Fresh, Refill);
  return Object;
}

//===--- Closures ---------------------------------------------------------===//

static Value *upvalueCell(ValueBuilder &B, Value *Closure, size_t N) {
  return B.offsetBy(Closure, LUAC_SIZE(B.CGM, Closure) + N * CellSize);
}

void codegen::lowerClosure(Lowering &L) {
  ValueBuilder &B = L.B;
  CodeGenModule &CGM = L.CGM;
  const lir::Function &Inner =
      L.P.Functions[L.instr().get(lir::attr::Function)];
  if (Inner.IsClosureFree) {
    // A loop may be making garbage until a finalizer has run.
    if (isWatchful(*B.Fn))
      allocate(L, LUAC_SIZE(CGM, Closure));
    return L.setResult(B.ofObject(Tag::Function, CGM.staticClosure(Inner.Id)));
  }
  Value *New =
      allocate(L, LUAC_SIZE(CGM, Closure) + Inner.Upvalues.size() * CellSize);
  B.storeMember(CGM.functionCode(Inner.Id), New, LUAC_MEMBER(Closure, Code));
  B.storeMember(CGM.functionInfo(Inner.Id), New, LUAC_MEMBER(Closure, Info));
  for (auto [N, Id] : enumerate(Inner.Upvalues))
    B.storeCell(L.operand(N), upvalueCell(B, New, N), CGM.aliasTag("upvalue"),
                L.P.Sees.Upvalues ? types::Any
                                  : L.P.Variables[Id].capturedType());
  L.setResult(B.ofObject(Tag::Function, New));
}

void codegen::lowerInstantiate(Lowering &L) {
  CodeGenModule &CGM = L.CGM;
  lir::FunctionId Main = L.instr().get(lir::attr::Function);
  L.setResult(L.B.ofObject(
      Tag::Function,
      L.callRuntime(Runtime::Instantiate,
                    {CGM.functionCode(Main), CGM.functionInfo(Main)})));
}

void codegen::lowerGetUpvalue(Lowering &L) {
  ValueBuilder &B = L.B;
  const lir::Instr &I = L.instr();
  lir::VariableId Id = I.get(lir::attr::Variable);
  const auto &Upvalues = L.P.Functions[I.get(lir::attr::Function)].Upvalues;
  Value *Cell =
      upvalueCell(B, L.address(0), find(Upvalues, Id) - Upvalues.begin());
  // Only debug.upvaluejoin changes a closure, and it is a call.
  L.setResult(B.loadCell(Cell, L.CGM.aliasTag("upvalue"),
                         L.P.Variables[Id].capturedType()));
}

//===--- Captured variables -----------------------------------------------===//

static lir::VariableId variableOf(const Lowering &L) {
  return L.instr().get(lir::attr::Variable);
}

static MDNode *variableKind(Lowering &L) {
  // Joined upvalues may be one box under two names.
  if (L.P.Sees.Upvalues)
    return L.CGM.aliasTag("variable");
  return L.CGM.aliasTag("variable " + Twine(variableOf(L)));
}

static void loadVariable(Lowering &L, Value *Cell) {
  L.setResult(
      L.B.loadCell(Cell, variableKind(L), L.P.Variables[variableOf(L)].Type));
}

static void storeVariable(Lowering &L, Value *Cell) {
  L.B.storeCell(L.operand(0), Cell, variableKind(L),
                L.P.Variables[variableOf(L)].Type);
}

void codegen::lowerNewBox(Lowering &L) {
  Value *Box = allocate(L, CellSize);
  storeVariable(L, Box);
  L.setResult(L.B.ofObject(Tag::Box, Box));
}

void codegen::lowerLoadBox(Lowering &L) { loadVariable(L, L.address(0)); }

void codegen::lowerStoreBox(Lowering &L) { storeVariable(L, L.address(1)); }

void codegen::lowerLoadStatic(Lowering &L) {
  loadVariable(L, L.CGM.staticCell(variableOf(L)));
}

void codegen::lowerStoreStatic(Lowering &L) {
  storeVariable(L, L.CGM.staticCell(variableOf(L)));
}

//===--- Closing ----------------------------------------------------------===//

/// Nil and false need no closing.
static void ifTruthy(ValueBuilder &B, RValue V, function_ref<void()> Emit) {
  if (!V.mayBe(types::Truthy))
    return;
  Join Done(B, "close.done");
  Done.addIfLikely(B.CreateNot(B.isTruthy(V)), {}, "close");
  Emit();
  Done.add();
  Done.finish();
}

void codegen::lowerToClose(Lowering &L) {
  ifTruthy(L.B, L.operand(0),
           [&] { L.callRuntime(Runtime::PushToClose, {L.operand(0)}); });
}

void codegen::lowerClose(Lowering &L) {
  ifTruthy(L.B, L.operand(0),
           [&] { L.callRuntime(Runtime::Close, {L.CGF.pack(L.listFrom(1))}); });
}
