// Guesses about where fields are.
//
// A constructor gets slots for the fields that other functions add later, as
// `init` does here, so that its tables keep one shape from birth:
//
//   function Point.new(x) return setmetatable({}, Point):init(x) end
//
// An access whose tables all begin with one record can then use a fixed slot.

#include "Analysis/PointsTo/Solver.h"

using namespace luac;
using namespace luac::lir;

/// Slots are wasted in the tables that never get the field.
static constexpr size_t MaxLateFields = 10;
static constexpr size_t MaxLateFieldsOnce = 128;
static constexpr size_t MaxSpareSlots = 6;

void PointsToSolver::noteStore(const Instr &I) {
  const PointsToSet &Tables = Sets[Operands[0]];
  if (Sets[Operands[1]].Types.is(types::Nil))
    return;
  for (ObjectId Id : Tables.Objects) {
    uint32_t Source = Heap.object(Id).Constructor;
    if (Source == NoId ||
        llvm::is_contained(P.Constructors[Source].Keys, I.key()))
      continue;
    bool IsOwn =
        Tables.Objects.size() == 1 && Heap.inherited(Id, I.key()) == SetId();
    // Among many, the others that have the field already explain the store.
    if (IsOwn)
      Late[Source].Own.insert(I.key());
    else if (Tables.Objects.size() <= 2 || P.Constructors[Source].Keys.empty())
      Late[Source].Shared.insert(I.key());
  }
}

std::vector<LateKeys> PointsToSolver::findLateKeys() {
  visitAll(Phase::FindingFields);
  std::vector<LateKeys> All(P.Constructors.size());
  for (uint32_t Id = 0; Id < P.Constructors.size(); ++Id) {
    const Constructor &Table = P.Constructors[Id];
    LateFields &Fields = Late[Id];
    // Slots would push a small array out of the table itself.
    if (Table.ArraySize && Table.Keys.empty())
      continue;
    if (Fields.Own.size() <=
        (Fields.RunsOnce ? MaxLateFieldsOnce : MaxLateFields)) {
      llvm::append_range(All[Id].Keys, Fields.Own);
      Fields.Shared.set_subtract(Fields.Own);
    } else {
      Fields.Shared.set_union(Fields.Own);
    }
    bool IsArray = Heap.object(Heap.constructed(Id)).Elements.Value != SetId();
    if (!IsArray)
      All[Id].SpareSlots = std::min(Fields.Shared.size(), MaxSpareSlots);
  }
  return All;
}

/// Whether the program goes on to ask if the field is there.
static bool isTested(const Instr &Load) {
  if (Load.Is != Op::GetField)
    return false;
  llvm::ArrayRef<Instr *> All = Load.Parent->Instrs;
  // The test ends the block, or feeds the branch that does.
  return llvm::any_of(All.take_back(2), [&](const Instr *I) {
    return I->testsForNil() && I->Operands[0]->root() == Load.result();
  });
}

/// Whether the function that makes the table makes a metatable each time too.
/// The runtime does not find out what such a metatable means for the record.
bool PointsToSolver::hasOwnMetatable(const AbstractObject &Table) {
  return llvm::any_of(Sets[Table.Metatable.Value].Objects, [&](ObjectId Id) {
    uint32_t Source = Heap.object(Id).Constructor;
    return Source != NoId && !Late[Source].RunsOnce &&
           Late[Source].MadeBy == Late[Table.Constructor].MadeBy;
  });
}

