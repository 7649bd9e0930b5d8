// The collector is conservative, and a dead value lingers in its register or
// spill slot. That would defeat the commonest use of an explicit collection:
//
//   object = nil
//   collectgarbage()
//   assert(weak[1] == nil)
//
// A loop that waits for a finalizer might never end, too. So a watchful
// function wipes whatever dead word the collector could find during a call: in
// a callee-saved register, a spill slot or a gap in the frame. Only the machine
// code knows where those are. Wiping/ has a file for each.
//
// A tag that is written over the low byte of a dead pointer makes a pointer to
// a neighbouring object. So a narrow write is no substitute for wiping.

#include "CodeGen/LLVMPasses/DeadValues.h"

#include "CodeGen/LLVMPasses/Wiping/Wiper.h"

#include "llvm/CodeGen/MachineFunctionPass.h"
#include "llvm/CodeGen/MachineRegisterInfo.h"
#include "llvm/CodeGen/Passes.h"
#include "llvm/IR/Function.h"
#include "llvm/IR/LegacyPassManager.h"

using namespace llvm;
using namespace luac::codegen;

static constexpr StringLiteral WatchfulAttribute = "luac-watchful",
                               WipedAttribute = "luac-wiped";

void luac::codegen::markAsWiped(Function &F) { F.addFnAttr(WipedAttribute); }

void luac::codegen::markAsWatchful(Function &F) {
  markAsWiped(F);
  F.addFnAttr(WatchfulAttribute);
}

bool luac::codegen::isWatchful(const Function &F) {
  return F.hasFnAttribute(WatchfulAttribute);
}

namespace {

template <void (*Wipe)(const Wiper &)>
class WipingPass : public MachineFunctionPass {
public:
  WipingPass() : MachineFunctionPass(ID) {}

  StringRef getPassName() const override { return "Wipe dead values"; }

  void getAnalysisUsage(AnalysisUsage &Usage) const override {
    Usage.setPreservesCFG();
    MachineFunctionPass::getAnalysisUsage(Usage);
  }

  bool runOnMachineFunction(MachineFunction &MF) override {
    // WebAssembly has no registers to allocate.
    if (!MF.getFunction().hasFnAttribute(WipedAttribute) ||
        MF.getRegInfo().getNumVirtRegs())
      return false;
    Wiper W(MF);
    if (W.isPossible())
      Wipe(W);
    return true;
  }

private:
  static inline char ID;
};

/// LLVM's code generator adds its passes to this, which slips ours in.
class WipingPassManager : public legacy::PassManager {
public:
  void add(Pass *Next) override {
    AnalysisID ID = Next->getPassID();
    // At every level, this one follows register allocation.
    if (ID == &RemoveRedundantDebugValuesID) {
      PassManager::add(new WipingPass<wipeDeadRegisters>);
      PassManager::add(new WipingPass<wipeDeadSlots>);
    }
    PassManager::add(Next);
    if (ID == &PrologEpilogCodeInserterID)
      PassManager::add(new WipingPass<wipeFrameGaps>);
  }
};

} // namespace

std::unique_ptr<legacy::PassManager> luac::codegen::createWipingPassManager() {
  return std::make_unique<WipingPassManager>();
}
