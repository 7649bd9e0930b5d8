#include "CodeGen/CodeGenFunction.h"

#include "CodeGen/DebugInfo.h"
#include "CodeGen/LLVMPasses/DeadValues.h"
#include "CodeGen/Lower/Lowering.h"
#include "CodeGen/Watchful.h"

#include "llvm/IR/InlineAsm.h"

using namespace llvm;
using namespace luac::codegen;
namespace lir = luac::lir;

static uint32_t countFrameSlots(const lir::Function &F) {
  uint32_t Count = 0;
  for (const lir::Block *Block : F.Blocks)
    for (const lir::Instr *I : Block->Instrs)
      if (I->Where)
        Count = std::max(Count, I->Where->LiveEnd);
  return Count;
}

CodeGenFunction::CodeGenFunction(CodeGenModule &CGM, lir::FunctionId Id)
    : CGM(CGM), Id(Id), F(CGM.P.Functions[Id]), B(CGM, CGM.function(Id)),
      NumFrameSlots(countFrameSlots(F)), Entry(B.newBlock("entry")) {}

/// Wiping a whole new frame may cost more than the rest of a call, so it waits
/// until the program has an object whose death it could see. Null if the
/// function wipes its frame always, or never.
static Instruction *markLeftovers(ValueBuilder &B, const lir::Function &F) {
  if (!isWatchful(*B.Fn) || F.IsMain || asksForCollection(B.CGM.P, F))
    return nullptr;
  Join Done(B, "wiped");
  Done.addIfLikely(B.CreateNot(watchesDeaths(B)), {}, "wipe");
  CallInst *Marker = B.CreateCall(
      InlineAsm::get(FunctionType::get(B.getVoidTy(), false), LeftoversMarker,
                     "", /*hasSideEffects=*/true));
  Marker->setOnlyAccessesInaccessibleMemory();
  Marker->setDoesNotThrow();
  Done.add();
  Done.finish();
  return Marker;
}

void CodeGenFunction::emit() {
  if (CGM.Symbols.IsWatchful[Id])
    markAsWatchful(*B.Fn);
  else if (mayGrowChain(F))
    markAsWiped(*B.Fn);
  if (CGM.Debug) {
    DISubprogram *Scope = CGM.Debug->subprogram(Id);
    B.Fn->setSubprogram(Scope);
    B.SetCurrentDebugLocation(
        DILocation::get(CGM.Context, F.Decl->Line, 0, Scope));
  }
  if (CGM.Options.DebugInfo)
    B.Fn->setUWTableKind(UWTableKind::Default);
  if (CGM.P.Sees.Locals)
    Slots = CGM.Debug->declareLocals(Id, Entry);
  DebugLoc Start = B.getCurrentDebugLocation();
  BasicBlock *Body = B.newBlock("start");
  B.enter(Body);
  Instruction *Leftovers = markLeftovers(B, F);
  SmallVector<RValue> Params = F.IsTyped ? receiveTyped() : receiveGeneric();
  Params.insert(Params.begin(), B.ofObject(luac::Tag::Function, Closure));
  Lowering(*this).run(Params);

  if (Leftovers)
    B.SetInsertPoint(Leftovers);
  else
    B.SetInsertPoint(Entry);
  B.SetCurrentDebugLocation(Start);
  wipe(Scratch, ScratchCount);
  B.SetInsertPoint(Entry);
  linkFrame(Body);
  unlinkFrame();
}

//===--- Parameters -------------------------------------------------------===//

SmallVector<RValue> CodeGenFunction::receiveTyped() {
  Argument *Next = B.Fn->arg_begin();
  if (F.IsClosureFree) {
    Closure = CGM.staticClosure(Id);
  } else {
    Closure = Next++;
    Closure->setName("closure");
  }
  SmallVector<RValue> Params;
  for (auto [Types, Decl] : zip(F.ParamTypes, F.Decl->Params)) {
    SmallVector<Value *, 2> Parts = {Next++};
    Parts[0]->setName(Decl->Name);
    if (!Types.isSingle()) {
      Parts.push_back(Next++);
      Parts[1]->setName(StringRef(Decl->Name) + ".tag");
    }
    Params.push_back(B.assemble(Parts, Types));
  }
  return Params;
}

SmallVector<RValue> CodeGenFunction::receiveGeneric() {
  Closure = B.Fn->getArg(0);
  Closure->setName("closure");
  Value *Header = B.Fn->getArg(1);
  Header->setName("header");
  Value *Count = B.CreateLShr(Header, rt::HeaderCountShift, "count");

  SmallVector<RValue> Params;
  for (unsigned N = 0; N < rt::RegisterArguments; ++N) {
    if (N >= F.ParamTypes.size() && !F.Decl->IsVararg)
      break;
    StringRef Name =
        N < F.ParamTypes.size() ? F.Decl->Params[N]->Name : "extra";
    Value *Bits = B.Fn->getArg(2 + N);
    Bits->setName(Name);
    Params.push_back(
        {types::Any,
         B.CreateTrunc(B.CreateLShr(Header, 8 * N), CGM.Int8, Name + ".tag"),
         Bits});
  }
  for (unsigned N = rt::RegisterArguments; N < F.ParamTypes.size(); ++N)
    Params.push_back(B.select(B.CreateICmpUGT(Count, B.getInt64(N)),
                              B.loadValue(transfer(), B.getInt64(N)), B.nil()));
  if (F.Decl->IsVararg)
    saveVarargs(ArrayRef(Params).drop_front(F.ParamTypes.size()), Count);
  Params.resize(F.ParamTypes.size());
  return Params;
}

