// Replaces hot calls with their callees' bodies. A callee that is only likely
// comes behind a guard on the closure's code. The copies get sites that lead
// back to the call, so errors and tracebacks are as they would have been.
//
// Callees go first, so that a function's size includes what was copied into it.
// A call in a loop may take a larger callee. The limits shrink as the program
// grows, to keep the build's time in step with its size.

#include "Analysis/Liveness.h"
#include "Analysis/Loops.h"
#include "Transforms/Calls/Expansion.h"
#include "Transforms/Lists.h"
#include "Transforms/Passes.h"
#include "Transforms/Remarks.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

namespace {

/// The caller's values that must outlive a call, even one that never returns.
using Roots = llvm::SmallVector<Value *, 8>;

/// Copies a body to where a builder is.
class Cloner {
public:
  /// The copy takes the place of Call, unless that is null.
  Cloner(Builder &B, const Body &From, const Instr *Call, Roots Held = {})
      : B(B), From(From), Call(Call), Held(std::move(Held)),
        Values(From.AllValues.size()) {
    if (size_t NumNamed = From.Blocks[0]->Params.size();
        Call && NumNamed < Call->Operands.size())
      Extra = llvm::ArrayRef(Call->Operands).drop_front(NumNamed);
  }

  /// The copy's returns and tail calls go to Arms, unless that is null. Returns
  /// the copy's first block.
  lir::Block *run(Expansion *Arms);

private:
  Value *map(Value *V) {
    return V->isConstant() ? B.constant(V->Const) : Values[V->Number];
  }
  const Site *map(const Site *Where);
  void adopt(const Value *Old, Value *New);
  Instr copyOf(const Instr &I);
  void emit(const Instr &Old, Instr Copy);
  void holdRoots(const lir::Block &Old, Instr &Terminator);

  Builder &B;
  const Body &From;
  const Instr *Call;
  Roots Held;
  /// The arguments that stand for the callee's `...`.
  llvm::ArrayRef<Operand> Extra;
  std::vector<Value *> Values;
  llvm::DenseMap<const Site *, const Site *> Sites;
};

struct Limits {
  uint32_t Anywhere, InLoop, Growth;
};

constexpr Limits Generous = {40, 120, 500};

class Inliner {
public:
  Inliner(Program &P, const PassOptions &Options);
  void visit(Function &F);

private:
  enum State : uint8_t { Waiting, Visiting, Done };
  using Choices =
      llvm::DenseMap<const Instr *, llvm::SmallVector<ConstantId, 2>>;

  uint32_t choose(const Function &Caller, const Instr &I, uint32_t Limit,
                  Choices &Into);
  void expand(Builder &B, Instr &Call, llvm::ArrayRef<ConstantId> Callees,
              const Body &Self, const Roots &Held);

  Program &P;
  Remarks Says;
  std::vector<State> States;
  Limits Allowed;
};

} // namespace

//===--- Copying ----------------------------------------------------------===//

/// The callee's slots follow its caller's, and one for its closure. After a
/// tail call they take their place.
static uint32_t firstSlot(const Instr &Call) {
  const Site &Where = *Call.Where;
  return (Call.Is == Op::TailCall ? Where.FirstSlot : Where.LiveEnd) + 1;
}

const Site *Cloner::map(const Site *Where) {
  if (!Where || !Call)
    return Where;
  if (const Site *Known = Sites.lookup(Where))
    return Known;
  Site Copy = *Where;
  Copy.InlinedAt = Where->InlinedAt ? map(Where->InlinedAt) : Call->Where;
  Copy.FirstSlot += firstSlot(*Call);
  Copy.LiveEnd += firstSlot(*Call);
  return Sites[Where] = &B.P.Sites.emplace_back(Copy);
}

void Cloner::adopt(const Value *Old, Value *New) {
  New->Type = Old->Type;
  New->Likely = Old->Likely;
  New->Name = Old->Name;
  Values[Old->Number] = New;
}

/// The caller's own keep_alives are on no path but those that come back to it.
void Cloner::holdRoots(const lir::Block &Old, Instr &Terminator) {
  bool Loops = llvm::any_of(Old.Successors, [&](const lir::Block *Next) {
    return Next->Number <= Old.Number;
  });
  bool Leaves = Terminator.Is == Op::Unreachable ||
                (Call->Is == Op::TailCall && Old.Successors.empty());
  if (!Loops && !Leaves)
    return;
  B.emit(Instr(Op::KeepAlive, Held));
  if (Terminator.Is == Op::TailCall)
    llvm::append_range(Terminator.Kept, Held);
}

/// Only what keeps `...` alive uses its address.
Instr Cloner::copyOf(const Instr &I) {
  Instr Copy = I;
  auto TakesVarargs = [&](auto &List) {
    size_t Before = List.size();
    llvm::erase_if(
        List, [&](Value *V) { return Call && V->isResultOf(Op::Varargs); });
    return List.size() < Before;
  };
  bool Keeps = TakesVarargs(Copy.Kept), Uses = TakesVarargs(Copy.Operands);
  if (Call && I.Rest == Tail::Varargs) {
    Uses = true;
    Copy.Rest = Tail::None;
  }
  Copy.forEachUse([&](Value *&V) { V = map(V); });
  if (Keeps)
    llvm::append_range(Copy.Kept, Extra);
  if (Uses)
    llvm::append_range(Copy.Operands, Extra);
  return Copy;
}