void PointsToSolver::guessRecord(const Instr &I,
                                 llvm::ArrayRef<ObjectId> Tables) {
  llvm::SmallSetVector<uint32_t, 4> Records;
  bool SomeHaveItElsewhere = false, SomeLackIt = false;
  for (ObjectId Id : Tables) {
    AbstractObject &Table = Heap.object(Id);
    bool Inherits = Heap.inherited(Id, I.key()) != SetId();
    const Constructor *Source = Table.Constructor == NoId
                                    ? nullptr
                                    : &P.Constructors[Table.Constructor];
    if (Source && llvm::is_contained(Source->Keys, I.key())) {
      Records.insert(Source->Record);
      if (Heap.isClass(Id) ||
          Heap.handlers(Heap.only(Id), "__newindex") != SetId())
        Likely.set(Hunch::Watched);
      for (ConstantId Key : Source->Keys)
        if (Heap.inherited(Id, Key) != SetId())
          Likely.set(Hunch::Shadowed);
      if (hasOwnMetatable(Table) && !isTested(I) &&
          I.Parent->Parent != Late[Table.Constructor].MadeBy)
        Likely.set(I.Is == Op::SetField ? Hunch::Watched : Hunch::Shadowed);
    } else if (I.Is == Op::SetField) {
      // Likely not a table that gets here, if another has the field from birth.
      Likely.set(Hunch::Adds);
      if (Tables.size() == 1 && Heap.isClass(Id))
        Likely.set(Hunch::Watched);
      SomeHaveItElsewhere |=
          !Source || Late[Table.Constructor].Shared.contains(I.key());
    } else if (Inherits || Table.Fields[I.key()].Value != SetId() ||
               Table.StringElements.Value != SetId()) {
      SomeHaveItElsewhere = true;
    } else {
      SomeLackIt = true;
    }
  }
  if (Records.size() == 1 && !SomeHaveItElsewhere &&
      !(SomeLackIt && isTested(I)))
    Likely.Record = Records[0];
}

bool PointsToSolver::hasOneShape(const PointsToSet &Tables) {
  if ((Tables.Flags & PointsToSet::Many) || Tables.Objects.size() > 1)
    return false;
  if (Tables.Objects.empty())
    return true;
  AbstractObject &Only = Heap.object(Tables.Objects[0]);
  const PointsToSet &Metatables = Sets[Only.Metatable.Value];
  if (Metatables.isVague() || Metatables.Objects.size() > 1)
    return false;
  if (Only.Is != NoId ||
      (Only.Constructor != NoId && Late[Only.Constructor].RunsOnce))
    return true;
  // A constructor that runs often may make each class, or a metatable for each.
  auto IsRepeated = [&](ObjectId Id) {
    llvm::ArrayRef<ObjectId> Classes =
        Sets[Heap.object(Id).Fields[Heap.IndexKey].Value].Objects;
    if (Classes.size() != 1)
      return !Classes.empty();
    uint32_t Source = Heap.object(Classes[0]).Constructor;
    return Source != NoId && !Late[Source].RunsOnce;
  };
  return Only.Constructor != NoId && Late[Only.Constructor].Shared.empty() &&
         llvm::none_of(Metatables.Objects, IsRepeated);
}

void PointsToSolver::guessAccess(const Instr &I) {
  const PointsToSet &Object = Sets[Operands[0]];
  for (ObjectId Id : Object.Objects)
    if (Heap.object(Id).Metatable.Value != SetId())
      Likely.set(Hunch::HasMetatable);
  if (I.Is != Op::GetField && I.Is != Op::SetField)
    return;
  if (!Object.isVague()) {
    // Tables without the field are taken not to get here.
    PointsToSet Holders = Object;
    if (I.Is == Op::GetField && !isTested(I))
      llvm::erase_if(Holders.Objects, [&](ObjectId Id) {
        SetId Handlers = {};
        return Heap.getField(Heap.only(Id), I.key(), Handlers) ==
               Sets.unknown();
      });
    Likely.set(Hunch::Polymorphic, !hasOneShape(Holders));
    return guessRecord(I, Object.Objects);
  }
  Likely.set(Hunch::Polymorphic, !hasOneShape(Object));
  // A class's field is more likely read through an instance.
  auto IsClass = [&](ObjectId Id) { return Heap.isClass(Id); };
  if (llvm::ArrayRef<ObjectId> Holders = Heap.holders(I.key());
      Holders.size() <= 8 && !isTested(I) && llvm::none_of(Holders, IsClass))
    guessRecord(I, std::vector<ObjectId>(Holders));
  Likely.set(Hunch::Adds);
}
