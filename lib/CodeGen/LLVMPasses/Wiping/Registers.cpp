// Wipes a callee-saved register before a call at which it is dead, unless it
// has not been written since it was last wiped. Most such calls are on slow
// paths.

#include "CodeGen/LLVMPasses/Wiping/Wiper.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/CodeGen/LiveRegUnits.h"
#include "llvm/CodeGen/MachineRegisterInfo.h"

using namespace llvm;
using namespace luac::codegen;

namespace {

class RegisterWiping {
public:
  explicit RegisterWiping(const Wiper &W);
  void run();

private:
  /// A bit for each of Saved.
  using Mask = uint64_t;

  struct Step {
    MachineInstr *MI;
    /// Dead here, and shown to the collector.
    Mask Exposed = 0;
    /// Dead here, and about to get a new low part.
    Mask Narrowed = 0;
    Mask Written = 0;
  };

  Step describe(MachineInstr &MI, const LiveRegUnits &LiveBefore) const;
  void findSteps(MachineBasicBlock &Block);
  /// Returns the registers that are dirty at the block's end.
  Mask walk(MachineBasicBlock &Block, bool Wipes) const;

  const Wiper &W;
  SmallVector<MCPhysReg, 16> Saved;
  /// By block. A register is dirty from a write until it is wiped. What it
  /// holds at the function's entry is the caller's business.
  std::vector<SmallVector<Step, 0>> Steps;
  std::vector<Mask> DirtyOnEntry;
};

} // namespace

RegisterWiping::RegisterWiping(const Wiper &W)
    : W(W), Steps(W.MF.getNumBlockIDs()), DirtyOnEntry(Steps.size()) {
  const MachineRegisterInfo &Info = W.MF.getRegInfo();
  for (const MCPhysReg *Each = Info.getCalleeSavedRegs(); *Each; ++Each)
    if (W.Words->contains(*Each) && !Info.isReserved(*Each))
      Saved.push_back(*Each);
}

RegisterWiping::Step
RegisterWiping::describe(MachineInstr &MI,
                         const LiveRegUnits &LiveBefore) const {
  Step New = {&MI};
  bool Collects = mayCollect(MI);
  for (auto [N, Each] : enumerate(Saved)) {
    Mask Bit = Mask(1) << N, IfDead = LiveBefore.available(Each) ? Bit : 0;
    if (Collects && !MI.modifiesRegister(Each, &W.Registers))
      New.Exposed |= IfDead;
    for (const MachineOperand &Result : MI.all_defs()) {
      if (!Result.getReg() || !W.Registers.regsOverlap(Result.getReg(), Each))
        continue;
      New.Written |= Bit;
      // Writing 32 bits clears the rest.
      if (unsigned Part = W.Registers.getSubRegIndex(Each, Result.getReg());
          Part && W.Registers.getSubRegIdxSize(Part) < 32 &&
          !Result.isImplicit())
        New.Narrowed |= IfDead;
    }
  }
  return New;
}

void RegisterWiping::findSteps(MachineBasicBlock &Block) {
  LiveRegUnits Live(W.Registers);
  Live.addLiveOuts(Block);
  for (MachineInstr &MI : reverse(Block)) {
    if (MI.isDebugInstr())
      continue;
    Live.stepBackward(MI);
    if (Step New = describe(MI, Live); New.Exposed || New.Written)
      Steps[Block.getNumber()].push_back(New);
  }
}

RegisterWiping::Mask RegisterWiping::walk(MachineBasicBlock &Block,
                                          bool Wipes) const {
  Mask Dirty = DirtyOnEntry[Block.getNumber()];
  for (const Step &Each : reverse(Steps[Block.getNumber()])) {
    Mask Due = (Dirty & Each.Exposed) | Each.Narrowed;
    Dirty = (Dirty & ~Due) | Each.Written;
    for (; Wipes && Due; Due &= Due - 1)
      W.wipeRegister(Saved[llvm::countr_zero(Due)], *Each.MI);
  }
  return Dirty;
}

void RegisterWiping::run() {
  SetVector<MachineBasicBlock *> Work;
  for (MachineBasicBlock &Block : reverse(W.MF)) {
    findSteps(Block);
    Work.insert(&Block);
  }
  while (!Work.empty()) {
    MachineBasicBlock *Block = Work.pop_back_val();
    Mask Dirty = walk(*Block, /*Wipes=*/false);
    for (MachineBasicBlock *Next : Block->successors()) {
      Mask &Known = DirtyOnEntry[Next->getNumber()];
      if (Dirty & ~Known)
        Work.insert(Next);
      Known |= Dirty;
    }
  }
  for (MachineBasicBlock &Block : W.MF)
    walk(Block, /*Wipes=*/true);
}

void luac::codegen::wipeDeadRegisters(const Wiper &W) {
  RegisterWiping(W).run();
}
