// Branches and loops.
//
// A loop has two headers. Both tracks enter by the outer one, which checks the
// types that the loop is expected to work on. The inner one assumes them, and
// only the fast track comes back to it, so to LLVM the fast track is a loop of
// its own and each failed guard an exit from it.

#include "Analysis/ResultTypes.h"
#include "CodeGen/Activation.h"

using namespace llvm;
using namespace luac::codegen;
using luac::Builtin;
using luac::TypeSet;

//===--- Edges ------------------------------------------------------------===//

/// The block for the current one to branch to.
BasicBlock *Activation::edgeTo(lir::BlockId To) {
  if (Headers.contains(To))
    return emitLatch(To);
  Target &Ahead = Targets[To][On];
  if (!Ahead.Block)
    Ahead.Block =
        B.newBlock(F.Blocks[To].Name + Twine(On == Slow ? ".slow" : ""));
  State &Edge = Ahead.Edges.emplace_back(
      State{B.GetInsertBlock(), std::vector<RValue>(F.NumRegs)});
  for (unsigned R : F.Blocks[To].LiveIn.set_bits())
    Edge.Regs[R] = Tracks[On].Regs[R];
  return Ahead.Block;
}

void Activation::branch(Value *Cond) {
  ArrayRef<lir::BlockId> Next = Current->Successors;
  if (auto *Known = dyn_cast<ConstantInt>(Cond)) {
    B.CreateBr(edgeTo(Next[Known->isZero()]));
    return;
  }
  BasicBlock *IfTrue = edgeTo(Next[0]), *IfFalse = edgeTo(Next[1]);
  if (F.Blocks[Next[0]].IsCold)
    B.branchLikely(B.CreateNot(Cond), IfFalse, IfTrue);
  else if (F.Blocks[Next[1]].IsCold)
    B.branchLikely(Cond, IfTrue, IfFalse);
  else
    B.CreateCondBr(Cond, IfTrue, IfFalse);
}

//===--- Headers ----------------------------------------------------------===//

/// Moves From into a new header whose phis have those types.
Activation::Header Activation::openHeader(State &From, lir::BlockId Id,
                                          const Twine &Name,
                                          ArrayRef<TypeSet> Types) {
  const lir::Block &Block = F.Blocks[Id];
  Header New = {B.newBlock(Name), {}, {}};
  B.enter(New.Block);
  for (unsigned R : Block.LiveIn.set_bits())
    if (F.IsIrreducible || Block.Heads->Assigned[R])
      New.Phis.emplace_back(R,
                            B.newPhi(Types[R].empty() ? types::Nil : Types[R]));
  if (From.Block) {
    B.SetInsertPoint(From.Block);
    B.CreateBr(New.Block);
    closeHeader(New, From);
  }
  From.Block = New.Block;
  From.Regs.resize(F.NumRegs);
  for (auto [R, Phi] : New.Phis) {
    From.Regs[R] = Phi;
    nameRegister(R, Phi);
  }
  return New;
}

void Activation::closeHeader(const Header &To, const State &From) {
  for (auto [R, Phi] : To.Phis)
    B.addIncoming(Phi, From.Regs[R], From.Block);
}

