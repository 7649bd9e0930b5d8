#include "CodeGen/Lower/Lowering.h"

#include "CodeGen/DebugInfo.h"
#include "LIR/Typing.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/IR/InlineAsm.h"

using namespace llvm;
using namespace luac::codegen;
namespace lir = luac::lir;
namespace rt = luac::rt;

/// Instruction selection takes more than linear time in the size of a block.
static constexpr unsigned MaxPlainRun = 96;

Lowering::Lowering(CodeGenFunction &CGF)
    : CGF(CGF), CGM(CGF.CGM), P(CGM.P), B(CGF.B), F(CGF.F),
      Values(F.AllValues.size()), Blocks(F.Blocks.size()),
      Arrivals(F.Blocks.size()) {}

//===--- Values -----------------------------------------------------------===//

RValue Lowering::valueOf(const lir::Value *V) {
  assert((V->isConstant() || Values[V->Number]) && "used before it is defined");
  return V->isConstant() ? B.constant(V->Const) : Values[V->Number];
}

void Lowering::define(const lir::Value *V, RValue As) {
  Values[V->Number] = As.narrowed(V->Type);
  if (V->Name.empty() || CGM.Context.shouldDiscardValueNames())
    return;
  auto Rename = [&](Value *Part, StringRef Suffix) {
    if (isa_and_nonnull<Instruction>(Part) && Named.insert(Part).second)
      Part->setName(StringRef(V->Name) + Suffix);
  };
  Rename(As.Bits, "");
  Rename(As.Number, As.Bits ? ".float" : "");
  Rename(As.TagValue, ".tag");
  Rename(As.Truth, "");
}

void Lowering::setResult(RValue V, size_t N) { define(Current->Results[N], V); }

ValueList Lowering::listFrom(size_t First) {
  ValueList List;
  size_t End = First + Current->fixedOperands(First).size();
  for (size_t N = First; N < End; ++N)
    List.Fixed.push_back(operand(N));
  List.Rest = Current->Rest;
  if (List.Rest == lir::Tail::Results) {
    List.First = operand(End);
    List.Count = integer(End + 1);
  }
  return List;
}

/// Empty assembly, which LLVM can neither see into nor remove. Its own
/// llvm.fake.use is only a hint, and lets some values go.
static CallInst *emitOpaque(ValueBuilder &B, Type *Result,
                            StringRef Constraints, ArrayRef<Value *> Words) {
  SmallVector<Type *, 4> Types(Words.size(), B.CGM.Word);
  CallInst *Call =
      B.CreateCall(InlineAsm::get(FunctionType::get(Result, Types, false), "",
                                  Constraints, /*hasSideEffects=*/true),
                   Words);
  Call->setOnlyAccessesInaccessibleMemory();
  Call->setDoesNotThrow();
  return Call;
}

void Lowering::useKept() {
  // A use reloads a value that was spilled. Many are cheaper behind a branch
  // that is never taken, for all that LLVM can tell.
  constexpr size_t MaxPlainUses = 3;
  BasicBlock *Onward = nullptr;
  if (Current->Kept.size() > MaxPlainUses && isFast()) {
    Value *Zero =
        emitOpaque(B, CGM.Word, "=r,0", ConstantInt::get(CGM.Word, 0));
    BasicBlock *Never = B.newBlock("keep");
    B.branchLikely(B.CreateIsNull(Zero), Onward = B.newBlock("kept"), Never);
    B.enter(Never);
  }
  for (ArrayRef<lir::Value *> Rest = Current->Kept; !Rest.empty();) {
    SmallVector<Value *, MaxPlainUses> Words;
    for (const lir::Value *V : Rest.take_front(MaxPlainUses))
      Words.push_back(B.CreateTrunc(B.integer(valueOf(V)), CGM.Word));
    CallInst *Use = emitOpaque(B, B.getVoidTy(),
                               StringRef("r,r,r", 2 * Words.size() - 1), Words);
    // The fields of an object in the frame are roots only if they are stored.
    if (HasStackObjects)
      Use->setMemoryEffects(MemoryEffects::readOnly() |
                            MemoryEffects::inaccessibleMemOnly());
    Rest = Rest.drop_front(Words.size());
  }
  if (Onward) {
    B.emitTrap();
    B.enter(Onward);
  }
}

