// Wiping dead values costs a few percent, so it is done only where a program
// may wait for an object's death. That takes a weak table or a finalizer, and
// code that collects garbage again and again with no end in sight. A stale word
// can hold up the wait only from a frame that lasts as long: that of the
// waiting function, of one beneath it, or of one in a suspended coroutine.
//
// Names such as `__gc` are a further hint, which only ever adds functions.

#include "CodeGen/Watchful.h"

#include "Analysis/Loops.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

using namespace luac;
using namespace luac::lir;

template <class Predicate>
static bool anyInstr(llvm::ArrayRef<lir::Block *> Blocks, Predicate Matches) {
  return llvm::any_of(Blocks, [&](const lir::Block *B) {
    return llvm::any_of(B->Instrs, [&](const Instr *I) { return Matches(*I); });
  });
}

//===--- Hints ------------------------------------------------------------===//

/// It looks inside strings too, since they may be given to `load`.
static bool mentions(const Program &P, llvm::StringRef Word) {
  for (ConstantId Id = 0; Id < P.Constants.size(); ++Id)
    if (llvm::StringRef(P.Constants[Id].Text).contains(Word))
      return true;
  return llvm::any_of(P.Constructors, [&](const Constructor &Table) {
    return llvm::StringRef(Table.Data).contains(Word);
  });
}

static bool setsMode(const Program &P, const Instr &I) {
  auto IsMode = [&](ConstantId Key) {
    return P.Constants[Key].Text == "__mode";
  };
  if (I.info().Attributes & attr::Constructor)
    return llvm::any_of(P.Constructors[I.get(attr::Constructor)].Keys, IsMode);
  return I.Is == Op::SetField && IsMode(I.key());
}

static bool isCollection(const Program &P, const Instr &I) {
  return (I.Is == Op::Call || I.Is == Op::TailCall) && I.Where &&
         I.Where->Names[0].ends_with("'collectgarbage'") &&
         (I.Operands.size() == 1 || P.stringOf(I.Operands[1]) == "collect");
}

//===--- Functions that may wait ------------------------------------------===//

/// A numeric for with no more iterations than this is too short to be a wait.
static constexpr int64_t MaxShortLimit = 4096;
/// One with more than this is meant to be left in some other way.
static constexpr int64_t MaxFiniteLimit = int64_t(1) << 32;

using BlockSet = llvm::DenseSet<const lir::Block *>;

/// Whether each constant or result that may flow into V Matches. Given Within,
/// it follows only the edges between those blocks.
static bool allSources(Value *V,
                       llvm::function_ref<bool(const Value &)> Matches,
                       const BlockSet *Within = nullptr) {
  auto IsFollowed = [&](const lir::Block *B) {
    return !Within || Within->contains(B);
  };
  llvm::SmallSetVector<Value *, 8> Found;
  Found.insert(V);
  for (size_t Next = 0; Next < Found.size(); ++Next) {
    Value *Each = Found[Next]->root();
    const lir::Block *B = Each->ParamOf;
    if (Each->isResultOf(Op::Box)) {
      Found.insert(Each->Def->Operands[0]);
    } else if (B && B->Number && IsFollowed(B)) {
      size_t N = llvm::find(B->Params, Each) - B->Params.begin();
      for (const lir::Block *Before : B->Predecessors)
        for (const Edge &In : Before->terminator().Successors)
          if (In.To == B && IsFollowed(Before))
            Found.insert(In.Args[N]);
    } else if (!Matches(*Each)) {
      return false;
    }
  }
  return true;
}

static bool isStandardIterator(const Program &P, const Value &Iterator) {
  if (!Iterator.isResultOf(Op::Call))
    return P.builtinOf(Iterator.Const).has_value();
  std::optional<Builtin> Maker = P.builtinOf(Iterator.Def->known());
  return Maker == Builtin::Pairs || Maker == Builtin::IPairs;
}

