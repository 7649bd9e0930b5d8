// Calls and returns.

#include "CodeGen/Activation.h"
#include "CodeGen/DeadValues.h"

using namespace llvm;
using namespace luac::codegen;
using luac::lir::Op;
using luac::lir::Tail;
namespace lir = luac::lir;

void Activation::emitCall() {
  if (Speculates) {
    if (std::optional<Builtin> Which = intrinsicFor(*Current))
      return deliver(emitIntrinsic(*Which));
    if (inlines(*Current))
      return emitInlinedCall(B.address(guardType(0, types::Function)),
                             listFrom(1));
  }
  ValueList Args = listFrom(1);
  if (Current->Delegates)
    Args = materializeDelegator(std::move(Args));
  if (Current->Target != lir::NoId)
    if (lir::Constant C = P.Constants[Current->Target];
        C.Is == lir::Constant::Function)
      return emitDirectCall(C.asFunction(), Args);
  if (Current->Precompiled != lir::NoId)
    return emitPrecompiledLoad(Args);
  emitIndirectCall(resolveCallee(arg(0)), Args);
}

/// `load` of a constant, whose chunk is part of the program.
void Activation::emitPrecompiledLoad(const ValueList &Args) {
  auto Instantiate = [&] {
    lir::FunctionId Main = Current->Precompiled;
    return ValueList{
        {B.ofObject(Tag::Function, callRuntime(Runtime::Instantiate,
                                               {CGM.functionCode(Main),
                                                CGM.functionInfo(Main)}))}};
  };
  if (Current->Target == lir::ConstantPool::builtin(Builtin::Load) &&
      arg(0).is(types::Function))
    return deliver(Instantiate());
  if (!is_contained(P.Openers, "load"))
    return emitIndirectCall(resolveCallee(arg(0)), Args);
  BasicBlock *Real = B.newBlock("load.constant"),
             *Other = B.newBlock("load.other");
  B.CreateCondBr(isBuiltin(arg(0), Builtin::Load), Real, Other);
  B.enter(Real);
  InlinedReturn Loaded = {On, Real, Instantiate()};
  B.enter(Other);
  callBeside(Loaded, resolveCallee(arg(0)), Args);
}

ValueList Activation::materializeDelegator(ValueList Args) {
  Args.Fixed.back() = B.ofObject(
      Tag::Table, callRuntime(Runtime::NewDelegator, {Args.Fixed.back()}));
  return Args;
}

/// The closure to call for any value.
Value *Activation::resolveCallee(RValue Callee) {
  if (Callee.is(types::Function))
    return B.address(Callee);
  Join Resolved(B, "callee");
  Resolved.addIfLikely(B.hasType(Callee, types::Function),
                       Callee.narrowed(types::Function), "callee.other");
  Resolved.add(
      B.ofObject(Tag::Function, callRuntime(Runtime::ResolveCallee, {Callee})));
  return B.address(Resolved.finish()[0]);
}

/// Code is the closure's, or null to fetch it.
CallInst *Activation::callGeneric(Value *Code, Value *Callee,
                                  const ValueList &Args) {
  setPosition();
  SmallVector<Value *, 6> Words = CGF.passArguments(Args, Speculates);
  Words.insert(Words.begin(), Callee);
  if (!Code)
    Code = B.loadMember(CGM.Pointer, Callee, LUAC_MEMBER(Closure, Code));
  return B.CreateCall(CGM.GenericFunction, Code, Words);
}

/// Whether the current call's results are the LLVM function's own.
bool Activation::mayJump() const {
  return Current->Is == Op::TailCall && (!Caller || Caller->mayJump());
}

void Activation::emitDirectCall(lir::FunctionId Id, const ValueList &Args) {
  const lir::Function &Callee = P.Functions[Id];
  Value *CalleeClosure = resolveCallee(arg(0));
  bool Jumps =
      mayJump() && (Id == CGF.Id || (!Callee.IsTyped && !CGF.F.IsTyped));
  CallInst *Call = nullptr;
  if (Callee.IsTyped) {
    SmallVector<Value *> Words;
    if (!Callee.IsClosureFree)
      Words.push_back(CalleeClosure);
    for (auto [N, Param] : enumerate(Callee.Params))
      Words.append(B.split(CGF.element(Args, N), Param.Types, false));
    if (!Jumps)
      setPosition();
    Call = B.CreateCall(CGM.function(Id), Words);
  } else {
    Call = callGeneric(CGM.function(Id), CalleeClosure, Args);
  }
  if (Jumps)
    return CGF.emitJump(Call);

  std::optional<uint64_t> Count = P.fixedResultCount(Callee);
  ValueList Results;
  if (Count == 1U && Callee.IsTyped) {
    SmallVector<Value *, 2> Parts = {Call};
    if (Call->getType()->isStructTy())
      Parts = {B.CreateExtractValue(Call, 0), B.CreateExtractValue(Call, 1)};
    Results.Fixed = {B.assemble(Parts, Callee.Results[0].Types)};
  } else if (Count != 0U) {
    Results = CGF.unpack(Call);
    if (Count)
      Results.Count = B.getInt64(*Count);
  }
  deliver(Results);
}

/// Going by the callee's name is enough: nothing is unsound if it is wrong.
static bool asksForCollection(const lir::Program &P, const lir::Instr &Call) {
  if (!Call.Names[0].ends_with("'collectgarbage'"))
    return false;
  return Call.Args.size() == 1 ||
         (Call.Args[1].IsConstant &&
          P.Constants[Call.Args[1].Id].Text == "collect");
}

