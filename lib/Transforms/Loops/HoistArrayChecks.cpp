// Takes the checks of bounds and tags out of counted loops over arrays, so that
// LLVM can vectorize them.
//
// The fast version of such a loop gets an unchecked copy, which runs a *strip*
// of iterations at a time. Before each strip come the loop's invariant guards
// and loads, and a count of how many of the next elements are in the array part
// and have the expected types. The copy never finishes the loop, and no value
// leaves it but those that the header takes. If one of its remaining guards
// fails, it hands the whole iteration to the original. So such a guard must
// come before the iteration's first store. It may also fail each time, and then
// counting types for a whole strip would be a waste; so that copy checks them.

#include "Analysis/Loops.h"
#include "LIR/Builder.h"
#include "LIR/Typing.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

/// A shorter strip would not repay its checks. A longer one would waste more of
/// them, when one array turns out to be unfit after another has been counted.
static constexpr int64_t MinStrip = 24, MaxStrip = 1024;
/// In instructions. In a longer loop the checks matter less than the copy.
static constexpr size_t MaxLoopSize = 120;

namespace {

class StripMiner {
public:
  StripMiner(Program &P, Function &F, const Loop &L, bool ChecksFacts,
             bool CountsTypes)
      : P(P), F(F), Header(*L.Blocks.front()),
        Inside(L.Blocks.begin(), L.Blocks.end()), Before(P, F), Body(P, F),
        ChecksFacts(ChecksFacts), CountsTypes(CountsTypes) {}

  /// Returns false, and leaves the function as it was, unless the loop is fit.
  bool run();

private:
  /// A table, and its key in the first iteration of a strip.
  using Range = std::pair<Value *, Value *>;
  struct Arrival {
    lir::Block *From;
    llvm::SmallVector<Value *, 2> Args;
    bool HasStored;
  };

  bool findStep();
  Value *map(Value *V) const { return Copies.lookup_or(V, V); }
  bool isInvariant(Value *Copy) const;
  bool mayHoist(const Instr &Copy) const;
  llvm::ArrayRef<Value *> hoist(Instr Copy);
  Value *firstValue(const Instr &Copy);
  std::optional<Range> rangeOf(Value *Key, Value *Table) const;
  Value *assumeChecked(const Instr &Guard);
  bool noteStore(Instr &Store);
  bool copy(const Instr &I);
  void follow(const Edge &Out);
  bool copyTerminator(const Instr &I);
  bool copyBlock(const lir::Block &Old);
  bool separate(Value *A, Value *B);
  bool guardAgainstStores();
  void requireStrip(Builder &B, Value *Length, Edge Otherwise);
  bool build();

  Program &P;
  Function &F;
  lir::Block &Header;
  const llvm::DenseSet<const lir::Block *> Inside;
  Builder Before, Body;
  const bool ChecksFacts, CountsTypes;

  const Instr *Step = nullptr;
  size_t CounterIndex = 0;
  Value *Limit = nullptr;
  /// To the original, from before a strip and from within one.
  Edge Skip = {}, Restart = {};
  llvm::DenseMap<const Value *, Value *> Copies;
  llvm::DenseMap<const lir::Block *, std::vector<Arrival>> Arrivals;
  llvm::DenseSet<const lir::Block *> BodyBlocks;
  std::vector<const Instr *> Hoisted;
  /// For each value that goes up with the counter, where it starts in a strip.
  llvm::DenseMap<Value *, Value *> Firsts;
  /// The types that the elements must have.
  llvm::SmallMapVector<Range, TypeSet, 4> Ranges;
  /// The tables of the hoisted loads, and the tables and types of the stores.
  llvm::SmallVector<Value *, 4> HoistedFrom;
  llvm::SmallVector<std::pair<Value *, TypeSet>, 2> Stores;
  bool HasStored = false, HasBranched = false;
};

} // namespace

static const lir::Block *blockOf(const Value *V) {
  return V->Def ? V->Def->Parent : V->ParamOf;
}

