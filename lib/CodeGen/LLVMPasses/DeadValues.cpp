// The collector is conservative, and a dead value lingers in its register or
// spill slot. That would defeat the commonest use of an explicit collection:
//
//   object = nil
//   collectgarbage()
//   assert(weak[1] == nil)
//
// A loop that waits for a finalizer might never end, too. So in a function that
// asks for a collection, or sets `__gc` or `__mode`, a value that outlives a
// call or a block gets a stack slot of its own, which is zeroed where the value
// dies. At an explicit collection, zeros crowd the leftovers out of the
// callee-saved registers.

#include "CodeGen/LLVMPasses/DeadValues.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/CycleInfo.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;

static constexpr StringLiteral WatchfulAttribute = "luac-watchful";
static constexpr StringLiteral CollectsAttribute = "luac-collects";
static constexpr StringLiteral ScratchMetadata = "luac.scratch";

/// No target has more callee-saved integer registers.
static constexpr unsigned NumCalleeSaved = 12;
/// Larger functions are left alone, for the sake of their frames and of time.
static constexpr unsigned MaxInstructions = 40000;

void luac::codegen::markAsWatchful(Function &F) {
  F.addFnAttr(WatchfulAttribute);
}

bool luac::codegen::isWatchful(const Function &F) {
  return F.hasFnAttribute(WatchfulAttribute);
}

void luac::codegen::markAsCollecting(CallInst &Call) {
  markAsWatchful(*Call.getFunction());
  Call.addFnAttr(Attribute::get(Call.getContext(), CollectsAttribute));
}

void luac::codegen::markAsScratch(AllocaInst &Local) {
  Local.setMetadata(ScratchMetadata, MDNode::get(Local.getContext(), {}));
}

static bool collects(const Instruction &I) {
  const auto *Call = dyn_cast<CallInst>(&I);
  return Call && Call->hasFnAttr(CollectsAttribute) && !Call->isMustTailCall();
}

static bool isRealCall(const Instruction &I) {
  const auto *Call = dyn_cast<CallInst>(&I);
  return Call && !Call->isInlineAsm() && !isa<IntrinsicInst>(Call);
}

static bool mayPoint(const Value &V) {
  Type *T = V.getType();
  return !isa<AllocaInst>(V) &&
         (T->isPointerTy() || T->isIntegerTy(64) || T->isStructTy());
}

static void storeZero(AllocaInst *Slot, BasicBlock::iterator Before) {
  IRBuilder<>(Before->getParent(), Before)
      .CreateStore(Constant::getNullValue(Slot->getAllocatedType()), Slot,
                   /*isVolatile=*/true);
}

namespace {

class Demotion {
public:
  Demotion(Function &F, bool SparesLoops) : F(F) {
    if (SparesLoops)
      findSparedBlocks();
  }

  /// Returns the slots that it has made.
  std::vector<AllocaInst *> run();

private:
  void findSparedBlocks();
  void numberStretches();
  void demote(Value &V);

  Function &F;
  /// Those whose innermost loop has no collection.
  SmallPtrSet<BasicBlock *, 32> Spared;
  /// Values stay in registers within a stretch: from one call to the next in a
  /// block, or all the spared blocks. A call belongs to the one that it ends.
  DenseMap<const Instruction *, unsigned> Stretches;
  std::vector<AllocaInst *> Slots;
};

} // namespace

void Demotion::findSparedBlocks() {
  CycleInfo Cycles;
  Cycles.compute(F);
  SmallPtrSet<const Cycle *, 8> Collecting;
  for (BasicBlock &Block : F)
    if (any_of(Block, collects))
      for (Cycle *C = Cycles.getCycle(&Block); C; C = C->getParentCycle())
        Collecting.insert(C);
  for (BasicBlock &Block : F)
    if (Cycle *C = Cycles.getCycle(&Block); C && !Collecting.contains(C))
      Spared.insert(&Block);
}

void Demotion::numberStretches() {
  unsigned Stretch = 0;
  for (BasicBlock &Block : F) {
    bool IsSpared = Spared.contains(&Block);
    ++Stretch;
    for (Instruction &I : Block) {
      Stretches[&I] = IsSpared ? 0 : Stretch;
      Stretch += isRealCall(I);
    }
  }
}

void Demotion::demote(Value &V) {
  auto *Definition = dyn_cast<Instruction>(&V);
  BasicBlock::iterator After = Definition
                                   ? *Definition->getInsertionPointAfterDef()
                                   : F.getEntryBlock().begin();
  unsigned Home = Definition ? Stretches.lookup(Definition) : 1;
  Home += Home && Definition && isRealCall(*Definition);
  AllocaInst *Slot = nullptr;
  SmallDenseMap<Instruction *, Value *, 8> Reloads;
  for (Use &U : make_early_inc_range(V.uses())) {
    auto *Reader = cast<Instruction>(U.getUser());
    if (auto *Phi = dyn_cast<PHINode>(Reader))
      Reader = Phi->getIncomingBlock(U)->getTerminator();
    if (Stretches.lookup(Reader) == Home)
      continue;
    if (!Slot)
      Slot = IRBuilder<>(&F.getEntryBlock().front()).CreateAlloca(V.getType());
    Value *&Reload = Reloads[Reader];
    if (!Reload)
      Reload = IRBuilder<>(Reader).CreateLoad(V.getType(), Slot);
    U.set(Reload);
  }
  if (!Slot)
    return;
  IRBuilder<>(After->getParent(), After).CreateStore(&V, Slot);
  Slots.push_back(Slot);
}