/// A limit that is proved to be a float may well be math.huge.
static bool isModestLimit(const Program &P, const Value &Limit) {
  const Value *Given =
      Limit.isResultOf(Op::ForPrepare) ? Limit.Def->Operands[1].V : &Limit;
  if (Given->isResultOf(Op::Box))
    Given = Given->Def->Operands[0];
  return !Given->is(types::Float) &&
         P.integerOf(Given).value_or(0) <= MaxFiniteLimit;
}

namespace {

/// Finds whether a loop is a short for, or a for that nothing leaves early.
class LoopCourse {
public:
  LoopCourse(const Program &P, const Loop &L);

  bool isBounded(const Loops &Nest) const;

private:
  bool advances(const Instr &Step, Value *Position) const;
  bool isCounter(const Instr &Step) const;
  bool isShortCounter(const Instr &Step) const;
  bool isEndOfTraversal(const Instr &Last) const;

  const Program &P;
  const Loop &L;
  const BlockSet Inside;
  /// The step of its generic for, if the iterator is the library's own.
  const Site *Traversal = nullptr;
};

} // namespace

LoopCourse::LoopCourse(const Program &P, const Loop &L)
    : P(P), L(L), Inside(L.Blocks.begin(), L.Blocks.end()) {
  auto IsStandard = [&](const Value &V) { return isStandardIterator(P, V); };
  for (const lir::Block *B : L.Blocks)
    for (const Instr *I : B->Instrs)
      if (I->Is == Op::Iterate && advances(*I, I->Operands[2]) &&
          allSources(I->Operands[0], IsStandard))
        Traversal = I->Where;
}

/// Whether each iteration goes on from where the last one's step left off. An
/// inner loop starts afresh, and so does not bound this one.
bool LoopCourse::advances(const Instr &Step, Value *Position) const {
  auto IsStep = [&](const Value &V) {
    return V.Def && Inside.contains(V.Def->Parent) &&
           (Step.Is == Op::ForStep ? V.isResultOf(Op::ForStep)
                                   : V.Def->Where == Step.Where);
  };
  return allSources(Position, IsStep, &Inside);
}

bool LoopCourse::isCounter(const Instr &Step) const {
  auto IsModest = [&](const Value &V) { return isModestLimit(P, V); };
  return Step.Is == Op::ForStep && advances(Step, Step.Operands[0]) &&
         allSources(Step.Operands[1], IsModest);
}

bool LoopCourse::isShortCounter(const Instr &Step) const {
  std::optional<int64_t> Limit = P.integerOf(Step.Operands[1]);
  return Limit && *Limit <= MaxShortLimit && P.integerOf(Step.Operands[2]) > 0;
}

bool LoopCourse::isEndOfTraversal(const Instr &Last) const {
  if (!Traversal || Last.Is != Op::Branch)
    return Traversal && Last.Where == Traversal;
  return allSources(Last.Operands[0], [&](const Value &Goes) {
    return Goes.Def && Goes.Def->Where == Traversal;
  });
}

bool LoopCourse::isBounded(const Loops &Nest) const {
  auto IsInside = [&](const lir::Block *B) { return Inside.contains(B); };
  bool HasEnd = false, LeavesEarly = false;
  for (const lir::Block *B : L.Blocks) {
    if (llvm::all_of(B->Successors, IsInside))
      continue;
    const Instr &Last = B->terminator();
    // Then this is the second header of a hot loop. The first heads all of the
    // loop, side exits too, and is judged in its place.
    if (const lir::Block *Side = B->Successors.back();
        Last.isGuard() && Side->IsGeneric && Nest.depth(*Side) &&
        !IsInside(Side))
      return true;
    const Instr *Test = Last.Is == Op::Branch ? Last.Operands[0]->Def : nullptr;
    bool IsCounted = Test && isCounter(*Test);
    if (IsCounted && isShortCounter(*Test))
      return true;
    (IsCounted || isEndOfTraversal(Last) ? HasEnd : LeavesEarly) = true;
  }
  return HasEnd && !LeavesEarly;
}