/// The loop must count up by one, from one entry.
bool StripMiner::findStep() {
  llvm::ArrayRef<lir::Block *> From = Header.Predecessors;
  if (!Header.isFast() || From[0]->terminator().Is != Op::Jump ||
      From[1]->Number < Header.Number)
    return false;
  for (const lir::Block *B : F.Blocks) {
    if (!Inside.contains(B) || !B->isFast())
      continue;
    for (const Instr *I : B->Instrs)
      if (I->Is == Op::ForStep && std::exchange(Step, I))
        return false;
  }
  if (!Step || P.integerOf(Step->Operands[2]) != 1 ||
      P.integerOf(Step->Operands[1]).value_or(MinStrip + 1) <= MinStrip ||
      Inside.contains(blockOf(Step->Operands[1]->root())))
    return false;
  Value *Counter = Step->Operands[0]->root();
  CounterIndex = llvm::find(Header.Params, Counter) - Header.Params.begin();
  return Counter->ParamOf == &Header && Counter->is(types::Integer);
}

//===--- Before a strip ---------------------------------------------------===//

bool StripMiner::isInvariant(Value *Copy) const {
  return !BodyBlocks.contains(blockOf(Copy));
}

/// The loop writes nothing but elements, and guardAgainstStores sees to those.
bool StripMiner::mayHoist(const Instr &Copy) const {
  if (Copy.may(effect::Visible | effect::Pinned) ||
      !llvm::all_of(Copy.Operands, [&](Value *V) { return isInvariant(V); }))
    return false;
  switch (Copy.Is) {
  case Op::GetUpvalue:
  case Op::LoadBox:
  case Op::LoadStatic:
  case Op::LoadGlobal:
  case Op::LoadSlot:
  case Op::LoadCached:
  case Op::LoadElement:
  case Op::GuardPlain:
  case Op::GuardFound:
  case Op::GuardBounds:
  case Op::GuardRecord:
  case Op::GuardCache:
  case Op::GuardMethod:
    return true;
  case Op::Assume:
    // It may follow from the branch.
    return !HasBranched;
  default:
    return !Copy.may(effect::Reads);
  }
}

/// Equal values must be the same one, for their ranges to be.
llvm::ArrayRef<Value *> StripMiner::hoist(Instr Copy) {
  for (const Instr *Earlier : Hoisted)
    if (Earlier->isEquivalentTo(Copy))
      return Earlier->Results;
  if (Copy.Is == Op::LoadElement)
    HoistedFrom.push_back(Copy.Operands[1]);
  lir::Block *Here = Before.Current;
  Copy.Where = nullptr;
  if (Copy.isGuard())
    Before.guard(std::move(Copy), Skip);
  else
    Before.emit(std::move(Copy));
  return Hoisted.emplace_back(Here->Instrs.back())->Results;
}

/// Null unless it is the sum of such a value and an invariant.
Value *StripMiner::firstValue(const Instr &Copy) {
  if ((Copy.Is != Op::Numeric && Copy.Is != Op::TryNumeric) ||
      !Copy.result()->is(types::Integer))
    return nullptr;
  size_t Rising = Copy.operation() == Event::Add &&
                  Firsts.contains(Copy.Operands[1]->root());
  Value *First = Firsts.lookup(Copy.Operands[Rising]->root());
  if ((Copy.operation() != Event::Add && Copy.operation() != Event::Sub) ||
      !First || !isInvariant(Copy.Operands[1 - Rising]))
    return nullptr;
  Instr AtStart = Copy;
  AtStart.Operands[Rising] = First;
  return hoist(std::move(AtStart))[0];
}

//===--- Within a strip ---------------------------------------------------===//

std::optional<StripMiner::Range> StripMiner::rangeOf(Value *Key,
                                                     Value *Table) const {
  Value *First = Firsts.lookup(Key->root());
  if (!First || !isInvariant(Table))
    return std::nullopt;
  for (const Range &Known : llvm::make_first_range(Ranges))
    if (Known.first->root() == Table->root() && Known.second == First)
      return Known;
  return Range(Table, First);
}

