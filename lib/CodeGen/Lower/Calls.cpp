// Calls, returns, and lists of values.

#include "CodeGen/Lower/Lowering.h"

using namespace llvm;
using namespace luac;
using namespace luac::codegen;
using lir::Flag;

using lir::Tail;

//===--- Results ----------------------------------------------------------===//

static void emitReturn(Lowering &L, const ValueList &Values) {
  // Joining two parts of a list can overflow.
  if (Values.Rest != Tail::None && !Values.Fixed.empty())
    L.setPosition();
  L.CGF.emitReturn(Values);
}

/// Hands the instruction its results.
static void deliver(Lowering &L, ValueList Results) {
  const lir::Instr &I = L.instr();
  if (I.Is == lir::Op::TailCall)
    return emitReturn(L, Results);
  if (!I.has(Flag::AllResults)) {
    for (size_t N = 0; N < I.Results.size(); ++N)
      L.setResult(L.CGF.element(Results, N), N);
    return;
  }
  if (Results.Rest == Tail::None) {
    L.CGF.pack(Results);
    Results.First = L.CGF.element(Results, 0);
    Results.Count = L.B.getInt64(Results.Fixed.size());
  } else if (Results.Rest != Tail::Results || !Results.Fixed.empty()) {
    L.setPosition();
    Results = L.CGF.unpack(L.CGF.pack(Results));
  }
  L.setResult(Results.First, 0);
  L.setResult(RValue::ofInteger(Results.Count), 1);
}

void codegen::lowerReturn(Lowering &L) { emitReturn(L, L.listFrom(0)); }

void codegen::lowerAdjust(Lowering &L) { deliver(L, L.listFrom(0)); }

void codegen::lowerVarargs(Lowering &L) {
  L.setResult(L.B.ofObject(Tag::Box, L.CGF.Varargs));
}

void codegen::lowerVarargCount(Lowering &L) {
  L.setResult(RValue::ofInteger(L.CGF.NumVarargs));
}

void codegen::lowerGetVararg(Lowering &L) {
  ValueBuilder &B = L.B;
  L.setResult(L.CGF.vararg(B.CreateAdd(
      L.integer(0), B.getInt64(L.instr().get(lir::attr::Count) - int64_t(1)))));
}

//===--- Calls ------------------------------------------------------------===//

void codegen::lowerGuardCallee(Lowering &L) {
  ValueBuilder &B = L.B;
  CodeGenModule &CGM = L.CGM;
  const lir::Instr &I = L.instr();
  Value *Closure = L.address(0);
  if (const lir::Function *Callee = L.P.functionOf(I.known()))
    L.exitUnless(B.CreateICmpEQ(
        B.loadMember(CGM.Pointer, Closure, LUAC_MEMBER(Closure, Code)),
        CGM.function(Callee->Id)));
  else
    L.exitUnless(B.CreateICmpEQ(Closure, CGM.object(I.known())));
  L.setResult(L.operand(0));
}

/// The closure to call for the first operand, whatever its type.
static Value *resolveCallee(Lowering &L) {
  ValueBuilder &B = L.B;
  RValue Callee = L.operand(0);
  if (Callee.is(types::Function))
    return B.address(Callee);
  Join Resolved(B, "callee");
  Resolved.addIfLikely(B.hasType(Callee, types::Function),
                       Callee.narrowed(types::Function), "callee.other");
  Resolved.add(B.ofObject(Tag::Function,
                          L.callRuntime(Runtime::ResolveCallee, {Callee})));
  return B.address(Resolved.finish()[0]);
}

/// Code is the closure's, or null to fetch it.
static CallInst *callGeneric(Lowering &L, Value *Code, Value *Closure,
                             const ValueList &Args) {
  L.setPosition();
  SmallVector<Value *, 6> Words = L.CGF.passArguments(Args, L.isFast());
  Words.insert(Words.begin(), Closure);
  if (!Code)
    Code = L.B.loadMember(L.CGM.Pointer, Closure, LUAC_MEMBER(Closure, Code));
  return L.B.CreateCall(L.CGM.GenericFunction, Code, Words);
}