void Cloner::emit(const Instr &Old, Instr Copy) {
  size_t Count = Old.Results.size();
  if (Call && Old.Is == Op::Varargs)
    return;
  if (Call && Old.Is == Op::VarargCount) {
    Values[Old.result()->Number] = B.integer(int64_t(Extra.size()));
    return;
  }
  if (Old.Is == Op::Adjust && Old.Rest != Copy.Rest) {
    for (auto [Result, V] :
         llvm::zip(Old.Results, emitAdjust(B, std::move(Copy), Count)))
      Values[Result->Number] = B.assume(V, Result->Type);
    return;
  }
  for (auto [Result, Copied] :
       llvm::zip(Old.Results, B.emit(std::move(Copy), Count).Results))
    adopt(Result, Copied);
}

lir::Block *Cloner::run(Expansion *Arms) {
  std::vector<lir::Block *> Blocks;
  for (const lir::Block *Old : From.Blocks) {
    lir::Block *New = Blocks.emplace_back(B.F.newBlock(Old->Name));
    New->Runs = Old->Runs;
    New->IsGeneric = Old->IsGeneric;
    for (const Value *Param : Old->Params)
      adopt(Param, B.F.addParam(New, Param->Type));
  }
  for (auto [Old, New] : llvm::zip(From.Blocks, Blocks)) {
    B.enter(New);
    for (const Instr *I : Old->Instrs) {
      Instr Copy = copyOf(*I);
      for (Edge &Out : Copy.Successors)
        Out.To = Blocks[Out.To->Number];
      B.Where = Copy.Where = map(I->Where);
      if (Call && (I->info().Attributes & attr::Slot))
        Copy.set({attr::Slot, I->get(attr::Slot) + firstSlot(*Call)});
      if (I->isTerminator() && !Held.empty())
        holdRoots(*Old, Copy);
      if (Arms && I->Is == Op::Return)
        Arms->addReturn(std::move(Copy));
      else if (Arms && I->Is == Op::TailCall)
        Arms->addCall(std::move(Copy));
      else
        emit(*I, std::move(Copy));
    }
  }
  return Blocks[0];
}

static void inlineBody(Builder &B, const Instr &Call, Value *Closure,
                       const Body &Callee, const Roots &Held, Expansion &Arms) {
  llvm::ArrayRef<Value *> Params = Callee.Blocks[0]->Params;
  Instr Adjust(Op::Adjust);
  Adjust.Operands.assign(Call.Operands.begin() + 1, Call.Operands.end());
  Adjust.Rest = Call.Rest;
  llvm::SmallVector<Value *, 4> Args =
      emitAdjust(B, std::move(Adjust), Params.size() - 1);
  Args.insert(Args.begin(), Closure);
  for (auto [Arg, Param] : llvm::zip(Args, Params))
    Arg = B.assume(Arg, Param->Type);

  if (B.P.Sees.Frames)
    B.emit(Instr(Op::Publish, Closure, {{attr::Slot, firstSlot(Call) - 1}}));
  B.jump(nullptr, Args);
  Instr &Enter = B.Current->terminator();
  Enter.Successors[0].To = Cloner(B, Callee, &Call, Held).run(&Arms);
  B.Where = Call.Where;
}

/// Published holds the values that the frame's slots have been given so far.
static Roots findRoots(Function &F, const Liveness &Live, const Instr &Call,
                       const llvm::DenseSet<const Value *> &Published) {
  // An argument that is an upvalue has no root but the running closure.
  if (Call.Is == Op::TailCall)
    return F.Upvalues.empty() ? Roots() : Roots{F.front().Params[0]};
  Roots All;
  for (uint32_t Number : Live.liveAfter(Call))
    if (Value &V = F.AllValues[Number];
        V.Def != &Call && !Published.contains(V.root()))
      All.push_back(&V);
  return All;
}

/// Self stands for the body of the function that B is rewriting.
void Inliner::expand(Builder &B, Instr &Call,
                     llvm::ArrayRef<ConstantId> Callees, const Body &Self,
                     const Roots &Held) {
  Says.inlined(Call);
  Expansion Arms(B, Call);
  // If other callees are expected too, their call stays in the fast version.
  llvm::erase_if(Call.Likely.Callees, [&](ConstantId Callee) {
    return llvm::is_contained(Callees, Callee);
  });
  bool IsComplete = Call.known() != NoId || Call.Likely.Callees.empty();
  Value *Closure = Call.Operands[0];
  if (!Closure->is(types::Function))
    Closure = B.guard(Instr(Op::GuardType, Closure, {types::Function}),
                      {Arms.fallback(IsComplete)});

  for (ConstantId Callee : Callees) {
    bool IsLast = Callee == Callees.back();
    lir::Block *Next = nullptr;
    if (Call.known() == NoId) {
      Next = IsLast ? Arms.fallback(IsComplete) : B.newBlock("inline.next");
      B.guard(Instr(Op::GuardCallee, Closure, {{attr::Known, Callee}})
                  .with(Flag::EvenOdds, !IsLast || !IsComplete),
              {Next});
    }
    const Function &Source = *P.functionOf(Callee);
    inlineBody(B, Call, Closure, &Source == &B.F ? Self : Source, Held, Arms);
    if (!IsLast)
      B.enter(Next);
  }
  Arms.finish();
}