static bool mayWait(const Program &P, const Function &F) {
  if (anyInstr(F.Blocks, [&](const Instr &I) {
        return isCollection(P, I) || mayLoopByTailCall(P, I);
      }))
    return true;
  Loops Nest(F);
  auto Collects = [](const Instr &I) { return I.may(effect::MayCollect); };
  return llvm::any_of(F.Blocks, [&](const lir::Block *Header) {
    const Loop *L = Nest.headedBy(*Header);
    return L && anyInstr(L->Blocks, Collects) &&
           !LoopCourse(P, *L).isBounded(Nest);
  });
}

//===--- Functions that last as long as a wait ----------------------------===//

static llvm::BitVector findWaitingFunctions(const Program &P) {
  // By callee. The last entry stands for any callee that is not known.
  const FunctionId Unknown = P.Functions.size();
  std::vector<std::vector<FunctionId>> Callers(Unknown + 1);
  llvm::SetVector<FunctionId> Found;
  for (const Function &F : P.Functions) {
    if (!F.IsReachable)
      continue;
    if (mayWait(P, F))
      Found.insert(F.Id);
    if (F.Escapes && F.Id != P.Mains.front())
      Callers[F.Id].push_back(Unknown);
    for (const lir::Block *B : F.Blocks) {
      for (const Instr *I : B->Instrs) {
        if (!I->may(effect::RunsLua))
          continue;
        const Function *Callee =
            I->isCall() ? P.functionOf(I->known()) : nullptr;
        Callers[Callee ? Callee->Id : Unknown].push_back(F.Id);
      }
    }
  }
  // Code that we have not seen may wait, and a yield lasts through any wait.
  if (P.Facts.AreGlobalsOpen || (P.Facts.links("coroutine") && !Found.empty()))
    Found.insert(Unknown);

  llvm::BitVector Waiting(Unknown + 1);
  for (size_t Next = 0; Next < Found.size(); ++Next) {
    FunctionId Id = Found[Next];
    Waiting.set(Id);
    Found.insert(Callers[Id].begin(), Callers[Id].end());
  }
  Waiting.resize(Unknown);
  return Waiting;
}

llvm::BitVector codegen::findWatchfulFunctions(const Program &P) {
  llvm::BitVector Watchful = P.Facts.ObservesLifetimes
                                 ? findWaitingFunctions(P)
                                 : llvm::BitVector(P.Functions.size());
  bool Collects = false;
  for (const Function &F : P.Functions) {
    for (const lir::Block *B : F.Blocks) {
      for (const Instr *I : B->Instrs) {
        bool Asks = isCollection(P, *I);
        Collects |= Asks;
        if (Asks || setsMode(P, *I))
          Watchful.set(F.Id);
      }
    }
  }
  // Such a program may expect a death after a fixed amount of garbage, too. A
  // weak table alone is more likely a cache.
  if (mentions(P, "__gc") || (Collects && mentions(P, "__mode")))
    Watchful.set();
  return Watchful;
}

bool codegen::asksForCollection(const Program &P, const Function &F) {
  return anyInstr(F.Blocks, [&](const Instr &I) { return isCollection(P, I); });
}

bool codegen::mayGrowChain(const Function &F) {
  Loops Nest(F);
  auto Links = [](const Instr &I) {
    return (I.Is == Op::StoreSlot || I.Is == Op::StoreCached ||
            I.Is == Op::SetField) &&
           I.Parent->isFast() && I.Operands.back()->mayBe(types::Table) &&
           !allSources(I.Operands.back(), [](const Value &Stored) {
             return !Stored.isResultOf(Op::NewTable) &&
                    !Stored.isResultOf(Op::Call);
           });
  };
  return llvm::any_of(F.Blocks, [&](lir::Block *B) {
    return Nest.depth(*B) && anyInstr(B, Links);
  });
}
