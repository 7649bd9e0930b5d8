// Walks a function's blocks on the two tracks that Activation.h describes,
// building SSA form as it goes.

#include "CodeGen/Activation.h"

using namespace llvm;
using namespace luac::codegen;
using luac::TypeSet;
using luac::lir::Op;
namespace rt = luac::rt;

/// Bounds the phis that the slow track needs, and the cost of a wrong guess.
static constexpr unsigned MaxSlowRun = 80;
/// Instruction selection takes more than linear time in the size of a block.
static constexpr unsigned MaxPlainRun = 64;

Activation::Activation(CodeGenFunction &CGF, lir::FunctionId Id, Value *Closure,
                       Activation *Caller)
    : CGF(CGF), CGM(CGF.CGM), P(CGM.P), B(CGF.B), Self(Id), F(P.Functions[Id]),
      Closure(Closure), Caller(Caller), Targets(F.Blocks.size()),
      RegisterNames(F.NumRegs) {
  if (Caller)
    InlinedAt = B.getCurrentDebugLocation();
}

void Activation::emitBody(ArrayRef<RValue> Params) {
  Tracks[Fast] = {B.GetInsertBlock(), std::vector<RValue>(F.NumRegs)};
  for (auto [N, Param] : enumerate(Params))
    if (F.Blocks[0].LiveIn[N])
      Tracks[Fast].Regs[N] = Param.narrowed(F.Params[N].Types);
  for (lir::BlockId Id = 0; Id < F.Blocks.size(); ++Id)
    emitBlock(Id);
}

void Activation::emitBlock(lir::BlockId Id) {
  const lir::Block &Block = F.Blocks[Id];
  for (Track Which : {Slow, Fast})
    if (Target &Here = Targets[Id][Which]; Here.Block)
      Tracks[Which] = mergeEdges(Here.Block, std::move(Here.Edges));
  IsHotBlock = CGM.Optimizes && Block.RunsOften;
  if (Block.Heads) {
    enterScope(Block.Instrs.front().Scope);
    enterLoop(Id);
  }
  for (auto [N, I] : enumerate(Block.Instrs)) {
    if (!Tracks[Fast].Block && !Tracks[Slow].Block)
      break;
    if (N % MaxPlainRun == MaxPlainRun - 1 && !IsHotBlock) {
      B.SetInsertPoint(Tracks[Fast].Block);
      B.CreateBr(Tracks[Fast].Block = B.newBlock(Block.Name));
    }
    emitOnBothTracks(I);
  }
}

void Activation::emitOnBothTracks(const Instr &I) {
  Current = &I;
  CurrentSite = 0;
  CurrentCache = nullptr;
  setLocation();
  enterScope(I.Scope);
  SlowRun = Tracks[Slow].Block ? SlowRun + 1 : 0;
  if (!IsHotBlock || !Tracks[Fast].Block || SlowRun > MaxSlowRun ||
      rejoinsBefore(I))
    rejoin();

  emitOn(Fast, I);
  Tracks[Slow] =
      mergeStates({std::move(Tracks[Slow]), std::exchange(Exit, {})}, "slow");
  emitOn(Slow, I);
  if (!SlowReturns.empty()) {
    SlowReturns.push_back(std::move(Tracks[Slow]));
    Tracks[Slow] = mergeStates(std::exchange(SlowReturns, {}), "slow");
  }

  for (State &Each : Tracks)
    if (Each.Block)
      for (lir::Reg R : I.Dying)
        Each.Regs[R] = {};
  if (rejoinsAfter(I))
    rejoin();
}

void Activation::emitOn(Track Which, const Instr &I) {
  if (!Tracks[Which].Block)
    return;
  On = Which;
  Speculates = IsHotBlock && Which == Fast;
  B.SetInsertPoint(Tracks[Which].Block);
  if (Speculates && CGM.Options.OnRemarks && !Caller)
    emitWithRemarks(I);
  else
    emitInstr(I);
  BasicBlock *End = B.GetInsertBlock();
  bool GoesOn = I.Is < Op::Jump && End && !End->getTerminator();
  Tracks[Which].Block = GoesOn ? End : nullptr;
}

