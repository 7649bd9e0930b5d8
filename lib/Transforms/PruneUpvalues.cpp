// Takes from each closure the upvalues that it no longer needs, now that
// constants stand in for some. Then it finds the functions that need no closure
// at all, makes those constants too, and prunes again.

#include "Transforms/Passes.h"
#include "Transforms/Roots.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

/// Whether the program could tell that a closure does not hold the variable.
static bool isVisible(const Program &P, const Variable &Var) {
  return P.Sees.Upvalues || (P.Sees.Environments && Var.IsEnvironment) ||
         isMortal(P, Var.Type, Var.Known);
}

static bool isClosureFree(const Program &P, TypeSet Types, ConstantId Known) {
  const Function *Closure = P.functionOf(Known);
  return Closure && Closure->IsClosureFree && Types.is(types::Function);
}

/// Dropped says which upvalues each inner function has just lost.
static void updateCode(Program &P, Function &F,
                       llvm::ArrayRef<std::vector<bool>> Dropped) {
  for (lir::Block *B : F.Blocks) {
    for (Instr *I : B->Instrs) {
      if (I->Is == Op::Assume && isClosureFree(P, I->types(), I->known()))
        Function::replace(I->result(), F.constant(P.Constants, I->known()));
      if (I->Is != Op::Closure)
        continue;
      auto IsDropped = Dropped[I->get(attr::Function)].begin();
      llvm::erase_if(I->Operands,
                     [&](Value *) -> bool { return *IsDropped++; });
    }
  }
  F.commitReplacements();
  removeDeadCode(P, F);
}

static void prune(Program &P) {
  std::vector<std::vector<bool>> Dropped(P.Functions.size());
  for (const Function &F : P.Functions)
    Dropped[F.Id].resize(F.Upvalues.size());
  // An inner function comes after the one around it.
  for (Function &F : llvm::reverse(P.Functions)) {
    if (F.IsReachable)
      updateCode(P, F, Dropped);
    llvm::DenseSet<VariableId> Used;
    for (const lir::Block *B : F.Blocks)
      for (const Instr *I : B->Instrs)
        if (I->Is == Op::GetUpvalue)
          Used.insert(I->get(attr::Variable));
    auto IsDropped = Dropped[F.Id].begin();
    llvm::erase_if(F.Upvalues, [&](VariableId Id) -> bool {
      return *IsDropped++ =
                 !Used.contains(Id) && !isVisible(P, P.Variables[Id]);
    });
  }
}

/// A function needs no closure if nobody can tell its closures apart, and all
/// that it captures is other such functions.
static void findClosureFree(Program &P) {
  for (Function &F : P.Functions)
    F.IsClosureFree = !F.Escapes;
  auto IsNeeded = [&](VariableId Id) {
    const Variable &Var = P.Variables[Id];
    return Var.In != Variable::Copied || !isClosureFree(P, Var.Type, Var.Known);
  };
  for (bool Changed = true; std::exchange(Changed, false);) {
    for (Function &F : P.Functions) {
      if (F.IsClosureFree && llvm::any_of(F.Upvalues, IsNeeded)) {
        F.IsClosureFree = false;
        Changed = true;
      }
    }
  }
}

void lir::pruneUpvalues(Program &P, const PassOptions &) {
  prune(P);
  findClosureFree(P);
  prune(P);
  assert(llvm::none_of(P.Functions, [](const Function &F) {
    return F.IsClosureFree && !F.Upvalues.empty();
  }));
}
