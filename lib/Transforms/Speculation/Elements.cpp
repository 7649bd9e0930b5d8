// Specializes accesses with computed keys.

#include "Transforms/Speculation/Rules.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

/// How many of an instruction's first operands it will guard the types of.
static size_t countGuarded(const Instr &I) {
  switch (I.Is) {
  case Op::GetField:
  case Op::SetField:
  case Op::Length:
    return 1;
  case Op::Compare:
    return I.operation() == Event::Eq ? 0 : 2;
  case Op::GetIndex:
  case Op::SetIndex:
  case Op::Arithmetic:
    return 2;
  default:
    return 0;
  }
}

/// Whether Load's block soon goes on to need the type of its result.
static bool isAboutToBeGuarded(const Instr &Load) {
  constexpr size_t LookAhead = 24;
  llvm::ArrayRef<Instr *> All = Load.Parent->Instrs;
  All = All.drop_until([&](const Instr *I) { return I == &Load; });
  return llvm::any_of(All.take_front(LookAhead), [&](const Instr *I) {
    return llvm::is_contained(
        llvm::ArrayRef(I->Operands).take_front(countGuarded(*I)),
        Load.result());
  });
}

/// The hash part is reached by a call that changes nothing, so even a table
/// that is not an array after all stays in the fast version.
Value *lir::emitRawGet(Rewrite &R, Value *Table, Value *Key, RawGetPlan Plan) {
  Builder &B = R.B;
  // A value of the wanted type is not nil, so that guard covers both needs.
  bool ChecksNil =
      Plan.RespectsMetatable && R.P.Facts.HasMetatables && Plan.Wanted.empty();
  auto Check = [&](Value *V) {
    if (!Plan.Wanted.empty())
      return R.guard(Instr(Op::GuardType, V, {Plan.Wanted}));
    return ChecksNil ? R.guard(Instr(Op::GuardFound, {V, Table})) : V;
  };
  auto LookUp = [&] { return Check(B.value(Op::RawGet, {Table, Key})); };
  if (!Plan.ExpectsArray || !Key->mayBe(types::Integer))
    return LookUp();

  Join Found(B, "index");
  Block *Outside = B.newBlock("index.hash");
  Value *Index = R.testType(Key, types::Integer, Outside);
  Index = B.guard(Instr(Op::GuardBounds, {Index, Table}), {Outside});
  Value *Element = B.value(Op::LoadElement, {Index, Table});
  if (ChecksNil) {
    // Testing for the likely type lets LLVM skip the guard that may follow.
    TypeSet Likely = R.I.Is == Op::GetIndex
                         ? R.I.result()->Likely.Types - types::Falsy
                         : types::None;
    Block *Other = B.newBlock("index.other");
    Found.add(R.testType(
        Element, Likely.isSingle() ? Likely : types::Any - types::Nil, Other));
    B.enter(Other);
  }
  Found.add(Check(Element));
  B.enter(Outside);
  Found.add(LookUp());
  return Found.finish()[0];
}

static Value *guardNumericKey(Rewrite &R) {
  if (!R.expected(1).mayBe(types::Float))
    return R.guardType(1, types::Integer);
  Value *Key = R.guardNumber(1);
  return Key->is(types::Integer) ? Key : R.B.value(Op::NormalizeKey, Key);
}

bool lir::specializeGetIndex(Rewrite &R) {
  bool ExpectsNumber = R.expected(1).is(types::Number);
  // A name that an object lacks is likely in its class.
  if (!R.MayExit || !R.expects(0, types::Table) ||
      (R.I.Likely.has(Hunch::HasMetatable) && !ExpectsNumber))
    return false;
  bool IsNumeric = ExpectsNumber && !R.guess(1).IsPartial;
  RawGetPlan Plan = {.ExpectsArray = IsNumeric || R.expects(1, types::Integer),
                     .RespectsMetatable = true};
  Guess Likely = R.I.result()->Likely;
  if (TypeSet Types = Likely.Types - types::Falsy;
      (Types.isSingle() || Types == types::Number) && !Likely.IsPartial &&
      isAboutToBeGuarded(R.I))
    Plan.Wanted = Types;

  Value *Table = R.guardType(0, types::Table);
  Value *Key = IsNumeric ? guardNumericKey(R) : R.operand(1);
  R.setResults(emitRawGet(R, Table, Key, Plan));
  return true;
}