void Activation::emitInstr(const Instr &I) {
  switch (I.Is) {
  case Op::Move:
    return setResult(arg(0));
  case Op::NewBox:
    return emitNewBox();
  case Op::LoadVar:
    return emitLoadVar();
  case Op::StoreVar:
    return emitStoreVar();
  case Op::KeepAlive:
    return emitKeepAlive();
  case Op::Observe:
    return emitObserve();
  case Op::GetField:
    return emitGetField();
  case Op::SetField:
    return emitSetField();
  case Op::GetIndex:
    return emitGetIndex();
  case Op::SetIndex:
    return emitSetIndex();
  case Op::NewTable:
    return emitNewTable();
  case Op::ConstantTable:
    return setResult(B.ofObject(
        Tag::Table, callRuntime(Runtime::ConstantTable,
                                {CGM.newData(P.Constructors[I.Id].Data)})));
  case Op::InitIndex:
    callRuntime(Runtime::RawSet, {B.address(arg(0)), arg(1), arg(2)});
    return;
  case Op::InitList:
    setPosition();
    callRuntime(Runtime::SetList,
                {B.address(arg(0)), B.getInt64(I.Id), CGF.pack(listFrom(1))});
    return;
  case Op::Arithmetic:
    return emitArithmetic();
  case Op::Compare:
    return setResult(B.ofBoolean(I.Operation == lir::Event::Eq ? emitEquality()
                                                               : emitOrder()));
  case Op::Not:
    return setResult(B.ofBoolean(B.CreateNot(B.isTruthy(arg(0)))));
  case Op::Length:
    return emitLength();
  case Op::Concat:
    return emitConcat();
  case Op::Closure:
    return emitClosure();
  case Op::Call:
  case Op::TailCall:
    return emitCall();
  case Op::Vararg:
    if (I.Counts)
      return deliver({{RValue::ofInteger(CGF.NumVarargs)}});
    return deliver({{}, lir::Tail::Varargs});
  case Op::ToClose:
    return emitToClose();
  case Op::Close:
    return emitClose();
  case Op::Jump:
    return branch(B.getTrue());
  case Op::Branch:
    return branch(B.isTruthy(arg(0)));
  case Op::ForEnter:
    return emitForEnter();
  case Op::ForNext:
    return emitForNext();
  case Op::Iterate:
    return emitIterate();
  case Op::Return:
    return emitReturn(listFrom(0));
  case Op::Unreachable:
    B.CreateUnreachable();
    return;
  }
}

//===--- Merging ----------------------------------------------------------===//

/// Each edge's block already branches to Into.
Activation::State Activation::mergeEdges(BasicBlock *Into,
                                         std::vector<State> Edges) {
  B.enter(Into);
  if (Edges.size() == 1)
    return {Into, std::move(Edges[0].Regs)};
  SmallVector<BasicBlock *> From;
  for (const State &Edge : Edges)
    From.push_back(Edge.Block);
  State Merged = {Into, std::vector<RValue>(F.NumRegs)};
  SmallVector<RValue> Values;
  for (lir::Reg R = 0; R < F.NumRegs; ++R) {
    if (!Edges[0].Regs[R])
      continue;
    Values.clear();
    for (const State &Edge : Edges)
      Values.push_back(Edge.Regs[R]);
    Merged.Regs[R] = mergeValues(B, Values, From);
    nameRegister(R, Merged.Regs[R]);
  }
  return Merged;
}

/// Each state's block, if it has one, is still open.
Activation::State Activation::mergeStates(std::vector<State> States,
                                          const Twine &Name) {
  erase_if(States, [](const State &Each) { return !Each.Block; });
  if (States.size() <= 1)
    return States.empty() ? State() : std::move(States[0]);
  BasicBlock *Into = B.newBlock(Name);
  for (const State &Each : States) {
    B.SetInsertPoint(Each.Block);
    B.CreateBr(Into);
  }
  return mergeEdges(Into, std::move(States));
}

void Activation::rejoin() {
  if (Tracks[Slow].Block)
    Tracks[Fast] = mergeStates(
        {std::move(Tracks[Fast]), std::exchange(Tracks[Slow], {})}, "rejoin");
  SlowRun = 0;
}

/// Whether the fast track would call or allocate, so that keeping the tracks
/// apart would only repeat the code.
bool Activation::rejoinsBefore(const Instr &I) const {
  switch (I.Is) {
  case Op::Call:
  case Op::TailCall:
    return !inlines(I) && !intrinsicFor(I);
  case Op::Iterate:
    return !likelyIterator(I);
  case Op::NewBox:
  case Op::NewTable:
  case Op::ConstantTable:
  case Op::InitIndex:
  case Op::InitList:
  case Op::Concat:
  case Op::Closure:
    return true;
  default:
    return I.IsOverloaded && !inlines(I);
  }
}