void Activation::enterLoop(lir::BlockId Id) {
  const lir::Block &Block = F.Blocks[Id];
  const lir::Loop &Loop = *Block.Heads;
  rejoin();
  State &Entry = Tracks[Fast];
  // Where a goto enters the loop midway, it may be all that leads here.
  if (!Entry.Block && !F.IsIrreducible)
    return;
  bool IsVersioned = IsHotBlock && !Loop.Likely.empty();
  Header Outer = openHeader(
      Entry, Id, Block.Name + Twine(IsVersioned ? ".check" : ""), Loop.Proved);
  if (!IsVersioned) {
    Headers[Id] = {Outer, Outer};
    return;
  }

  B.SetInsertPoint(Entry.Block);
  State Unchecked = Entry;
  std::vector<TypeSet> Narrowed = Loop.Proved;
  Value *Holds = B.getTrue();
  for (unsigned R : Block.LiveIn.set_bits()) {
    RValue &V = Entry.Regs[R];
    lir::Guess Likely = Loop.Likely[R];
    if (!V || !Loop.Demanded[R] || !V.mayBe(Likely.Types))
      continue;
    TypeSet Types = (Likely.Types - types::Nil) & V.Types;
    if (Likely.IsPartial && Types.is(types::Number))
      Types = types::Number & V.Types;
    if (!Types.isSingle() && Types != types::Number)
      continue;
    Holds = B.both(Holds, B.hasType(V, Types));
    V = V.narrowed(Narrowed[R] = Types);
  }
  if (Holds != B.getTrue()) {
    Entry.Block = B.newBlock(Block.Name + Twine(".enter"));
    Unchecked.Block = B.newBlock(Block.Name + Twine(".slow"));
    B.branchLikely(Holds, Entry.Block, Unchecked.Block);
    Tracks[Slow] = std::move(Unchecked);
  }
  Header Inner = openHeader(Entry, Id, Block.Name, Narrowed);
  for (unsigned R : Block.LiveIn.set_bits())
    if (!Loop.Assigned[R] && Narrowed[R] != Loop.Proved[R])
      Inner.Invariants.emplace_back(R, Narrowed[R]);
  Headers[Id] = {Inner, Outer};
}

BasicBlock *Activation::emitLatch(lir::BlockId To) {
  IRBuilderBase::InsertPointGuard Restore(B);
  const std::array<Header, 2> &Pair = Headers[To];
  State From = {B.newBlock("latch"), Tracks[On].Regs};
  B.SetInsertPoint(From.Block);
  Value *Holds = B.getInt1(On == Fast && Pair[Fast].Block != Pair[Slow].Block);
  if (Holds == B.getTrue())
    for (auto [R, Phi] : Pair[Fast].Phis)
      if (RValue V = From.Regs[R])
        Holds =
            B.both(Holds, B.hasType(V.narrowed(F.Blocks[To].Heads->Proved[R]),
                                    Phi.Types));
  // The slow track may have rejoined with a value that failed the first check.
  for (auto [R, Types] : Pair[Fast].Invariants)
    Holds = B.both(Holds, B.hasType(From.Regs[R], Types));
  BasicBlock *Latch = From.Block;
  if (!isa<ConstantInt>(Holds)) {
    BasicBlock *Changed = B.newBlock("latch.slow");
    B.branchLikely(Holds, Pair[Fast].Block, Changed);
    closeHeader(Pair[Fast], From);
    B.SetInsertPoint(From.Block = Changed);
  }
  const Header &Taken = Pair[Holds == B.getTrue() ? Fast : Slow];
  B.CreateBr(Taken.Block);
  closeHeader(Taken, From);
  return Latch;
}

//===--- Numeric for ------------------------------------------------------===//

void Activation::emitForEnter() {
  auto IsInteger = [&](size_t N) {
    return arg(N).is(types::Integer) ||
           (Speculates && expects(N, types::Integer) &&
            !(N != 1 && expected(N).mayBe(types::Float)));
  };
  auto *KnownStep = dyn_cast<ConstantInt>(B.integer(arg(2)));
  if (IsInteger(0) && IsInteger(1) && IsInteger(2) &&
      (Speculates || (KnownStep && !KnownStep->isZero()))) {
    // The limit's register may well hold a float next time.
    RValue Start = guardType(0, types::Integer),
           Limit = guardType(1, types::Integer),
           Step = guardType(2, types::Integer);
    Value *Zero = B.getInt64(0);
    guard(B.CreateICmpNE(B.integer(Step), Zero));
    Value *Ascends = B.CreateICmpSGT(B.integer(Step), Zero);
    Value *Runs = B.CreateICmpSLE(B.integer(B.select(Ascends, Start, Limit)),
                                  B.integer(B.select(Ascends, Limit, Start)));
    setResult(Start, 0);
    setResult(Limit, 1);
    setResult(Step, 2);
    return branch(Runs);
  }

  Value *Control = CGF.scratch(3);
  RValue Start = arg(0), Step = arg(2);
  for (size_t N = 0; N < 3; ++N)
    B.storeValue(arg(N), Control, N);
  Value *Runs = B.CreateIsNotNull(callRuntime(Runtime::PrepareFor, {Control}));
  TypeSet Counter = luac::counterType(Start.Types, arg(1).Types, Step.Types,
                                      P.Source.Language);
  for (size_t N = 0; N < 3; ++N)
    setResult(B.loadValue(Control, B.getInt64(N)).narrowed(Counter), N);
  if (Counter.is(types::Integer)) {
    setResult(Start, 0);
    setResult(Step, 2);
  }
  branch(Runs);
}

