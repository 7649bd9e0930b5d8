// Proofs, branches and loops.

#include "CodeGen/Lower/Lowering.h"

#include "llvm/IR/MDBuilder.h"

using namespace llvm;
using namespace luac;
using namespace luac::codegen;

//===--- Values -----------------------------------------------------------===//

void codegen::lowerGetLocal(Lowering &) {
  llvm_unreachable("promote-locals removes it");
}

void codegen::lowerSetLocal(Lowering &) {
  llvm_unreachable("promote-locals removes it");
}

void codegen::lowerExpect(Lowering &) {
  llvm_unreachable("speculate removes it");
}

void codegen::lowerKeepAlive(Lowering &) {
  llvm_unreachable("place-keep-alives removes it");
}

void codegen::lowerCheckpoint(Lowering &) {
  llvm_unreachable("version-loops removes it");
}

void codegen::lowerProbe(Lowering &L) {
  L.callRuntime(Runtime::Probe,
                {L.CGM.probe(L.instr().get(lir::attr::Count)), L.operand(0)});
}

void codegen::lowerAssume(Lowering &L) { L.setResult(L.operand(0)); }

void codegen::lowerGuardType(Lowering &L) {
  L.exitUnless(L.B.hasType(L.operand(0), L.instr().types()));
  L.setResult(L.operand(0));
}

void codegen::lowerGuardRange(Lowering &L) {
  ValueBuilder &B = L.B;
  L.exitUnless(
      B.CreateICmpULT(B.CreateSub(L.integer(0), L.integer(1)), L.integer(2)));
  L.setResult(L.operand(0));
}

void codegen::lowerBox(Lowering &L) {
  ValueBuilder &B = L.B;
  TypeSet Types = L.instr().types();
  L.setResult(B.assemble(B.split(L.operand(0), Types, /*ForPhi=*/true), Types));
}

void codegen::lowerHasType(Lowering &L) {
  ValueBuilder &B = L.B;
  L.setResult(B.ofBoolean(B.hasType(L.operand(0), L.instr().types())));
}

void codegen::lowerNot(Lowering &L) {
  ValueBuilder &B = L.B;
  L.setResult(B.ofBoolean(B.CreateNot(B.isTruthy(L.operand(0)))));
}

void codegen::lowerSelect(Lowering &L) {
  ValueBuilder &B = L.B;
  L.setResult(B.select(B.isTruthy(L.operand(0)), L.operand(1), L.operand(2)));
}

void codegen::lowerObserve(Lowering &L) {
  L.B.storeValue(L.operand(0), L.CGF.Slots[L.instr().get(lir::attr::Local)], 0);
}

/// Whether V, which is not nil and has the constant's type, is that constant.
static Value *isConstant(Lowering &L, RValue V, lir::ConstantId Known) {
  ValueBuilder &B = L.B;
  if (const lir::Function *Closure = L.P.functionOf(Known))
    return B.CreateICmpEQ(
        B.loadMember(L.CGM.Pointer, B.address(V), LUAC_MEMBER(Closure, Info)),
        L.CGM.functionInfo(Closure->Id));
  // The runtime makes the libraries' tables, so they have no known address.
  if (L.P.Constants[Known].Is == lir::Constant::Library)
    return B.getTrue();
  return B.CreateICmpEQ(B.bits(V), B.bits(B.constant(Known)));
}

void codegen::lowerCheckFact(Lowering &L) {
  ValueBuilder &B = L.B;
  const lir::Instr &I = L.instr();
  RValue V = L.operand(0);
  BasicBlock *False = B.newBlock("fact.false"),
             *Typed = B.newBlock("fact.typed");
  Join Holds(B, "fact.holds");
  B.branchLikely(B.hasType(V, I.types()), Typed, False);
  B.enter(False);
  L.CGF.callRuntime(Runtime::FalseFact, {L.site()});
  B.CreateUnreachable();
  B.enter(Typed);
  if (I.known() != lir::NoId) {
    Holds.addIf(B.hasType(V, types::Nil), {}, "fact.known");
    V = V.narrowed(L.P.Constants[I.known()].tag());
    Holds.addIf(isConstant(L, V, I.known()), {}, "fact.other");
    B.CreateBr(False);
  } else {
    Holds.add();
  }
  Holds.finish();
}

//===--- Branches ---------------------------------------------------------===//

void codegen::lowerJump(Lowering &L) { L.B.CreateBr(L.edgeTo(0)); }

void codegen::lowerBranch(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *Cond = B.isTruthy(L.operand(0));
  BasicBlock *IfTrue = L.edgeTo(0), *IfFalse = L.edgeTo(1);
  auto IsCold = [&](size_t N) {
    return L.instr().Successors[N].To->Runs == lir::Frequency::Cold;
  };
  bool IsMostlyTrue = L.instr().has(lir::Flag::MostlyTrue);
  if (IsCold(0) == IsCold(1) &&
      (IsMostlyTrue || L.instr().has(lir::Flag::MostlyFalse)))
    B.CreateCondBr(
        Cond, IfTrue, IfFalse,
        MDBuilder(L.CGM.Context)
            .createBranchWeights(IsMostlyTrue ? 15 : 1, IsMostlyTrue ? 1 : 15));
  else if (IsCold(0) == IsCold(1))
    B.CreateCondBr(Cond, IfTrue, IfFalse);
  else if (IsCold(0))
    B.branchLikely(B.CreateNot(Cond), IfFalse, IfTrue);
  else
    B.branchLikely(Cond, IfTrue, IfFalse);
}

