// Closures, the variables that they capture, and the ends of variables' lives.

#include "CodeGen/Activation.h"
#include "CodeGen/DeadValues.h"

#include "llvm/IR/InlineAsm.h"

using namespace llvm;
using namespace luac::codegen;
using luac::TypeSet;
using luac::lir::Variable;
namespace types = luac::types;

/// Zeroed memory, except for its first word.
Value *Activation::allocate(size_t Size) {
  auto Call = [&] {
    return callRuntime(Runtime::Allocate, {B.getInt64(Size)});
  };
  if (!Speculates || Size > rt::MaxSmallSize)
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

//===--- Captured variables -----------------------------------------------===//

Value *Activation::upvalueCell(Value *Of, size_t N) {
  return B.offsetBy(Of, LUAC_SIZE(CGM, Closure) + N * CellSize);
}

/// What a closure holds for a variable: its value or its box.
static TypeSet heldType(const Variable &Var) {
  return Var.In == Variable::Boxed ? types::Box : Var.Proved.Types;
}

RValue Activation::captured(lir::VariableId Id) {
  if (P.Variables[Id].SelfOf == Self)
    return B.ofObject(Tag::Function, Closure);
  size_t N = find(F.Upvalues, Id) - F.Upvalues.begin();
  // Only debug.upvaluejoin changes a closure, and it is a call.
  return B.loadCell(upvalueCell(Closure, N), CGM.aliasTag("upvalue"),
                    heldType(P.Variables[Id]));
}

MDNode *Activation::variableKind(lir::VariableId Id) {
  // Joined upvalues may be one box under two names.
  if (P.Sees.Upvalues)
    return CGM.aliasTag("variable");
  return CGM.aliasTag("variable " + Twine(Id));
}

Value *Activation::variableCell(size_t BoxOperand) {
  if (P.Variables[Current->Id].In == Variable::Static)
    return CGM.staticCell(Current->Id);
  return B.address(BoxOperand < Current->Args.size() ? arg(BoxOperand)
                                                     : captured(Current->Id));
}

void Activation::emitNewBox() {
  Value *Box = allocate(CellSize);
  B.storeCell(arg(0), Box, variableKind(Current->Id),
              P.Variables[Current->Id].Proved.Types);
  setResult(B.ofObject(Tag::Box, Box));
}

void Activation::emitLoadVar() {
  const Variable &Var = P.Variables[Current->Id];
  if (Var.In == Variable::Copied)
    return setResult(captured(Current->Id));
  setResult(
      B.loadCell(variableCell(0), variableKind(Current->Id), Var.Proved.Types));
}

void Activation::emitStoreVar() {
  B.storeCell(arg(0), variableCell(1), variableKind(Current->Id),
              P.Variables[Current->Id].Proved.Types);
}

void Activation::emitClosure() {
  lir::FunctionId Id = Current->Id;
  const lir::Function &Inner = P.Functions[Id];
  if (Inner.IsClosureFree) {
    // A loop may be making garbage until a finalizer has run.
    if (isWatchful(*B.Fn))
      allocate(LUAC_SIZE(CGM, Closure));
    return setResult(B.ofObject(Tag::Function, CGM.staticClosure(Id)));
  }
  Value *New =
      allocate(LUAC_SIZE(CGM, Closure) + Inner.Upvalues.size() * CellSize);
  B.storeMember(CGM.functionCode(Id), New, LUAC_MEMBER(Closure, Code));
  B.storeMember(CGM.functionInfo(Id), New, LUAC_MEMBER(Closure, Info));
  for (auto [N, VarId] : enumerate(Inner.Upvalues)) {
    const Variable &Var = P.Variables[VarId];
    B.storeCell(Var.Owner == Self ? arg(N) : captured(VarId),
                upvalueCell(New, N), CGM.aliasTag("upvalue"),
                P.Sees.Upvalues ? types::Any : heldType(Var));
  }
  setResult(B.ofObject(Tag::Function, New));
}

//===--- Ends of lives ----------------------------------------------------===//

void Activation::emitKeepAlive() {
  auto *Use =
      InlineAsm::get(FunctionType::get(B.getVoidTy(), {CGM.Word}, false), "",
                     "r", /*hasSideEffects=*/true);
  for (size_t N = 0; N < Current->Args.size(); ++N) {
    RValue V = arg(N);
    if (!V.mayBe(types::Collectable) || isa<Constant>(B.integer(V)))
      continue;
    CallInst *Call = B.CreateCall(Use, B.CreateTrunc(B.integer(V), CGM.Word));
    Call->setOnlyAccessesInaccessibleMemory();
    Call->setDoesNotThrow();
    Call->addFnAttr(llvm::Attribute::WillReturn);
  }
}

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

void Activation::emitToClose() {
  ifTruthy(B, arg(0), [&] { callRuntime(Runtime::PushToClose, {arg(0)}); });
}

void Activation::emitClose() {
  ifTruthy(B, arg(0),
           [&] { callRuntime(Runtime::Close, {CGF.pack(listFrom(1))}); });
}
