// Wipes a spill slot where its value dies, if a call may come before the slot
// is next written. The same goes for the function's entry, where the slot holds
// what earlier frames left there.

#include "CodeGen/LLVMPasses/Wiping/Wiper.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/CodeGen/MachineFrameInfo.h"

using namespace llvm;
using namespace luac::codegen;

namespace {

class SlotWiping {
public:
  explicit SlotWiping(const Wiper &W);
  void run();

private:
  enum Kind : uint8_t { Reads, WritesPart, WritesWord };

  struct Access {
    MachineInstr *MI;
    /// Counts from 1 in each block.
    unsigned Position;
    Kind Does;
  };

  /// One slot's accesses, by block and in order.
  using Accesses =
      SmallMapVector<MachineBasicBlock *, SmallVector<Access, 2>, 2>;

  Kind kindOf(const MachineInstr &MI) const;
  bool isExposed(const Accesses &All, MachineBasicBlock *From,
                 unsigned After) const;
  static SetVector<MachineBasicBlock *> findLiveIn(const Accesses &All);
  void wipeWhereDead(int Slot, const Accesses &All) const;
  void wipeLeftovers(int Slot, const Accesses &All) const;

  const Wiper &W;
  const SmallVector<MachineInstr *, 1> Markers;
  MapVector<int, Accesses> Slots;
  /// By block, the positions of the calls that may collect.
  std::vector<SmallVector<unsigned, 2>> Calls;
};

} // namespace

SlotWiping::SlotWiping(const Wiper &W)
    : W(W), Markers(W.findMarkers()), Calls(W.MF.getNumBlockIDs()) {
  const MachineFrameInfo &Frame = W.MF.getFrameInfo();
  for (MachineBasicBlock &Block : W.MF) {
    unsigned Position = 0;
    for (MachineInstr &MI : Block) {
      if (MI.isDebugInstr())
        continue;
      ++Position;
      if (mayCollect(MI))
        Calls[Block.getNumber()].push_back(Position);
      for (const MachineOperand &Operand : MI.operands())
        if (Operand.isFI() && Frame.isSpillSlotObjectIndex(Operand.getIndex()))
          Slots[Operand.getIndex()][&Block].push_back(
              {&MI, Position, kindOf(MI)});
    }
  }
}

SlotWiping::Kind SlotWiping::kindOf(const MachineInstr &MI) const {
  if (MI.mayLoad() || !MI.mayStore())
    return Reads;
  bool IsNarrow = any_of(MI.memoperands(), [&](const MachineMemOperand *Part) {
    return Part->getSize().hasValue() &&
           Part->getSize().getValue().getKnownMinValue() < W.WordSize;
  });
  return IsNarrow ? WritesPart : WritesWord;
}

/// Whether a call may come before the slot's next overwriting. Calls are
/// frequent, so the search is short.
bool SlotWiping::isExposed(const Accesses &All, MachineBasicBlock *From,
                           unsigned After) const {
  SmallVector<std::pair<MachineBasicBlock *, unsigned>> Work = {{From, After}};
  SmallPtrSet<MachineBasicBlock *, 16> Seen;
  while (!Work.empty()) {
    auto [Block, Start] = Work.pop_back_val();
    unsigned End = UINT_MAX;
    if (const auto *Here = All.find(Block); Here != All.end())
      for (const Access &Each : Here->second)
        if (Each.Position > Start && Each.Does == WritesWord)
          End = std::min(End, Each.Position);
    ArrayRef<unsigned> Positions = Calls[Block->getNumber()];
    if (const unsigned *Call = upper_bound(Positions, Start);
        Call != Positions.end() && *Call < End)
      return true;
    if (End == UINT_MAX)
      for (MachineBasicBlock *Next : Block->successors())
        if (Seen.insert(Next).second)
          Work.emplace_back(Next, 0);
  }
  return false;
}

SetVector<MachineBasicBlock *> SlotWiping::findLiveIn(const Accesses &All) {
  SetVector<MachineBasicBlock *> LiveIn;
  for (const auto &[Block, List] : All)
    if (List.front().Does == Reads)
      LiveIn.insert(Block);
  for (size_t I = 0; I < LiveIn.size(); ++I)
    for (MachineBasicBlock *Before : LiveIn[I]->predecessors())
      if (!All.contains(Before))
        LiveIn.insert(Before);
  return LiveIn;
}

void SlotWiping::wipeWhereDead(int Slot, const Accesses &All) const {
  SetVector<MachineBasicBlock *> LiveIn = findLiveIn(All), DeadOnEntry;
  auto IsLiveIn = [&](MachineBasicBlock *B) { return LiveIn.contains(B); };
  for (const auto &[Block, List] : All) {
    bool IsLive = any_of(Block->successors(), IsLiveIn);
    for (const Access &Each : reverse(List)) {
      if (!IsLive && !Each.MI->isTerminator() &&
          isExposed(All, Block, Each.Position))
        W.wipeSlot(Slot, *Block, std::next(Each.MI->getIterator()));
      IsLive = Each.Does == Reads;
    }
  }
  for (MachineBasicBlock *Block : LiveIn)
    for (MachineBasicBlock *Before : Block->predecessors())
      DeadOnEntry.insert(Before->succ_begin(), Before->succ_end());
  for (MachineBasicBlock *Block : DeadOnEntry)
    if (!IsLiveIn(Block) && isExposed(All, Block, 0))
      W.wipeSlot(Slot, *Block, Block->SkipPHIsLabelsAndDebug(Block->begin()));
}

/// A slot that is in use at a marker is wiped before its first write instead.
void SlotWiping::wipeLeftovers(int Slot, const Accesses &All) const {
  SetVector<MachineBasicBlock *> LiveIn = findLiveIn(All);
  bool IsInUse = any_of(Markers, [&](MachineInstr *Marker) {
    return LiveIn.contains(Marker->getParent());
  });
  if (IsInUse || Markers.empty())
    return W.wipeSlot(Slot, W.MF.front(), W.MF.front().begin());
  for (MachineInstr *Marker : Markers)
    W.wipeSlot(Slot, *Marker->getParent(), Marker->getParent()->begin());
}

void SlotWiping::run() {
  MachineFrameInfo &Frame = W.MF.getFrameInfo();
  MachineBasicBlock &Entry = W.MF.front();
  for (const auto &[Slot, All] : Slots) {
    // A narrow slot never holds a pointer. It only needs a clean word to
    // itself.
    bool IsNarrow = Frame.getObjectSize(Slot) < W.WordSize;
    if (IsNarrow) {
      Frame.setObjectSize(Slot, W.WordSize);
      Frame.setObjectAlignment(Slot, Align(W.WordSize));
    } else {
      wipeWhereDead(Slot, All);
    }
    if (isExposed(All, &Entry, 0))
      wipeLeftovers(Slot, All);
  }
}

void luac::codegen::wipeDeadSlots(const Wiper &W) { SlotWiping(W).run(); }
