#include "CodeGen/LLVMPasses/Wiping/Wiper.h"

#include "CodeGen/LLVMPasses/DeadValues.h"

#include "llvm/CodeGen/TargetInstrInfo.h"
#include "llvm/CodeGen/TargetLowering.h"
#include "llvm/CodeGen/TargetSubtargetInfo.h"
#include "llvm/Config/llvm-config.h"

using namespace llvm;
using namespace luac::codegen;

bool luac::codegen::mayCollect(const MachineInstr &MI) {
  if (!MI.isCall() || MI.isReturn())
    return false;
  return none_of(MI.operands(), [](const MachineOperand &Operand) {
    const auto *Callee =
        Operand.isGlobal() ? dyn_cast<Function>(Operand.getGlobal()) : nullptr;
    // A bare symbol is one of LLVM's own library calls.
    return Operand.isSymbol() ||
           (Callee && (Callee->willReturn() || Callee->doesNotReturn()));
  });
}

Wiper::Wiper(MachineFunction &MF)
    : MF(MF), Registers(*MF.getSubtarget().getRegisterInfo()),
      WordSize(MF.getDataLayout().getPointerSize()) {
  const TargetLowering &Target = *MF.getSubtarget().getTargetLowering();
  Words = Target.getRegClassFor(Target.getPointerTy(MF.getDataLayout()));
  Filler = Target.getStackPointerRegisterToSaveRestore();
  for (MCPhysReg Candidate : *Words)
    if (Registers.isConstantPhysReg(Candidate))
      Filler = Candidate;
}

SmallVector<MachineInstr *, 1> Wiper::findMarkers() const {
  SmallVector<MachineInstr *, 1> Found;
  for (MachineBasicBlock &Block : MF)
    for (MachineInstr &MI : Block)
      if (MI.isInlineAsm() &&
          StringRef(MI.getOperand(0).getSymbolName()) == LeftoversMarker)
        Found.push_back(&MI);
  return Found;
}

void Wiper::wipeRegister(MCPhysReg Dead, MachineInstr &Before) const {
  MF.getSubtarget().getInstrInfo()->copyPhysReg(*Before.getParent(), Before,
                                                Before.getDebugLoc(), Dead,
                                                Filler, /*KillSrc=*/false);
  // Later passes remove a copy that nothing uses.
  Before.addOperand(
      MachineOperand::CreateReg(Dead, /*isDef=*/false, /*isImp=*/true));
}

void Wiper::wipeSlot(int Slot, MachineBasicBlock &Block,
                     MachineBasicBlock::iterator Before) const {
  MF.getSubtarget().getInstrInfo()->storeRegToStackSlot(
      Block, Before, Filler, /*isKill=*/false, Slot, Words,
#if LLVM_VERSION_MAJOR < 22
      &Registers,
#endif
      Register());
}