static bool usesVarargs(const lir::Function &F) {
  return any_of(F.Blocks, [](const lir::Block *Block) {
    return any_of(Block->Instrs, [](const lir::Instr *I) {
      return I->Is == lir::Op::Varargs || I->Is == lir::Op::VarargCount ||
             I->Is == lir::Op::GetVararg || I->Rest == lir::Tail::Varargs;
    });
  });
}

void CodeGenFunction::saveVarargs(ArrayRef<RValue> InRegisters, Value *Count) {
  if (!usesVarargs(F))
    return;
  Value *Local = newLocal(rt::InlineVarargs * CellSize, "varargs");
  wipe(Local, rt::InlineVarargs);
  for (auto [N, V] : enumerate(InRegisters))
    B.storeValue(V, Local, N);
  Value *NumParams = B.getInt64(F.ParamTypes.size());
  NumVarargs = B.CreateBinaryIntrinsic(Intrinsic::usub_sat, Count, NumParams);

  Join Saved(B, "varargs.saved");
  Saved.addIfLikely(B.CreateICmpULE(NumVarargs, B.getInt64(InRegisters.size())),
                    B.ofObject(Tag::LightUserdata, Local), "varargs.more");
  // A long list takes stack while there is any, so that a recursion that keeps
  // lengthening one soon overflows.
  Value *Bytes = B.CreateMul(B.CreateTrunc(NumVarargs, CGM.Word),
                             ConstantInt::get(CGM.Word, CellSize));
  Value *Limit = B.loadMember(CGM.Word, CGM.runtimeData("state"),
                              LUAC_MEMBER(ExecutionState, StackLimit));
  Value *Fits = B.CreateICmpUGT(B.CreatePtrToInt(Local, CGM.Word),
                                B.CreateAdd(Limit, Bytes));
  Value *IsLong = B.CreateICmpUGT(NumVarargs, B.getInt64(rt::InlineVarargs));
  AllocaInst *Stack =
      B.CreateAlloca(CGM.Int8, B.CreateSelect(B.CreateAnd(IsLong, Fits), Bytes,
                                              ConstantInt::get(CGM.Word, 0)));
  Stack->setAlignment(Align(8));
  Value *Room =
      B.CreateSelect(Fits, Stack, ConstantPointerNull::get(CGM.Pointer));
  Saved.add(B.ofObject(
      Tag::LightUserdata,
      callRuntime(Runtime::SaveVarargs, {Local, Room, NumParams, Count})));
  Varargs = B.address(Saved.finish()[0]);
}

//===--- The frame --------------------------------------------------------===//

AllocaInst *CodeGenFunction::newLocal(size_t Size, const Twine &Name) {
  return new AllocaInst(ArrayType::get(CGM.Int8, Size), 0, nullptr, Align(8),
                        Name, Entry);
}

Value *CodeGenFunction::scratch(size_t Count) {
  if (!Scratch)
    Scratch = newLocal(0, "scratch");
  ScratchCount = std::max(ScratchCount, Count);
  Scratch->setAllocatedType(ArrayType::get(CGM.Int8, ScratchCount * CellSize));
  return Scratch;
}

void CodeGenFunction::wipe(Value *Cells, size_t Count) {
  if (Count && isWatchful(*B.Fn))
    B.CreateMemSet(Cells, B.getInt8(0), Count * CellSize, Align(8));
}

static size_t slotOffset(CodeGenModule &CGM, uint32_t Slot) {
  return alignTo(LUAC_SIZE(CGM, Frame), alignof(luac::rt::CellLayout)) +
         Slot * CellSize;
}

Value *CodeGenFunction::frame() {
  if (!Frame)
    Frame = newLocal(CGM.P.Sees.Frames ? slotOffset(CGM, NumFrameSlots)
                                       : LUAC_OFFSET(CGM, Frame, Function),
                     "frame");
  return Frame;
}

Value *CodeGenFunction::frameSlot(uint32_t Slot) {
  assert(Slot < NumFrameSlots && "no site exposes the slot");
  return B.offsetBy(frame(), slotOffset(CGM, Slot));
}

void CodeGenFunction::setPosition(Constant *Site) {
  B.storeMember(Site, frame(), LUAC_MEMBER(Frame, Position));
}

