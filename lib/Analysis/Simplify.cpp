// Acts on what is proved: drops code that never runs, puts constants in place
// of the registers that hold them, and then takes from each closure the
// upvalues that it no longer needs.

#include "Analysis/Passes.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

static void endWithUnreachable(lir::Block &B, size_t Kept) {
  B.Instrs.erase(B.Instrs.begin() + Kept, B.Instrs.end());
  B.Instrs.emplace_back().Is = Op::Unreachable;
}

static void dropUnreachable(Function &F) {
  for (BlockId Id = 0; Id < F.Blocks.size(); ++Id) {
    lir::Block &B = F.Blocks[Id];
    if (!F.IsReachable || !F.ReachedBlocks[Id]) {
      endWithUnreachable(B, 0);
      B.Heads = nullptr;
      continue;
    }
    auto Last = llvm::find_if(B.Instrs, [](auto &I) { return I.NeverReturns; });
    if (Last != B.Instrs.end() && Last->Is == Op::Call) {
      Last->NumResults = 0;
      Last->KeepsAll = false;
      endWithUnreachable(B, Last - B.Instrs.begin() + 1);
    }
    Instr &I = B.Instrs.back();
    if (I.Is != Op::Branch)
      continue;
    TypeSet Tested = I.Args[0].Proved.Types;
    if (!Tested.mayBe(types::Truthy) || !Tested.mayBe(types::Falsy)) {
      I.Is = Op::Jump;
      I.Args.clear();
      I.Successors.erase(&I.Successors[Tested.mayBe(types::Truthy)]);
    }
  }
}

/// Nothing is collected while a function neither calls nor allocates.
static void dropNeedlessKeepAlives(Function &F) {
  auto MayCollect = [](const Instr &I) {
    return I.Is == Op::Call || I.Is == Op::Iterate || I.Is == Op::Close ||
           I.Is == Op::Concat || I.Is == Op::Closure || I.Is == Op::NewTable;
  };
  if (llvm::none_of(F.Blocks, [&](const lir::Block &B) {
        return llvm::any_of(B.Instrs, MayCollect);
      }))
    for (lir::Block &B : F.Blocks)
      llvm::erase_if(B.Instrs,
                     [](const Instr &I) { return I.Is == Op::KeepAlive; });
}

/// The constant that code can produce in place of a value; NoId if none.
static ConstantId constantFor(const Program &P, Fact F) {
  if (F.Types.is(types::Nil))
    return ConstantPool::NilId;
  if (F.Known == NoId || F.Types.mayBe(types::Nil))
    return NoId;
  Constant C = P.Constants[F.Known];
  if (C.Is == Constant::Function && !P.Functions[C.asFunction()].IsClosureFree)
    return NoId;
  if (C.Is == Constant::Library && C.asLibrary() != Library::Globals)
    return NoId;
  return F.Known;
}

/// Whether a count of results is proved to be zero or one.
static bool isShort(const Program &P, Fact Count) {
  return Count.Known != NoId && P.Constants[Count.Known].Bits <= 1;
}

static void closeList(const Program &P, Instr &I) {
  if (I.KeepsAll && isShort(P, I.Proved[1])) {
    I.KeepsAll = false;
    I.NumResults = 1;
  }
  if (I.Rest == Tail::Results && isShort(P, I.Args.back().Proved)) {
    I.Args.pop_back_n(2 - P.Constants[I.Args.back().Proved.Known].Bits);
    I.Rest = Tail::None;
  }
}

static void substituteConstants(const Program &P, Function &F) {
  for (lir::Block &B : F.Blocks) {
    for (Instr &I : B.Instrs) {
      closeList(P, I);
      for (Operand &Arg : I.Args) {
        if (ConstantId C = constantFor(P, Arg.Proved); C != NoId) {
          Arg.Id = C;
          Arg.IsConstant = true;
        }
      }
    }
  }
}

/// Inner functions have been pruned already.
static void pruneUpvalues(Program &P, FunctionId Id,
                          std::vector<std::vector<bool>> &Dropped) {
  Function &F = P.Functions[Id];
  for (lir::Block &B : F.Blocks) {
    for (Instr &I : B.Instrs) {
      if (I.Is != Op::Closure)
        continue;
      size_t N = 0;
      llvm::erase_if(I.Args,
                     [&](const Operand &) { return Dropped[I.Id][N++]; });
    }
  }
  computeLiveness(F);

  llvm::DenseSet<VariableId> Needed;
  for (const lir::Block &B : F.Blocks) {
    for (const Instr &I : B.Instrs) {
      if (I.Is == Op::LoadVar || I.Is == Op::StoreVar)
        Needed.insert(I.Id);
      else if (I.Is == Op::Closure)
        Needed.insert(P.Functions[I.Id].Upvalues.begin(),
                      P.Functions[I.Id].Upvalues.end());
    }
  }
  llvm::erase_if(F.Upvalues, [&](VariableId Var) {
    bool IsSeen = P.Sees.Upvalues ||
                  (P.Sees.Environments && P.Variables[Var].Owner == NoId);
    Dropped[Id].push_back(!IsSeen && !Needed.contains(Var));
    return Dropped[Id].back();
  });
}

static void substituteAndPrune(Program &P) {
  std::vector<std::vector<bool>> Dropped(P.Functions.size());
  for (FunctionId Id = P.Functions.size(); Id-- > 0;) {
    substituteConstants(P, P.Functions[Id]);
    pruneUpvalues(P, Id, Dropped);
  }
}

/// A function needs no closure if nobody can tell its closures apart, and all
/// that it captures is other such functions.
static void findClosureFree(Program &P) {
  for (Function &F : P.Functions)
    F.IsClosureFree = !F.Escapes;
  auto IsNeeded = [&](VariableId Id) {
    const Variable &Var = P.Variables[Id];
    return Var.In != Variable::Copied || constantFor(P, Var.Proved) == NoId;
  };
  for (bool Changed = true; Changed;) {
    Changed = false;
    for (Function &F : P.Functions) {
      if (F.IsClosureFree && llvm::any_of(F.Upvalues, IsNeeded)) {
        F.IsClosureFree = false;
        Changed = true;
      }
    }
  }
}

void lir::simplify(Program &P) {
  for (Function &F : P.Functions) {
    dropUnreachable(F);
    dropNeedlessKeepAlives(F);
  }
  substituteAndPrune(P);
  findClosureFree(P);
  substituteAndPrune(P);
}