Constant *Lowering::cache() {
  uint32_t Id = Current->get(lir::attr::Cache);
  if (Id == lir::NoId)
    return ConstantPointerNull::get(CGM.Pointer);
  Constant *&Known = Caches[Id];
  return Known = Known ? Known : CGM.newCache(P.Constants[Current->key()].Text);
}

//===--- Positions --------------------------------------------------------===//

rt::SiteTable::Offset Lowering::siteOffset(const lir::Site &Where) {
  if (rt::SiteTable::Offset Known = Sites.lookup(&Where))
    return Known;
  rt::Site New = {};
  New.Line = Where.Line;
  New.Operation = Where.Operation;
  New.Flags = (Where.IsTailCall ? rt::SiteIsTailCall : 0) |
              (P.Sees.Frames ? rt::SiteHasFunction | rt::SiteHasScope : 0);
  rt::SiteTable::Offset Outer =
      Where.InlinedAt ? siteOffset(*Where.InlinedAt) : 0;
  rt::SiteTable::Offset Scope =
      P.Sees.Frames ? CGM.addScope(Where.Function, Where.Scope) : 0;
  rt::SiteTable::Offset Offset =
      CGM.addSite(New, Where.Function, Outer, Where.Names);
  if (P.Sees.Frames)
    CGM.siteTable().addScope(
        {{}, Where.FirstSlot, Where.LiveEnd, CGF.NumFrameSlots}, Scope);
  return Sites[&Where] = Offset;
}

Constant *Lowering::site() {
  if (Current->Where)
    return CGM.site(siteOffset(*Current->Where));
  rt::Site Somewhere = {};
  Somewhere.Line = F.Decl->Line;
  return CGM.site(CGM.addSite(Somewhere, F.Id, 0, {}));
}

CallInst *Lowering::callRuntime(Runtime Id, ArrayRef<RuntimeArg> Args) {
  if (CGM.needsPosition(Id))
    setPosition();
  return CGF.callRuntime(Id, Args);
}

/// A closure is blamed on its last line, but a debugger stops at its first.
DILocation *Lowering::locate(const lir::Site &Where, bool IsClosure) {
  uint32_t Line = Where.Line;
  if (!Line || IsClosure)
    Line = P.lineOf(P.Functions[Where.Function], Where.Range.Begin);
  return DILocation::get(
      CGM.Context, Line, 0, CGM.Debug->scope(Where.Function, Where.Scope),
      Where.InlinedAt ? locate(*Where.InlinedAt, false) : nullptr);
}

//===--- Control flow -----------------------------------------------------===//

BasicBlock *Lowering::blockFor(const lir::Block &Block) {
  BasicBlock *&Known = Blocks[Block.Number];
  bool SaysSo = Block.Name == "exit" || Block.Name == "generic";
  return Known =
             Known ? Known
                   : B.newBlock(StringRef(Block.Name) +
                                (Block.IsGeneric && !SaysSo ? ".generic" : ""));
}

BasicBlock *Lowering::edgeTo(size_t Successor) {
  const lir::Edge &Out = Current->Successors[Successor];
  if (!Out.Args.empty()) {
    Arrival &New = Arrivals[Out.To->Number].emplace_back();
    New.From = B.GetInsertBlock();
    for (auto [Arg, Param] : zip(Out.Args, Out.To->Params)) {
      assert(!lir::needsBox(Arg, Param->Type) && "the box pass has not run");
      New.Args.push_back(valueOf(Arg));
    }
  }
  return blockFor(*Out.To);
}

