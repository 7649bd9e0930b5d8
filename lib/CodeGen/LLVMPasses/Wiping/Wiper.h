// What the ways of wiping dead values share. DeadValues.cpp has the overview.

#ifndef LUAC_CODEGEN_LLVMPASSES_WIPING_WIPER_H
#define LUAC_CODEGEN_LLVMPASSES_WIPING_WIPER_H

#include "llvm/CodeGen/MachineFunction.h"
#include "llvm/CodeGen/TargetRegisterInfo.h"

namespace luac::codegen {

/// Whether MI is a call that may allocate, and after which the function goes
/// on.
bool mayCollect(const llvm::MachineInstr &MI);

/// Overwrites words with something that is no object's address: the register
/// that is always zero, or else the stack pointer. Either is at hand anywhere,
/// and copying it leaves the flags alone.
class Wiper {
public:
  explicit Wiper(llvm::MachineFunction &MF);

  bool isPossible() const { return Words->contains(Filler); }
  void wipeRegister(llvm::MCPhysReg Dead, llvm::MachineInstr &Before) const;
  void wipeSlot(int Slot, llvm::MachineBasicBlock &Block,
                llvm::MachineBasicBlock::iterator Before) const;

  /// The copies of the LeftoversMarker.
  llvm::SmallVector<llvm::MachineInstr *, 1> findMarkers() const;

  llvm::MachineFunction &MF;
  const llvm::TargetRegisterInfo &Registers;
  const unsigned WordSize;
  /// The registers that can hold a pointer.
  const llvm::TargetRegisterClass *Words;

private:
  llvm::Register Filler;
};

// These two come before the frame is laid out.
void wipeDeadRegisters(const Wiper &W);
void wipeDeadSlots(const Wiper &W);
/// This comes after.
void wipeFrameGaps(const Wiper &W);

} // namespace luac::codegen

#endif // LUAC_CODEGEN_LLVMPASSES_WIPING_WIPER_H