std::vector<AllocaInst *> Demotion::run() {
  for (BasicBlock &Block : F)
    if (!Spared.contains(&Block))
      for (PHINode &Phi : make_early_inc_range(Block.phis()))
        if (AllocaInst *Slot = mayPoint(Phi) ? DemotePHIToStack(&Phi) : nullptr)
          Slots.push_back(Slot);
  numberStretches();
  std::vector<Value *> Values;
  for (Argument &Parameter : F.args())
    Values.push_back(&Parameter);
  for (Instruction &I : instructions(F))
    Values.push_back(&I);
  for (Value *V : Values)
    if (mayPoint(*V))
      demote(*V);
  return std::move(Slots);
}

/// A slot's loads and stores, by block and in order.
using Accesses = SmallMapVector<BasicBlock *, SmallVector<Instruction *, 2>, 4>;

static Accesses pinAccesses(AllocaInst *Slot) {
  Accesses All;
  for (User *U : Slot->users()) {
    auto *Access = cast<Instruction>(U);
    if (auto *Load = dyn_cast<LoadInst>(Access))
      Load->setVolatile(true);
    else
      cast<StoreInst>(Access)->setVolatile(true);
    All[Access->getParent()].push_back(Access);
  }
  for (auto &[Block, List] : All)
    sort(List,
         [](Instruction *A, Instruction *B) { return A->comesBefore(B); });
  return All;
}

static SetVector<BasicBlock *> findLiveIn(const Accesses &All) {
  SetVector<BasicBlock *> LiveIn;
  for (const auto &[Block, List] : All)
    if (isa<LoadInst>(List.front()))
      LiveIn.insert(Block);
  for (size_t I = 0; I < LiveIn.size(); ++I)
    for (BasicBlock *Before : predecessors(LiveIn[I]))
      if (!All.contains(Before))
        LiveIn.insert(Before);
  return LiveIn;
}

static void zeroWhereDead(AllocaInst *Slot) {
  Accesses All = pinAccesses(Slot);
  SetVector<BasicBlock *> LiveIn = findLiveIn(All), DeadOnEntry;
  auto IsLiveIn = [&](BasicBlock *Block) { return LiveIn.contains(Block); };
  for (const auto &[Block, List] : All)
    if (none_of(successors(Block), IsLiveIn))
      storeZero(Slot, std::next(List.back()->getIterator()));
  for (BasicBlock *Block : LiveIn)
    for (BasicBlock *Before : predecessors(Block))
      for (BasicBlock *Other : successors(Before))
        if (!IsLiveIn(Other) && !isa<UnreachableInst>(Other->getTerminator()))
          DeadOnEntry.insert(Other);
  for (BasicBlock *Block : DeadOnEntry)
    storeZero(Slot, Block->getFirstInsertionPt());
  storeZero(Slot, std::next(Slot->getIterator()));
}

/// The zeros are live across the call, and nothing else is.
static void clearRegistersAround(Instruction *Call, AllocaInst *Zero) {
  IRBuilder<> Before(Call), After(Call->getNextNode());
  for (unsigned I = 0; I < NumCalleeSaved; ++I)
    After.CreateStore(
        Before.CreateLoad(Zero->getAllocatedType(), Zero, /*isVolatile=*/true),
        Zero, /*isVolatile=*/true);
}

void luac::codegen::hideDeadValues(Function &F, bool SparesLoops) {
  if (!isWatchful(F) || F.getInstructionCount() > MaxInstructions)
    return;
  removeUnreachableBlocks(F);
  for (AllocaInst *Slot : Demotion(F, SparesLoops).run())
    zeroWhereDead(Slot);

  const DataLayout &Layout = F.getParent()->getDataLayout();
  IRBuilder<> Entry(&F.getEntryBlock().front());
  AllocaInst *Zero = Entry.CreateAlloca(Entry.getIntPtrTy(Layout));
  storeZero(Zero, Entry.GetInsertPoint());
  SmallVector<AllocaInst *, 2> Scratch;
  SmallVector<Instruction *> Collections;
  for (Instruction &I : instructions(F)) {
    if (I.hasMetadata(ScratchMetadata))
      Scratch.push_back(cast<AllocaInst>(&I));
    else if (collects(I))
      Collections.push_back(&I);
  }
  for (Instruction *Call : Collections) {
    for (AllocaInst *Local : Scratch)
      IRBuilder<>(Call).CreateMemSet(Local, Entry.getInt8(0),
                                     *Local->getAllocationSize(Layout),
                                     Local->getAlign(), /*isVolatile=*/true);
    clearRegistersAround(Call, Zero);
  }
}