/// The result of a guard that the count of elements can stand in for; null if
/// it is another guard.
Value *StripMiner::assumeChecked(const Instr &Guard) {
  if (Guard.Operands.empty())
    return nullptr;
  Value *Tested = Guard.Operands[0];
  std::optional<Range> Elements;
  TypeSet Types = types::Any;
  if (Guard.Is == Op::GuardBounds) {
    Elements = rangeOf(Tested, Guard.Operands[1]);
  } else if (const Instr *Load = Tested->root()->Def;
             Guard.Is == Op::GuardType && CountsTypes && Load &&
             Load->Is == Op::LoadElement) {
    Elements = rangeOf(Load->Operands[0], Load->Operands[1]);
    // Integers among floats are mostly initial values, and soon gone.
    Types = Guard.types() == types::Number ? types::Float : Guard.types();
  }
  if (!Elements)
    return nullptr;
  TypeSet Both =
      Ranges.lookup(*Elements).empty() ? Types : Ranges[*Elements] & Types;
  if (!Both.isSingle() && Types != types::Any)
    return nullptr;
  Ranges[*Elements] = Both;

  if (ChecksFacts) {
    lir::Block *False = Body.newBlock("fact.false");
    Value *Result = Body.guard(Guard.Is == Op::GuardType
                                   ? Instr(Op::GuardType, Tested, {Types})
                                   : Guard,
                               {False});
    lir::Block *Passed = Body.Current;
    BodyBlocks.insert(Passed);
    BodyBlocks.insert(False);
    Body.enter(False);
    Body.emit(Instr(Op::Unreachable));
    Body.enter(Passed);
    return Result;
  }
  return Guard.Is == Op::GuardBounds
             ? Body.value(Op::AssumeBounds, {Tested, Guard.Operands[1]})
             : Body.assume(Tested, Types);
}

bool StripMiner::noteStore(Instr &Store) {
  if (Store.Is != Op::StoreElement)
    return false;
  TypeSet Stored = Store.Operands[2]->Type;
  Stores.emplace_back(Store.Operands[1], Stored);
  std::optional<Range> Elements = rangeOf(Store.Operands[0], Store.Operands[1]);
  Store.set(Flag::KeepsTag, Elements && Stored.isSingle() &&
                                Ranges.lookup(*Elements) == Stored);
  return HasStored = true;
}

/// A guard is expected to succeed, so the copy lacks what its exit leads to.
bool StripMiner::copy(const Instr &I) {
  Instr Copy = I;
  Copy.Successors.clear();
  Copy.forEachUse([&](Value *&V) { V = map(V); });
  Body.Where = I.Where;
  llvm::SmallVector<Value *, 2> Results;
  if (&I == Step) {
    Copy.Operands[1] = Limit;
    Results = {Body.boolean(true), Body.emit(std::move(Copy)).Results[1]};
  } else if (I.has(Flag::EvenOdds) ||
             (I.may(effect::Visible) && !noteStore(Copy))) {
    return false;
  } else if (I.has(Flag::Polls)) {
    // An array ends soon enough.
  } else if (mayHoist(Copy)) {
    llvm::append_range(Results, hoist(std::move(Copy)));
  } else if (Value *Assumed = I.isGuard() ? assumeChecked(Copy) : nullptr) {
    Results = {Assumed};
  } else if (I.isGuard() && (HasStored || CountsTypes)) {
    return false;
  } else {
    lir::Block *Here = Body.Current;
    if (I.isGuard())
      Body.guard(std::move(Copy), Restart);
    else
      Body.emit(std::move(Copy), I.Results.size());
    BodyBlocks.insert(Body.Current);
    llvm::append_range(Results, Here->Instrs.back()->Results);
    if (Value *First = firstValue(*Here->Instrs.back()))
      Firsts[Results[0]] = First;
  }
  for (auto [Old, New] : llvm::zip_equal(I.Results, Results))
    Copies[Old] = New;
  return true;
}