void codegen::lowerUnreachable(Lowering &L) {
  if (L.CGM.Options.Passes.ChecksFacts)
    L.CGF.callRuntime(Runtime::FalseFact, {L.site()});
  L.B.emitTrap();
}

//===--- Numeric for ------------------------------------------------------===//

void codegen::lowerForPrepare(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *Control = L.CGF.scratch(3);
  for (size_t N = 0; N < 3; ++N)
    B.storeValue(L.operand(N), Control, N);
  L.setResult(B.ofBoolean(
      B.CreateIsNotNull(L.callRuntime(Runtime::PrepareFor, {Control}))));
  // In a loop over integers, only the limit may have been converted.
  bool IsInteger = L.instr().Results[1]->is(types::Integer);
  for (size_t N = 0; N < 3; ++N)
    L.setResult(IsInteger && N != 1 ? L.operand(N)
                                    : B.loadValue(Control, B.getInt64(N)),
                1 + N);
}

void codegen::lowerCountSteps(Lowering &L) {
  ValueBuilder &B = L.B;
  L.setResult(RValue::ofInteger(B.CreateBinaryIntrinsic(
      Intrinsic::umin, B.CreateSub(L.integer(1), L.integer(0)),
      B.getInt64(L.instr().get(lir::attr::Count)))));
}

/// Compares before it adds, unless the dialect lets the counter wrap.
static Value *stepInteger(ValueBuilder &B, RValue &Counter, RValue Limit,
                          RValue Step) {
  Value *I = B.integer(Counter), *Last = B.integer(Limit),
        *By = B.integer(Step);
  const LangOptions &Language = B.CGM.P.language();
  if (Language.HasIntegers && !Language.HasCountedFor) {
    Value *Next = B.CreateAdd(I, By, "next");
    Counter = RValue::ofInteger(Next);
    return B.CreateSelect(B.CreateICmpSGT(By, B.getInt64(0)),
                          B.CreateICmpSLE(Next, Last),
                          B.CreateICmpSLE(Last, Next));
  }
  auto *Known = dyn_cast<ConstantInt>(By);
  Value *GoesOn = nullptr;
  if (Known && (Known->isOne() || Known->isMinusOne())) {
    GoesOn =
        Known->isOne() ? B.CreateICmpSLT(I, Last) : B.CreateICmpSGT(I, Last);
  } else {
    Value *Ascends = B.CreateICmpSGT(By, B.getInt64(0));
    GoesOn = B.CreateICmpUGE(
        B.CreateSelect(Ascends, B.CreateSub(Last, I), B.CreateSub(I, Last)),
        B.CreateSelect(Ascends, By, B.CreateNeg(By)));
  }
  Counter = RValue::ofInteger(B.CreateNSWAdd(I, By, "next"));
  return GoesOn;
}

static Value *stepFloat(ValueBuilder &B, RValue &Counter, RValue Limit,
                        RValue Step) {
  Value *Last = B.number(Limit.narrowed(types::Float));
  Value *By = B.number(Step.narrowed(types::Float));
  Value *Next = B.CreateFAdd(B.number(Counter.narrowed(types::Float)), By);
  Counter = RValue::ofFloat(Next);
  return B.CreateSelect(B.CreateFCmpOGT(By, ConstantFP::get(B.CGM.Double, 0)),
                        B.CreateFCmpOLE(Next, Last),
                        B.CreateFCmpOLE(Last, Next));
}

/// The three operands are always the same kind of number.
void codegen::lowerForStep(Lowering &L) {
  ValueBuilder &B = L.B;
  RValue Counter = L.operand(0), Limit = L.operand(1), Step = L.operand(2);
  Value *GoesOn = nullptr;
  if (Counter.is(types::Integer)) {
    GoesOn = stepInteger(B, Counter, Limit, Step);
  } else if (Counter.is(types::Float)) {
    GoesOn = stepFloat(B, Counter, Limit, Step);
  } else {
    Join Stepped(B, "for.stepped");
    BasicBlock *Arms[] = {B.newBlock("for.integer"), B.newBlock("for.float")};
    B.CreateCondBr(B.hasType(Counter, types::Integer), Arms[0], Arms[1]);
    for (BasicBlock *Arm : Arms) {
      B.enter(Arm);
      RValue Next = Counter;
      Value *Test = Arm == Arms[0] ? stepInteger(B, Next, Limit, Step)
                                   : stepFloat(B, Next, Limit, Step);
      Stepped.add({Next, B.ofBoolean(Test)});
    }
    SmallVector<RValue, 1> Both = Stepped.finish();
    Counter = Both[0];
    GoesOn = B.isTruthy(Both[1]);
  }
  L.setResult(B.ofBoolean(GoesOn), 0);
  L.setResult(Counter, 1);
}
