// Wipes the words of a frame that belong to no slot: its padding, and the room
// for the arguments that calls take on the stack. All are wiped on entry, and
// arguments again after their call.

#include "CodeGen/LLVMPasses/Wiping/Wiper.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/CodeGen/MachineFrameInfo.h"
#include "llvm/CodeGen/PseudoSourceValue.h"
#include "llvm/CodeGen/TargetFrameLowering.h"
#include "llvm/CodeGen/TargetSubtargetInfo.h"

using namespace llvm;
using namespace luac::codegen;

/// Every target can store this far above the stack pointer without a spare
/// register. The gaps are at the bottom of a large frame.
static constexpr int64_t MaxOffset = 2000;

/// Where the frame's offsets count from, above the stack pointer.
static int64_t originOf(const MachineFunction &MF) {
  return MF.getFrameInfo().getStackSize() -
         MF.getSubtarget().getFrameLowering()->getOffsetOfLocalArea();
}

/// Marks the words that have any of these bytes.
static void mark(BitVector &Words, unsigned WordSize, int64_t Offset,
                 int64_t Size) {
  for (int64_t At = std::max<int64_t>(Offset, 0) / WordSize;
       At < Words.size() && At * WordSize < Offset + Size; ++At)
    Words.set(At);
}

/// By word, from the stack pointer up.
static BitVector findGaps(const Wiper &W) {
  const MachineFrameInfo &Frame = W.MF.getFrameInfo();
  BitVector Taken(std::min<int64_t>(Frame.getStackSize(), MaxOffset) /
                  W.WordSize);
  for (int Slot = Frame.getObjectIndexBegin(); Slot < Frame.getObjectIndexEnd();
       ++Slot)
    if (!Frame.isDeadObjectIndex(Slot))
      mark(Taken, W.WordSize, originOf(W.MF) + Frame.getObjectOffset(Slot),
           Frame.getObjectSize(Slot));
  return Taken.flip();
}

/// A target knows only how to store to a slot, so each word gets one.
static void wipeWords(const Wiper &W, const BitVector &Words,
                      MachineInstr &After) {
  MachineFrameInfo &Frame = W.MF.getFrameInfo();
  for (int64_t Word : Words.set_bits()) {
    int Slot = Frame.CreateSpillStackObject(W.WordSize, Align(W.WordSize));
    Frame.setObjectOffset(Slot, Word * W.WordSize - originOf(W.MF));
    W.wipeSlot(Slot, *After.getParent(), std::next(After.getIterator()));
    MachineInstr &Store = *After.getNextNode();
    // The scheduler would take the slot to be apart from the arguments.
    Store.dropMemRefs(W.MF);
    const MachineOperand *Address =
        find_if(Store.operands(), std::mem_fn(&MachineOperand::isFI));
    W.Registers.eliminateFrameIndex(Store, /*SPAdj=*/0,
                                    Address->getOperandNo());
  }
}

static void wipeArguments(const Wiper &W, MachineBasicBlock &Block,
                          const BitVector &Gaps) {
  BitVector Passed(Gaps.size());
  for (MachineInstr &MI : make_early_inc_range(Block)) {
    for (const MachineMemOperand *Access : MI.memoperands())
      if (const PseudoSourceValue *Area = Access->getPseudoValue();
          Area && Area->isStack() && Access->getSize().hasValue())
        mark(Passed, W.WordSize, Access->getOffset(),
             Access->getSize().getValue().getKnownMinValue());
    if (!MI.isCall())
      continue;
    if (mayCollect(MI))
      wipeWords(W, Passed &= Gaps, MI);
    Passed.reset();
  }
}

void luac::codegen::wipeFrameGaps(const Wiper &W) {
  // If the stack pointer moves, arguments are popped after their call.
  const MachineFrameInfo &Frame = W.MF.getFrameInfo();
  if (!Frame.hasCalls() || Frame.hasVarSizedObjects() ||
      W.Registers.hasStackRealignment(W.MF) ||
      !W.MF.getSubtarget().getFrameLowering()->hasReservedCallFrame(W.MF))
    return;
  BitVector Gaps = findGaps(W);
  for (MachineBasicBlock &Block : W.MF)
    wipeArguments(W, Block, Gaps);
  // Unless the first block makes the frame, a marker may lie outside it.
  auto Setup = find_if(reverse(W.MF.front()), [](const MachineInstr &MI) {
    return MI.getFlag(MachineInstr::FrameSetup);
  });
  if (Setup == W.MF.front().rend())
    return;
  SmallVector<MachineInstr *, 1> Places = W.findMarkers();
  if (Places.empty())
    Places = {&*Setup};
  for (MachineInstr *Place : Places)
    wipeWords(W, Gaps, *Place);
}