static void callDirectly(Lowering &L, const lir::Function &Callee) {
  ValueBuilder &B = L.B;
  const lir::Function &Caller = L.CGF.F;
  Value *Closure = resolveCallee(L);
  ValueList Args = L.listFrom(1);
  bool Jumps = L.instr().Is == lir::Op::TailCall &&
               (&Callee == &Caller || (!Callee.IsTyped && !Caller.IsTyped));
  CallInst *Call = nullptr;
  if (Callee.IsTyped) {
    SmallVector<Value *> Words;
    if (!Callee.IsClosureFree)
      Words.push_back(Closure);
    for (auto [N, Type] : enumerate(Callee.ParamTypes))
      Words.append(B.split(L.CGF.element(Args, N), Type, false));
    if (!Jumps)
      L.setPosition();
    Call = B.CreateCall(L.CGM.function(Callee.Id), Words);
  } else {
    Call = callGeneric(L, L.CGM.function(Callee.Id), Closure, Args);
  }
  if (Jumps)
    return L.CGF.emitJump(Call);

  ValueList Results;
  if (Callee.returnsUnboxed()) {
    SmallVector<Value *, 2> Parts = {Call};
    if (Call->getType()->isStructTy())
      Parts = {B.CreateExtractValue(Call, 0), B.CreateExtractValue(Call, 1)};
    Results.Fixed = {B.assemble(Parts, Callee.ResultType)};
  } else if (Callee.ResultCount != 0U) {
    Results = L.CGF.unpack(Call);
    if (Callee.ResultCount)
      Results.Count = B.getInt64(*Callee.ResultCount);
  }
  deliver(L, Results);
}

/// A native function is never jumped to, so that its errors can name our line.
static void callIndirectly(Lowering &L) {
  ValueBuilder &B = L.B;
  const lir::Instr &I = L.instr();
  Value *Closure = resolveCallee(L);
  CallInst *Call = callGeneric(L, nullptr, Closure, L.listFrom(1));
  if (I.Is == lir::Op::TailCall &&
      I.Operands[0]->isResultOf(lir::Op::Deoptimize))
    return L.CGF.emitJump(Call);
  if (I.Is == lir::Op::TailCall && I.known() == lir::NoId) {
    assert(!L.CGF.F.IsTyped && "its tail calls all have known callees");
    BasicBlock *Jump = B.newBlock("tail.jump"),
               *Native = B.newBlock("tail.native");
    Call->removeFromParent();
    B.CreateCondBr(B.CreateIsNull(B.loadMember(L.CGM.Pointer, Closure,
                                               LUAC_MEMBER(Closure, Info))),
                   Native, Jump);
    B.enter(Jump);
    L.CGF.emitJump(cast<CallInst>(B.Insert(Call->clone())));
    B.enter(Native);
    B.Insert(Call);
  }
  if (I.Is == lir::Op::TailCall)
    L.useKept();
  deliver(L, L.CGF.unpack(Call));
}

void codegen::lowerCall(Lowering &L) {
  const lir::Instr &I = L.instr();
  assert(!I.has(Flag::Delegates) && "speculate makes the table");
  if (const lir::Function *Callee = L.P.functionOf(I.known()))
    return callDirectly(L, *Callee);
  callIndirectly(L);
}

void codegen::lowerTailCall(Lowering &L) { lowerCall(L); }

void codegen::lowerIterate(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *Closure = resolveCallee(L);
  ValueList Results = L.CGF.unpack(
      callGeneric(L, nullptr, Closure, {{L.operand(1), L.operand(2)}}));
  L.setResult(B.ofBoolean(B.hasType(Results.First, types::Any - types::Nil)),
              0);
  L.setResult(L.operand(3), 1);
  for (size_t N = 2; N < L.instr().Results.size(); ++N)
    L.setResult(L.CGF.element(Results, N - 2), N);
}