void StripMiner::follow(const Edge &Out) {
  Arrival New = {Body.Current, {}, HasStored};
  for (Value *V : Out.Args)
    New.Args.push_back(map(V));
  Arrivals[Out.To].push_back(std::move(New));
}

/// A loop that may end early would count elements that it never gets to.
bool StripMiner::copyTerminator(const Instr &I) {
  if (I.Successors.empty() || !Inside.contains(I.Successors[0].To) ||
      (I.isGuard() && !copy(I)))
    return false;
  if (I.Is != Op::Branch || I.Operands[0] == Step->Results[0]) {
    follow(I.Successors[0]);
    return true;
  }
  if (!Inside.contains(I.Successors[1].To))
    return false;
  HasBranched = true;
  lir::Block *Arms[] = {Body.newBlock(""), Body.newBlock("")};
  Body.branch(map(I.Operands[0]), Arms[0], Arms[1]);
  for (auto [Arm, Out] : llvm::zip(Arms, I.Successors)) {
    Body.enter(Arm);
    BodyBlocks.insert(Arm);
    follow(Out);
  }
  return true;
}

bool StripMiner::copyBlock(const lir::Block &Old) {
  std::vector<Arrival> All = std::exchange(Arrivals[&Old], {});
  if (All.empty())
    return true;
  HasStored = llvm::any_of(All, [](const Arrival &In) { return In.HasStored; });
  llvm::ArrayRef<Value *> Args = All[0].Args;
  Body.enter(All[0].From);
  if (All.size() > 1) {
    Join Merged(Body, Old.Name);
    Body.Where = nullptr;
    for (const Arrival &In : All) {
      Body.enter(In.From);
      Merged.add(In.Args);
    }
    Args = Merged.finish();
    BodyBlocks.insert(Body.Current);
  }
  for (auto [Param, Arg] : llvm::zip_equal(Old.Params, Args))
    Copies[Param] = Arg;
  return Old.isFast() &&
         llvm::all_of(llvm::drop_end(Old.Instrs),
                      [&](const Instr *I) { return copy(*I); }) &&
         copyTerminator(Old.terminator());
}

//===--- The whole --------------------------------------------------------===//

/// Has a strip run only if two tables differ. Fails if there is no telling.
bool StripMiner::separate(Value *A, Value *B) {
  if (A->root() == B->root() || !isInvariant(A))
    return false;
  Value *Same = hoist(Instr(Op::Identical, {A, B}).with(Flag::Raw))[0];
  std::ignore = hoist(Instr(Op::GuardType, Same, {TypeSet(Tag::False)}));
  return true;
}

/// No store may change a hoisted element, or a type that was counted.
bool StripMiner::guardAgainstStores() {
  for (auto [Table, Stored] : Stores) {
    for (Value *Other : HoistedFrom)
      if (!separate(Table, Other))
        return false;
    for (const auto &[Elements, Types] : Ranges)
      if (!Stored.is(Types) && !separate(Table, Elements.first))
        return false;
  }
  return true;
}

void StripMiner::requireStrip(Builder &B, Value *Length, Edge Otherwise) {
  B.guard(
      Instr(Op::GuardRange, {Length, B.integer(MinStrip), B.integer(MaxStrip)})
          .with(Flag::EvenOdds),
      std::move(Otherwise));
}

