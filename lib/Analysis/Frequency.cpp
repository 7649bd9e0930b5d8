// All code is taken to be hot, except a file's top level outside loops, paths
// that end in `error`, and long runs of constructors, which are data written as
// code.

#include "Analysis/Frequency.h"

#include "Analysis/Loops.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

static constexpr long MinDataInstructions = 200;
/// Beyond this in one function, only the inner loops count.
static constexpr uint32_t MaxHotSize = 6000;

static bool isError(const Instr *I) {
  ConstantId Error = ConstantPool::builtin(Builtin::Error);
  return I->isCall() && (I->known() == Error ||
                         llvm::ArrayRef(I->Likely.Callees).equals(Error));
}

static bool buildsData(const Instr *I) {
  return I->may(effect::Allocates) && !I->may(effect::RunsLua);
}

std::vector<Frequency> lir::guessFrequencies(const Function &F) {
  Loops Nest(F);
  std::vector<Frequency> All(F.Blocks.size(), Frequency::Seldom);
  uint32_t HotSize = 0;
  for (const lir::Block *B : llvm::reverse(F.Blocks)) {
    auto IsCold = [&](const lir::Block *Next) {
      return All[Next->Number] == Frequency::Cold;
    };
    if (llvm::any_of(B->Instrs, isError) ||
        (!B->Successors.empty() && llvm::all_of(B->Successors, IsCold))) {
      All[B->Number] = Frequency::Cold;
    } else if ((Nest.depth(*B) || !F.IsMain) &&
               llvm::count_if(B->Instrs, buildsData) < MinDataInstructions) {
      All[B->Number] = Frequency::Hot;
      HotSize += B->size();
    }
  }
  for (unsigned Depth = 0; HotSize > MaxHotSize; ++Depth) {
    for (const lir::Block *B : F.Blocks) {
      if (Nest.depth(*B) == Depth && All[B->Number] == Frequency::Hot) {
        All[B->Number] = Frequency::Seldom;
        HotSize -= B->size();
      }
    }
  }
  return All;
}
