// Specializes fields with constant names, globals among them.
//
// Where one record is expected, the table's shape says whether it begins with
// that record, and the slot is a constant. Elsewhere an inline cache says where
// the field is.

#include "Transforms/Speculation/Rules.h"

using namespace luac;
using namespace luac::lir;

static constexpr TypeSet NonNil = types::Any - types::Nil;
static constexpr uint32_t GlobalsRecord = 1;

static AttrValue keyOf(const Rewrite &R) { return {attr::Key, R.I.key()}; }

static bool hasGlobalCell(const Rewrite &R) {
  return R.I.accessesGlobal() && R.Context.Globals.contains(R.I.key());
}

static bool isHandlerName(const Rewrite &R) {
  return R.P.Constants[R.I.key()].Text.starts_with("__");
}

/// Accesses to one field of one value share a cache, so that LLVM can see that
/// they repeat a check.
static Instr cacheGuard(Rewrite &R, Op Is, Value *Object) {
  Op Access = Is == Op::GuardMethod ? Is : R.I.Is;
  auto [It, IsNew] = R.Context.Caches.try_emplace(
      {Object->root(), R.I.key(), Access}, R.Context.NumCaches);
  R.Context.NumCaches += IsNew;
  R.Context.Missed = It->second;
  Instr Guard(Is, Object, {keyOf(R), {attr::Cache, It->second}});
  if (Is == Op::GuardCache && R.I.Likely.has(Hunch::Polymorphic)) {
    Guard.set(Flag::Shared);
    Guard.set(Flag::Compact,
              R.Context.SavesSpace && !R.I.Likely.has(Hunch::Frequent));
  }
  return Guard;
}

static Instr recordGuard(Value *Table, uint32_t Record) {
  return Instr(Op::GuardRecord, Table, {{attr::Record, Record}});
}

/// The generic version fills the cache that the fast one missed.
static bool leaveToRuntime(Rewrite &R) {
  Instr Access = R.generic();
  Access.set({attr::Cache, R.Context.Missed});
  R.emit(std::move(Access));
  return true;
}

//===--- Loads ------------------------------------------------------------===//

static Value *loadGlobal(Rewrite &R) {
  if (R.P.Facts.AreGlobalsOpen && !R.MayExit)
    return nullptr;
  Value *V = R.B.value(Op::LoadGlobal, {}, {keyOf(R)});
  if (!R.P.Facts.AreGlobalsOpen)
    return V;
  Guess Likely = R.I.result()->Likely;
  if (!Likely.IsPartial && !Likely.Types.mayBe(types::Nil))
    return R.guard(Instr(Op::GuardType, V, {NonNil}));

  // An empty cell is the answer only while the table still uses its cells, and
  // inherits nothing.
  Join Found(R.B, "global");
  lir::Block *Absent = R.B.newBlock("global.absent");
  Found.add(R.testType(V, NonNil, Absent));
  R.B.enter(Absent);
  R.guard(recordGuard(R.operand(0), GlobalsRecord).with(Flag::ForLoad));
  Found.add(V);
  return Found.finish()[0];
}

static Value *loadField(Rewrite &R) {
  bool IsStringMethod =
      findBuiltin(Library::String, R.P.Constants[R.I.key()].Text,
                  R.P.language())
          .has_value();
  TypeSet Expected = R.expected(0);
  auto LoadCached = [&](Op Guard, Value *Object) {
    Value *Cache = R.guard(cacheGuard(R, Guard, Object));
    return R.B.value(Op::LoadCached, {Cache, Object}, {keyOf(R)});
  };
  if (Expected.is(types::String) ||
      (IsStringMethod && Expected.empty() && R.expects(0, types::String)))
    return LoadCached(Op::GuardMethod, R.guardType(0, types::String));
  if (!R.expects(0, types::Table) ||
      (IsStringMethod && Expected.mayBe(types::String)))
    return nullptr;

  Value *Table = R.guardType(0, types::Table);
  if (!R.I.Likely.Record)
    return LoadCached(Op::GuardCache, Table);
  bool IsShadowed = R.I.Likely.has(Hunch::Shadowed);
  Table = R.guard(
      recordGuard(Table, R.I.Likely.Record).with(Flag::ForLoad, !IsShadowed));
  Value *V = R.B.value(Op::LoadSlot, Table, {keyOf(R)});
  return IsShadowed ? R.guard(Instr(Op::GuardType, V, {NonNil})) : V;
}

/// LLVM cannot see that a load through the shared cache repeats another.
static Value *loadFieldOnce(Rewrite &R) {
  constexpr size_t MaxKnown = 8;
  std::vector<State::Field> &Known = R.knownFields();
  Value *Table = R.operand(0)->root();
  for (const State::Field &Each : Known)
    if (Each.Table == Table && Each.Key == R.I.key())
      return Each.Holds;
  Value *V = loadField(R);
  if (!V)
    return nullptr;
  if (Known.size() == MaxKnown)
    Known.erase(Known.begin());
  Known.push_back({Table, R.I.key(), V});
  return V;
}

bool lir::specializeGetField(Rewrite &R) {
  Value *V = hasGlobalCell(R) ? loadGlobal(R)
             : R.MayExit      ? loadFieldOnce(R)
                              : nullptr;
  if (!V)
    return leaveToRuntime(R);
  if (V->root()->Name.empty())
    V->root()->Name = R.P.Constants[R.I.key()].Text;
  R.setResults(V);
  return true;
}

//===--- Stores -----------------------------------------------------------===//

/// If a table is watched, the runtime must hear of a key that comes or goes,
/// and of any handler. One value replacing another concerns nobody.
static void guardReplacement(Rewrite &R, Value *Old) {
  R.guard(Instr(Op::GuardType, Old, {NonNil}));
  R.guardType(1, NonNil);
}

static bool storeGlobal(Rewrite &R) {
  if (R.P.Facts.AreGlobalsOpen) {
    if (!R.MayExit || isHandlerName(R))
      return false;
    guardReplacement(R, R.B.value(Op::LoadGlobal, {}, {keyOf(R)}));
  }
  R.emit(Instr(Op::StoreGlobal, R.operand(1), {keyOf(R)}));
  return true;
}

static bool storeField(Rewrite &R) {
  const Guesses &Likely = R.I.Likely;
  // No store to a watched table is ever cached.
  if (!R.MayExit || !R.expects(0, types::Table) ||
      (!Likely.Record && Likely.has(Hunch::Watched)))
    return false;
  Value *Table = R.guardType(0, types::Table);
  if (!Likely.Record) {
    bool Adds = Likely.has(Hunch::Adds);
    Value *Cache = R.guard(cacheGuard(R, Op::GuardCache, Table)
                               .with(Flag::ForStore)
                               .with(Flag::MayAdd, Adds));
    R.emit(Instr(Op::StoreCached, {Cache, Table, R.operand(1)}, {keyOf(R)})
               .with(Flag::MayAdd, Adds));
    return true;
  }
  bool Replaces = Likely.has(Hunch::Watched) && !isHandlerName(R);
  Table = R.guard(
      recordGuard(Table, Likely.Record).with(Flag::ForStore, !Replaces));
  if (Replaces)
    guardReplacement(R, R.B.value(Op::LoadSlot, Table, {keyOf(R)}));
  R.emit(Instr(Op::StoreSlot, {Table, R.operand(1)}, {keyOf(R)}));
  return true;
}

bool lir::specializeSetField(Rewrite &R) {
  return (hasGlobalCell(R) ? storeGlobal(R) : storeField(R)) ||
         leaveToRuntime(R);
}