bool StripMiner::build() {
  auto NewHeader = [&](std::string_view Name) {
    lir::Block *New = F.newBlock(Name);
    New->Runs = Frequency::Hot;
    for (const Value *Param : Header.Params)
      F.addParam(New, Param->Type)->Name = Param->Name;
    return New;
  };
  auto ToOriginal = [&](const lir::Block *From) {
    return Edge{&Header, {From->Params.begin(), From->Params.end()}};
  };
  lir::Block *Entry = NewHeader("strips"), *Check = NewHeader("strip.check"),
             *Strip = NewHeader("strip");
  Skip = ToOriginal(Check);
  Restart = ToOriginal(Strip);

  // The limit is the same kind of number as the counter.
  Before.enter(Entry);
  Limit = Before.assume(Step->Operands[1]->root(), types::Integer);
  auto CountSteps = [&](const lir::Block *From) {
    return Before.value(Op::CountSteps, {From->Params[CounterIndex], Limit},
                        {{attr::Count, MaxStrip}});
  };
  requireStrip(Before, CountSteps(Entry), ToOriginal(Entry));
  Before.jump(Check, Entry->Params);
  Before.enter(Check);

  Body.enter(Strip);
  BodyBlocks.insert(Strip);
  Firsts[Strip->Params[CounterIndex]] = Check->Params[CounterIndex];
  Arrivals[&Header] = {{Strip, Strip->Params, false}};
  for (size_t N = Header.Number; N < Entry->Number; ++N)
    if (!copyBlock(*F.Blocks[N]))
      return false;
  if (Ranges.empty() || Arrivals[&Header].size() != 1 || !guardAgainstStores())
    return false;

  // The bounds are quicker to check than the tags.
  Value *Length = CountSteps(Check);
  for (auto [Table, First] : llvm::make_first_range(Ranges))
    Length =
        Before.value(Op::CountElements, {Table, First, Length}, {types::Any});
  requireStrip(Before, Length, Skip);
  for (const auto &[Elements, Types] : Ranges) {
    if (Types == types::Any)
      continue;
    Length = Before.value(Op::CountElements,
                          {Elements.first, Elements.second, Length}, {Types});
    requireStrip(Before, Length, Skip);
  }
  llvm::SmallVector<Value *> Args(Check->Params.begin(), Check->Params.end());
  Args.push_back(Before.integer(1));
  Before.jump(Strip, Args);

  const Arrival &End = Arrivals[&Header][0];
  Body.enter(End.From);
  Body.Where = nullptr;
  llvm::ArrayRef<Value *> Next =
      Body.emit(Instr(Op::ForStep, {F.addParam(Strip, types::Integer), Length,
                                    Body.integer(1)})
                    .with(Flag::Short))
          .Results;
  lir::Block *Again = Body.newBlock(""), *Done = Body.newBlock("strip.end");
  Body.branch(Next[0], Again, Done);
  Args.assign(End.Args.begin(), End.Args.end());
  Body.enter(Done);
  Body.jump(Check, Args);
  Args.push_back(Next[1]);
  Body.enter(Again);
  Body.jump(Strip, Args);
  BodyBlocks.insert(Again);
  BodyBlocks.insert(Done);
  Header.Predecessors[0]->terminator().Successors[0].To = Entry;
  return true;
}

bool StripMiner::run() {
  size_t Size = 0, NumBlocks = F.Blocks.size();
  for (const lir::Block *B : Inside)
    Size += B->isFast() ? B->size() : 0;
  if (Size > MaxLoopSize || !findStep())
    return false;
  bool IsFit = build();
  std::vector<lir::Block *> Checks, Strip;
  for (lir::Block *B : llvm::drop_begin(F.Blocks, NumBlocks))
    (BodyBlocks.contains(B) ? Strip : Checks).push_back(B);
  F.Blocks.resize(NumBlocks);
  if (!IsFit)
    return false;
  llvm::append_range(Checks, Strip);
  F.Blocks.insert(F.Blocks.begin() + Header.Number, Checks.begin(),
                  Checks.end());
  F.relink();
  return true;
}

void lir::hoistArrayChecks(Program &P, const PassOptions &Options) {
  for (Function &F : P.Functions) {
    Loops Nest(F);
    for (const lir::Block *B : std::vector(F.Blocks)) {
      const Loop *L = Nest.headedBy(*B);
      if (!L || !L->IsInnermost || !L->IsReducible)
        continue;
      for (bool CountsTypes : {true, false})
        if (StripMiner(P, F, *L, Options.ChecksFacts, CountsTypes).run())
          break;
    }
  }
}