bool lir::removesKey(const Instr &I) {
  return I.Is == Op::SetIndex && I.Operands[2]->is(types::Nil) &&
         !I.has(Flag::Pops);
}

/// Whether Key is a field, or one more than that, as a container's end is.
static bool isCursor(Value *Key) {
  if (Key->isResultOf(Op::Arithmetic) && Key->Def->operation() == Event::Add &&
      Key->Def->Operands[1]->isConstant())
    Key = Key->Def->Operands[0]->root();
  return Key->isResultOf(Op::GetField) && !Key->Def->accessesGlobal();
}

/// Whether a store's keys look like those of a queue, a ring or a sparse array:
/// its block or its function also removes a key, or it has a key that is a
/// cursor or that no list begins with.
static bool mayMissArray(const Rewrite &R) {
  constexpr int64_t MaxUsualKey = 256;
  const Program &P = R.P;
  const Instr &Store = R.I;
  Value *Key = Store.Operands[1]->root();
  if (Store.Operands.size() > 3 || Store.has(Flag::Pushes) ||
      Store.has(Flag::Pops) || Store.Likely.has(Hunch::HasMetatable))
    return false;
  if (std::optional<int64_t> Known = P.integerOf(Key))
    return *Known < 1 || *Known > MaxUsualKey;
  if (Key->isResultOf(Op::Arithmetic) && Key->Def->operation() == Event::Mod)
    return true;
  return isCursor(Key) ||
         R.Context.LoseKeys.contains(Store.Operands[0]->root()) ||
         llvm::any_of(Store.Parent->Instrs,
                      [](const Instr *I) { return removesKey(*I); });
}

/// A call costs the code around it what it knew of the heap, so other stores
/// leave the hash part to a side exit.
static void storeInEitherPart(Rewrite &R, Value *Table, Value *Key) {
  Builder &B = R.B;
  R.guardPlainTable(0);
  Join Stored(B, "stored");
  lir::Block *Outside = B.newBlock("store.hash");
  Value *Index = B.guard(Instr(Op::GuardBounds, {Key, Table}), {Outside});
  B.emit(Instr(Op::StoreElement, {Index, Table, R.operand(2)}));
  Stored.add({});
  B.enter(Outside);
  B.emit(Instr(Op::InitIndex, {Table, Key, R.operand(2)}));
  Stored.add({});
  std::ignore = Stored.finish();
}

bool lir::specializeSetIndex(Rewrite &R) {
  if (!R.MayExit || !R.expects(0, types::Table) ||
      !R.expected(1).is(types::Number))
    return false;
  Value *Table = R.guardType(0, types::Table);
  Value *Key = guardNumericKey(R);
  if (!Key->is(types::Integer))
    Key = R.guard(Instr(Op::GuardType, Key, {types::Integer}));
  if (mayMissArray(R)) {
    storeInEitherPart(R, Table, Key);
    return true;
  }
  Key = R.guard(Instr(Op::GuardBounds, {Key, Table}));
  if (R.P.Facts.HasMetatables && R.I.Likely.has(Hunch::HasMetatable))
    R.guard(Instr(Op::GuardFound,
                  {R.B.value(Op::LoadElement, {Key, Table}), Table}));
  else
    R.guardPlainTable(0);
  R.emit(Instr(Op::StoreElement, {Key, Table, R.operand(2)})
             .with(Flag::Pushes, R.I.has(Flag::Pushes))
             .with(Flag::Pops, R.I.has(Flag::Pops)));
  return true;
}