void Lowering::exitUnless(Value *Cond) {
  if (Cond == B.getTrue())
    return;
  assert(Current->isGuard() && "only a guard has a side exit");
  BasicBlock *Exit = edgeTo(1), *Passed = B.newBlock("passed");
  if (Current->has(lir::Flag::EvenOdds))
    B.CreateCondBr(Cond, Passed, Exit);
  else
    B.branchLikely(Cond, Passed, Exit);
  B.enter(Passed);
}

/// Whether the fast version may give a parameter a float from a register.
static bool mayGetFloat(const lir::Value *Param) {
  SmallSetVector<const lir::Value *, 8> Sources;
  Sources.insert(Param);
  for (size_t Next = 0; Next < Sources.size(); ++Next) {
    const lir::Value *V = Sources[Next];
    const lir::Block *Merge = V->ParamOf;
    if (!V->mayBe(luac::types::Float))
      continue;
    if (V->isResultOf(lir::Op::Box) || V->isResultOf(lir::Op::Assume)) {
      Sources.insert(V->Def->Operands[0]);
      continue;
    }
    if (V->is(luac::types::Float) || V->isResultOf(lir::Op::Numeric) ||
        V->isResultOf(lir::Op::TryNumeric))
      return true;
    if (!Merge || !Merge->Number)
      continue;
    size_t N = find(Merge->Params, V) - Merge->Params.begin();
    for (const lir::Block *Before : Merge->Predecessors)
      for (const lir::Edge &In : Before->terminator().Successors)
        if (In.To == Merge && !Before->IsGeneric)
          Sources.insert(In.Args[N]);
  }
  return false;
}

void Lowering::enterBlock(const lir::Block &Block) {
  const auto &Incoming = Arrivals[Block.Number];
  SmallVector<BasicBlock *> From;
  for (const Arrival &Each : Incoming)
    From.push_back(Each.From);
  B.enter(blockFor(Block));
  for (auto [N, Param] : enumerate(Block.Params)) {
    SmallVector<RValue> Given;
    for (const Arrival &Each : Incoming)
      Given.push_back(Each.Args[N]);
    // A float register for it would cost the fast version a conversion.
    bool HasFloat = Param->Type != luac::types::Number || mayGetFloat(Param);
    define(Param, Block.isLoopHeader() ? B.newPhi(Param->Type, HasFloat)
                                       : mergeValues(B, Given, From, HasFloat));
  }
}

/// Only now is every value that a loop's header receives defined.
void Lowering::closeLoops() {
  for (const lir::Block *Block : F.Blocks)
    if (Block->isLoopHeader())
      for (const Arrival &Each : Arrivals[Block->Number])
        for (auto [Param, Arg] : zip(Block->Params, Each.Args))
          B.addIncoming(Values[Param->Number], Arg, Each.From);
}

void Lowering::lower(const lir::Instr &I) {
  static constexpr void (*Functions[])(Lowering &) = {
#define OPCODE(ID, ...) lower##ID,
#include "LIR/Opcodes.def"
  };
  Current = &I;
  if (CGM.Debug && I.Where && (I.Where->Line || I.Where->Range.End))
    B.SetCurrentDebugLocation(locate(*I.Where, I.Is == lir::Op::Closure));
  HasStackObjects |= I.has(lir::Flag::OnStack);
  Functions[static_cast<unsigned>(I.Is)](*this);
  if (I.isTerminator() && !I.isGuard())
    return;
  useKept();
  // Only this guard leads to its successor, which may as well go on here.
  if (I.isGuard())
    Blocks[I.Successors[0].To->Number] = B.GetInsertBlock();
}

void Lowering::run(ArrayRef<RValue> Params) {
  for (auto [Param, V] : zip_equal(F.front().Params, Params))
    define(Param, V);
  for (const lir::Block *Block : F.Blocks) {
    if (Block->Number)
      enterBlock(*Block);
    for (auto [N, I] : enumerate(Block->Instrs)) {
      if (N % MaxPlainRun == MaxPlainRun - 1 && !Block->isFast()) {
        BasicBlock *Next = B.newBlock(Block->Name);
        B.CreateBr(Next);
        B.enter(Next);
      }
      lower(*I);
    }
  }
  closeLoops();
}