/// Whether the guards fail too often for the slow track to go on.
bool Activation::rejoinsAfter(const Instr &I) const {
  return I.Pushes || (I.Is == Op::SetIndex && I.Access.HasMetatable);
}

//===--- For the instructions ---------------------------------------------===//

void Activation::guard(Value *Cond) {
  if (Cond == B.getTrue())
    return;
  assert(Speculates && "nothing to fall back on");
  if (!Exit.Block)
    Exit = {B.newBlock("miss"), Tracks[Fast].Regs};
  BasicBlock *Next = B.newBlock("fast");
  B.branchLikely(Cond, Next, Exit.Block);
  B.enter(Next);
}

/// Must not be called in just one arm of an instruction.
RValue Activation::guardType(size_t N, TypeSet Types) {
  RValue V = arg(N);
  guard(B.hasType(V, Types));
  V = V.narrowed(Types);
  if (N < Assumed.size())
    Assumed[N] = V.Types;
  if (const lir::Operand &Arg = Current->Args[N]; !Arg.IsConstant)
    Tracks[On].Regs[Arg.Id] = V;
  return V;
}

RValue Activation::arg(size_t N) {
  const lir::Operand &Arg = Current->Args[N];
  if (Arg.IsConstant)
    return B.constant(Arg.Id);
  RValue V = Tracks[On].Regs[Arg.Id];
  return (V ? V : B.nil()).narrowed(Arg.Proved.Types);
}

TypeSet Activation::expected(size_t N) const {
  const lir::Operand &Arg = Current->Args[N];
  TypeSet Possible = Arg.Proved.Types - types::Falsy;
  if (!Arg.IsConstant && Tracks[On].Block)
    Possible = Possible & Tracks[On].Regs[Arg.Id].Types;
  if (Possible.isSingle())
    return Possible;
  return Arg.Likely.Types & Possible;
}

/// Whether a guard for Types is worth a try.
bool Activation::expects(size_t N, TypeSet Types) const {
  TypeSet Expected = expected(N);
  if (!Expected.empty())
    return Expected.mayBe(Types);
  const lir::Operand &Arg = Current->Args[N];
  return !Arg.IsConstant && Tracks[On].Regs[Arg.Id].mayBe(Types);
}

void Activation::setResult(RValue V, unsigned N) {
  if (N < Current->Proved.size() && CGM.Options.ChecksFacts &&
      Current->Is < Op::Jump && !Current->Proved[N].Types.empty()) {
    Join Checked(B, "fact");
    Checked.addIfLikely(B.hasType(V, Current->Proved[N].Types), {},
                        "fact.false");
    callRuntime(Runtime::FalseFact, {});
    Checked.add();
    Checked.finish();
  }
  if (N < Current->Proved.size())
    V = V.narrowed(Current->Proved[N].Types);
  nameResult(V, N);
  Tracks[On].Regs[Current->Dest + N] = V;
}

ValueList Activation::listFrom(size_t First) {
  ValueList List;
  size_t End = First + Current->fixedArgs(First).size();
  for (size_t N = First; N < End; ++N)
    List.Fixed.push_back(arg(N));
  List.Rest = Current->Rest;
  if (List.Rest != lir::Tail::Results)
    return List;
  List.First = arg(End);
  List.Count = B.integer(arg(End + 1));
  if (auto *Known = dyn_cast<ConstantInt>(List.Count);
      Known && Known->getZExtValue() <= 1) {
    List.Fixed.append(Known->getZExtValue(), List.First);
    List.Rest = lir::Tail::None;
  }
  return List;
}

rt::SiteTable::Offset Activation::site() {
  if (CurrentSite)
    return CurrentSite;
  rt::Site Where = {};
  Where.Line = Current->Line;
  Where.Operation = Current->Operation;
  Where.Flags = (Current->Is == Op::TailCall ? rt::SiteIsTailCall : 0) |
                (P.Sees.RunningFunctions ? rt::SiteHasFunction : 0);
  return CurrentSite = CGM.addSite(Where, Self, Caller ? Caller->site() : 0,
                                   Current->Names);
}

void Activation::setPosition() { CGF.setPosition(CGM.site(site())); }

CallInst *Activation::callRuntime(Runtime Id, ArrayRef<RuntimeArg> Args) {
  if (CodeGenModule::needsPosition(Id)) {
    IsGeneric = true;
    setPosition();
  }
  return CGF.callRuntime(Id, Args);
}