/// Compares before it adds, unless the dialect lets the counter wrap.
Value *Activation::stepInteger(RValue &Counter, RValue Limit, RValue Step) {
  Value *I = B.integer(Counter), *Last = B.integer(Limit),
        *By = B.integer(Step);
  if (P.Source.Language.HasIntegers && !P.Source.Language.HasCountedFor) {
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

Value *Activation::stepFloat(RValue &Counter, RValue Limit, RValue Step) {
  Value *Last = B.number(Limit.narrowed(types::Float));
  Value *By = B.number(Step.narrowed(types::Float));
  Value *Next = B.CreateFAdd(B.number(Counter.narrowed(types::Float)), By);
  Counter = RValue::ofFloat(Next);
  return B.CreateSelect(B.CreateFCmpOGT(By, ConstantFP::get(CGM.Double, 0)),
                        B.CreateFCmpOLE(Next, Last),
                        B.CreateFCmpOLE(Last, Next));
}

/// The three registers always hold the same kind of number.
void Activation::emitForNext() {
  RValue Counter = arg(0), Limit = arg(1), Step = arg(2);
  if (Speculates && expected(0).isSingle())
    Counter = guardType(0, expected(0));
  Value *GoesOn = nullptr;
  if (Counter.is(types::Integer)) {
    GoesOn = stepInteger(Counter, Limit, Step);
  } else if (Counter.is(types::Float)) {
    GoesOn = stepFloat(Counter, Limit, Step);
  } else {
    Join Stepped(B, "for.stepped");
    BasicBlock *Arms[] = {B.newBlock("for.integer"), B.newBlock("for.float")};
    B.CreateCondBr(B.hasType(Counter, types::Integer), Arms[0], Arms[1]);
    for (BasicBlock *Arm : Arms) {
      B.enter(Arm);
      RValue Next = Counter;
      Value *Test = Arm == Arms[0] ? stepInteger(Next, Limit, Step)
                                   : stepFloat(Next, Limit, Step);
      Stepped.add({Next, B.ofBoolean(Test)});
    }
    SmallVector<RValue, 1> Both = Stepped.finish();
    Counter = Both[0];
    GoesOn = B.isTruthy(Both[1]);
  }
  setResult(Counter);
  branch(GoesOn);
}

//===--- Generic for ------------------------------------------------------===//

// Each way of iterating yields the next cursor and then the loop's variables.

std::optional<Builtin> Activation::likelyIterator(const Instr &I) const {
  for (Builtin Known : {Builtin::Next, Builtin::IPairsStep})
    if (I.LikelyTargets.size() == 1 &&
        I.LikelyTargets[0] == lir::ConstantPool::builtin(Known))
      return Known;
  return std::nullopt;
}

SmallVector<RValue> Activation::iterateByCall() {
  Value *Callee = resolveCallee(arg(0));
  ValueList Results =
      CGF.unpack(callGeneric(nullptr, Callee, {{arg(1), arg(2)}}));
  SmallVector<RValue> Values = {arg(3)};
  for (size_t N = 0; N + 2 < Current->NumResults; ++N)
    Values.push_back(CGF.element(Results, N));
  return Values;
}

/// Leaves the loop by itself at the first nil.
SmallVector<RValue> Activation::iterateArray() {
  guard(isBuiltin(arg(0), Builtin::IPairsStep));
  Value *Table = B.address(guardType(1, types::Table));
  RValue Key = RValue::ofInteger(
      B.CreateAdd(B.integer(guardType(2, types::Integer)), B.getInt64(1)));
  RValue V =
      rawGet(Table, Key, /*ExpectsArray=*/true, /*GuardsMetatable=*/true);
  BasicBlock *Found = B.newBlock("ipairs.found");
  B.CreateCondBr(B.hasType(V, types::Nil), edgeTo(Current->Successors[1]),
                 Found);
  B.enter(Found);
  return {arg(3), Key, V.narrowed(types::Any - types::Nil)};
}

/// Follows a cursor, and so never has to find the previous key again. Leaves
/// the loop by itself at the end.
SmallVector<RValue> Activation::iterateTable(RValue Table) {
  Value *Cursor = B.integer(arg(3));
  Join Stepped(B, "pairs.found");
  if (Speculates && (Current->Likely.IsPartial ||
                     Current->Likely.Types.mayBe(types::Integer))) {
    ArrayPart Array = arrayOf(B.address(Table));
    BasicBlock *Inside = B.newBlock("pairs.array"),
               *Found = B.newBlock("pairs.element"),
               *Other = B.newBlock("pairs.other");
    B.CreateCondBr(B.CreateICmpULT(Cursor, Array.Capacity), Inside, Other);
    B.enter(Inside);
    RValue V = loadElement(Array, Cursor);
    B.CreateCondBr(B.hasType(V, types::Nil), Other, Found);
    B.enter(Found);
    RValue Key = RValue::ofInteger(B.CreateAdd(Cursor, B.getInt64(1)));
    Stepped.add({Key, Key, V});
    B.enter(Other);
  }
  Value *Pair = CGF.scratch(2);
  Value *Next = callRuntime(Runtime::Next, {B.address(Table), Cursor, Pair});
  BasicBlock *Found = B.newBlock("pairs.entry");
  B.CreateCondBr(B.CreateIsNull(Next), edgeTo(Current->Successors[1]), Found);
  B.enter(Found);
  Stepped.add({RValue::ofInteger(Next), B.loadValue(Pair, B.getInt64(0)),
               B.loadValue(Pair, B.getInt64(1))});
  SmallVector<RValue> Values(Stepped.finish());
  for (RValue &V : Values)
    V = V.narrowed(types::Any - types::Nil);
  return Values;
}

void Activation::emitIterate() {
  auto GoOn = [&](ArrayRef<RValue> Values) {
    Value *IsMore = B.hasType(Values[1], types::Any - types::Nil);
    setResult(Values[1], 0);
    for (size_t N = 1; N < Current->NumResults; ++N)
      setResult(N <= Values.size() ? Values[N - 1] : B.nil(), N);
    branch(IsMore);
  };
  std::optional<Builtin> Iterator = likelyIterator(*Current);
  if (Iterator == Builtin::IPairsStep && Speculates)
    return GoOn(iterateArray());
  if (Iterator != Builtin::Next)
    return GoOn(iterateByCall());

  // A traversal that starts from a key has no cursor.
  Value *HasCursor = B.either(B.CreateIsNotNull(B.integer(arg(3))),
                              B.hasType(arg(2), types::Nil));
  if (Speculates) {
    guard(B.both(isBuiltin(arg(0), Builtin::Next), HasCursor));
    return GoOn(iterateTable(guardType(1, types::Table)));
  }
  BasicBlock *Plain = B.newBlock("pairs.plain"),
             *Custom = B.newBlock("pairs.call");
  B.CreateCondBr(B.both(B.both(isBuiltin(arg(0), Builtin::Next), HasCursor),
                        B.hasType(arg(1), types::Table)),
                 Plain, Custom);
  std::vector<RValue> Before = Tracks[On].Regs;
  B.enter(Plain);
  GoOn(iterateTable(arg(1)));
  Tracks[On].Regs = std::move(Before);
  B.enter(Custom);
  GoOn(iterateByCall());
}