/// A native function is never jumped to, so that its errors can name our line.
void Activation::emitIndirectCall(Value *Callee, const ValueList &Args) {
  CallInst *Call = callGeneric(nullptr, Callee, Args);
  if (asksForCollection(P, *Current))
    markAsCollecting(*Call);
  if (mayJump() && !CGF.F.IsTyped && Current->Target == lir::NoId) {
    BasicBlock *Jump = B.newBlock("tail.jump"),
               *Native = B.newBlock("tail.native");
    Call->removeFromParent();
    B.CreateCondBr(B.CreateIsNull(B.loadMember(CGM.Pointer, Callee,
                                               LUAC_MEMBER(Closure, Info))),
                   Native, Jump);
    B.enter(Jump);
    CGF.emitJump(cast<CallInst>(B.Insert(Call->clone())));
    B.enter(Native);
    B.Insert(Call);
  }
  deliver(CGF.unpack(Call));
}

//===--- Inlining ---------------------------------------------------------===//

bool Activation::inlines(const Instr &I) const {
  if (I.Inlined.empty() || P.Sees.RunningFunctions)
    return false;
  // Recursion is unrolled once.
  return !Caller || Caller->Self != Self || I.Inlined[0] != Self;
}

void Activation::inlineBody(lir::FunctionId Callee, Value *CalleeClosure,
                            const ValueList &Args,
                            std::vector<InlinedReturn> &Into) {
  SmallVector<RValue> Params;
  for (size_t N = 0; N < P.Functions[Callee].NumParams; ++N)
    Params.push_back(CGF.element(Args, N));
  DebugLoc Here = B.getCurrentDebugLocation();
  Activation Inner(CGF, Callee, CalleeClosure, this);
  Inner.emitBody(Params);
  B.SetCurrentDebugLocation(Here);
  append_range(Into, Inner.Returns);
}

void Activation::emitInlinedCall(Value *Callee, const ValueList &Args) {
  std::vector<InlinedReturn> Returned;
  if (Current->Target != lir::NoId) {
    inlineBody(Current->Inlined[0], Callee, Args, Returned);
    return resumeAfter(Returned);
  }
  Value *Code = B.loadMember(CGM.Pointer, Callee, LUAC_MEMBER(Closure, Code));
  bool IsComplete = Current->Inlined.size() == Current->LikelyTargets.size();
  for (lir::FunctionId Id : Current->Inlined) {
    Value *Matches = B.CreateICmpEQ(Code, CGM.function(Id));
    if (IsComplete && Id == Current->Inlined.back()) {
      guard(Matches);
      inlineBody(Id, Callee, Args, Returned);
      return resumeAfter(Returned);
    }
    BasicBlock *Body = B.newBlock("inline"), *Next = B.newBlock("inline.next");
    B.CreateCondBr(Matches, Body, Next);
    B.enter(Body);
    inlineBody(Id, Callee, Args, Returned);
    B.enter(Next);
  }
  // The other callees are expected too, so their call stays on the fast track.
  callBeside(Returned, Callee, Args);
}

/// Makes a real call, and joins it with the arms that needed none.
void Activation::callBeside(ArrayRef<InlinedReturn> Returned, Value *Callee,
                            const ValueList &Args) {
  std::vector<RValue> Before = Tracks[Fast].Regs;
  emitIndirectCall(Callee, Args);
  State Called = {Current->Is != Op::TailCall ? B.GetInsertBlock() : nullptr,
                  std::exchange(Tracks[Fast].Regs, std::move(Before))};
  resumeAfter(Returned);
  Tracks[Fast].Block = B.GetInsertBlock();
  Tracks[Fast] =
      mergeStates({std::move(Tracks[Fast]), std::move(Called)}, "call.done");
  if (Tracks[Fast].Block)
    B.SetInsertPoint(Tracks[Fast].Block);
}

/// Each of the callee's returns goes on along the track that it was on.
void Activation::resumeAfter(ArrayRef<InlinedReturn> Returned) {
  std::vector<RValue> Before = Tracks[Fast].Regs;
  State Untouched = std::move(Tracks[Slow]);
  std::vector<State> FastReturns;
  for (const InlinedReturn &Each : Returned) {
    On = Each.On;
    Tracks[On] = {Each.Block, Before};
    B.SetInsertPoint(Each.Block);
    deliver(Each.Values);
    if (Current->Is != Op::TailCall)
      (On == Fast ? FastReturns : SlowReturns)
          .push_back({B.GetInsertBlock(), std::move(Tracks[On].Regs)});
  }
  On = Fast;
  Tracks[Slow] = std::move(Untouched);
  Tracks[Fast] = mergeStates(std::move(FastReturns), "inline.done");
  if (Tracks[Fast].Block)
    B.SetInsertPoint(Tracks[Fast].Block);
  else
    B.ClearInsertionPoint();
}

//===--- Results ----------------------------------------------------------===//

/// Hands the current instruction its results.
void Activation::deliver(const ValueList &Results) {
  if (Current->Is == Op::TailCall)
    return emitReturn(Results);
  if (!Current->KeepsAll) {
    for (unsigned N = 0; N < Current->NumResults; ++N)
      setResult(CGF.element(Results, N), N);
    return;
  }
  ValueList All = Results;
  if (All.Rest == Tail::None) {
    CGF.pack(All);
    All.First = CGF.element(All, 0);
    All.Count = B.getInt64(All.Fixed.size());
  } else if (All.Rest != Tail::Results || !All.Fixed.empty()) {
    setPosition();
    All = CGF.unpack(CGF.pack(All));
  }
  setResult(All.First, 0);
  setResult(RValue::ofInteger(All.Count), 1);
}

void Activation::emitReturn(const ValueList &Values) {
  // Joining two parts of a list can overflow.
  if (Values.Rest != Tail::None && !Values.Fixed.empty())
    setPosition();
  if (Caller)
    Returns.push_back({On, B.GetInsertBlock(), Values});
  else
    CGF.emitReturn(Values);
}