/// A function that can neither fail nor call needs no frame.
void CodeGenFunction::linkFrame(BasicBlock *Body) {
  if (Frame) {
    Value *State = CGM.runtimeData("state");
    BasicBlock *Link = B.newBlock("link"), *Overflow = B.newBlock("overflow");
    Link->moveAfter(Entry);
    // Without resume points, this check is also the poll for an interrupt.
    Value *Limit = CGM.P.Sees.Frames
                       ? B.loadMember(CGM.Pointer, State,
                                      LUAC_MEMBER(ExecutionState, StackLimit))
                       : B.loadAs(CGM.Pointer, CGM.runtimeData("polled_limit"),
                                  CGM.aliasTag("attention"), "limit");
    B.branchLikely(B.CreateICmpUGE(Frame, Limit), Link, Overflow);
    B.SetInsertPoint(Overflow);
    callRuntime(Runtime::StackOverflow, {});
    B.CreateUnreachable();

    B.SetInsertPoint(Link);
    B.storeMember(
        B.loadMember(CGM.Pointer, State, LUAC_MEMBER(ExecutionState, Top)),
        Frame, LUAC_MEMBER(Frame, Caller));
    // The evaluator looks at each frame's site in every collection.
    if (CGM.P.Facts.links("load"))
      B.storeMember(ConstantPointerNull::get(CGM.Pointer), Frame,
                    LUAC_MEMBER(Frame, Position));
    if (CGM.P.Sees.Frames)
      B.storeMember(Closure, Frame, LUAC_MEMBER(Frame, Function));
    B.storeMember(Frame, State, LUAC_MEMBER(ExecutionState, Top));
  }
  B.CreateBr(Body);
}

void CodeGenFunction::unlinkFrame() {
  Value *State = CGM.runtimeData("state");
  for (Instruction *Exit : Exits) {
    B.SetInsertPoint(Exit);
    Value *Caller = nullptr;
    if (Frame) {
      Caller = B.loadMember(CGM.Pointer, Frame, LUAC_MEMBER(Frame, Caller));
      B.storeMember(Caller, State, LUAC_MEMBER(ExecutionState, Top));
    }
    if (isa<ReturnInst>(Exit))
      continue;
    if (!Caller)
      Caller =
          B.loadMember(CGM.Pointer, State, LUAC_MEMBER(ExecutionState, Top));
    Value *Position =
        B.loadMember(CGM.Word, Caller, LUAC_MEMBER(Frame, Position));
    if (CGM.P.language().HasTailCallLevels && CGM.Word->isIntegerTy(64))
      Position = B.CreateBinaryIntrinsic(
          Intrinsic::umax, Position,
          B.CreateAdd(Position, B.getInt64(1ULL << rt::FrameTailCallShift)));
    B.storeMember(B.CreateOr(Position, rt::FrameSawTailCall), Caller,
                  LUAC_MEMBER(Frame, Position));
  }
}

//===--- Calls and returns ------------------------------------------------===//

CallInst *CodeGenFunction::callRuntime(Runtime Which,
                                       ArrayRef<RuntimeArg> Args) {
  Function *Callee = CGM.runtime(Which);
  SmallVector<Value *, 6> Words;
  for (const RuntimeArg &Arg : Args) {
    if (!Arg.Plain)
      Words.append({B.bits(Arg.Lua), B.CreateZExt(B.tag(Arg.Lua), CGM.Int64)});
    else if (Arg.Plain->getType() == CGM.Pair)
      Words.append({B.CreateExtractValue(Arg.Plain, 0),
                    B.CreateExtractValue(Arg.Plain, 1)});
    else if (Arg.Plain->getType()->isIntegerTy())
      Words.push_back(B.CreateZExtOrTrunc(
          Arg.Plain, Callee->getArg(Words.size())->getType()));
    else
      Words.push_back(Arg.Plain);
  }
  CallInst *Call = B.CreateCall(Callee, Words);
  Call->setCallingConv(Callee->getCallingConv());
  return Call;
}

void CodeGenFunction::emitReturn(const ValueList &Values) {
  std::optional<uint32_t> Count = F.IsTyped ? F.ResultCount : std::nullopt;
  if (Count == 0U) {
    Exits.push_back(B.CreateRetVoid());
  } else if (Count == 1U) {
    SmallVector<Value *, 3> Parts =
        B.split(element(Values, 0), F.ResultType, false);
    Exits.push_back(Parts.size() == 1
                        ? B.CreateRet(Parts[0])
                        : B.CreateAggregateRet(Parts.data(), Parts.size()));
  } else {
    Exits.push_back(B.CreateRet(pack(Values)));
  }
}

void CodeGenFunction::emitJump(CallInst *Call) {
  Call->setTailCallKind(CallInst::TCK_MustTail);
  Exits.push_back(Call);
  if (Call->getType()->isVoidTy())
    B.CreateRetVoid();
  else
    B.CreateRet(Call);
}