//===--- Choosing ---------------------------------------------------------===//

Inliner::Inliner(Program &P, const PassOptions &Options)
    : P(P), Says(P, Options), States(P.Functions.size()) {
  uint64_t Total = P.measure();
  Allowed = Total < 6000               ? Generous
            : Total < LargeProgramSize ? Limits{20, 50, 200}
                                       : Limits{6, 12, 40};
}

/// Returns how much the caller grows.
uint32_t Inliner::choose(const Function &Caller, const Instr &I, uint32_t Limit,
                         Choices &Into) {
  ConstantId Known = I.known();
  uint32_t Growth = 0;
  for (ConstantId Id : Known != NoId ? llvm::ArrayRef(Known)
                                     : llvm::ArrayRef(I.Likely.Callees)) {
    const Function *Callee = P.functionOf(Id);
    // Only a function that escapes can be called without a proof.
    if (!Callee || !Callee->IsReachable || (Known == NoId && !Callee->Escapes))
      continue;
    // The debug library expects `...` to be stored.
    if (Callee->IsVararg && (I.Rest != Tail::None || P.Sees.Frames ||
                             Callee->IsMain || Callee == &Caller))
      continue;
    visit(P.Functions[Callee->Id]);
    // A small recursive function is unrolled once.
    bool IsRecursive = Callee == &Caller && I.Is == Op::Call &&
                       (Known != NoId || I.Likely.Callees.size() == 1) &&
                       Caller.Size <= Allowed.Anywhere / 2;
    if ((States[Callee->Id] != Done && !IsRecursive) ||
        Growth + Callee->Size > Limit)
      continue;
    Into[&I].push_back(Id);
    Growth += Callee->Size;
  }
  return Growth;
}

void Inliner::visit(Function &F) {
  if (States[F.Id] != Waiting || !F.IsReachable)
    return;
  States[F.Id] = Visiting;
  Loops Nest(F);
  Choices Chosen;
  uint32_t Growth = 0;
  // Frequent calls get the first claim on the room, and then the inner loops.
  constexpr unsigned Frequent = 3;
  for (unsigned Rank : {Frequent, 2U, 1U, 0U}) {
    const Limits &Own = Rank == Frequent ? Generous : Allowed;
    for (const lir::Block *Block : F.Blocks) {
      for (const Instr *I : Block->Instrs) {
        if (!Block->isFast() || !I->isCall() || I->has(Flag::Delegates) ||
            Rank != (I->Likely.has(Hunch::Frequent)
                         ? Frequent
                         : std::min(Nest.depth(*Block), 2U)))
          continue;
        uint32_t Room = Own.Growth - std::min(Growth, Own.Growth);
        Growth += choose(
            F, *I, std::min(Rank ? Own.InLoop : Own.Anywhere, Room), Chosen);
      }
    }
  }

  // Recursive calls come second, so that their copies have the others inlined.
  ConstantId Own = P.Constants.function(F.Id);
  for (bool IsRecursive : {false, true}) {
    auto IsDue = [&](const auto &Entry) {
      return (Entry.second[0] == Own) == IsRecursive;
    };
    if (llvm::none_of(Chosen, IsDue))
      continue;
    Function Before;
    if (IsRecursive) {
      Builder Copier(P, Before);
      Cloner(Copier, F, nullptr).run(nullptr);
    }
    llvm::DenseMap<const Instr *, Roots> Held;
    if (P.Facts.ObservesLifetimes) {
      Liveness Live(F);
      llvm::DenseSet<const Value *> Published;
      if (P.Sees.Frames)
        Published.insert(F.front().Params[0]);
      for (const lir::Block *Block : F.Blocks) {
        for (const Instr *I : Block->Instrs) {
          if (I->Is == Op::Publish)
            Published.insert(I->Operands[0]->root());
          else if (Chosen.contains(I))
            Held[I] = findRoots(F, Live, *I, Published);
        }
      }
    }
    Builder B(P, F);
    B.rewrite([&](Instr &I) {
      auto It = Chosen.find(&I);
      if (It == Chosen.end() || !IsDue(*It))
        return false;
      expand(B, I, It->second, Before, Held.lookup(&I));
      Chosen.erase(It);
      return true;
    });
  }
  F.measure();
  States[F.Id] = Done;
}

void lir::inlineCalls(Program &P, const PassOptions &Options) {
  Inliner Walk(P, Options);
  for (Function &F : P.Functions)
    Walk.visit(F);
}
