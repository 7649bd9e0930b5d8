// Guesses about where fields are.
//
// A constructor gets slots for the fields that other functions add later, as
// `init` does here, so that its tables keep one shape from birth:
//
//   function Point.new(x) return setmetatable({}, Point):init(x) end
//
// An access whose tables all begin with one record can then use a fixed slot.

#include "Analysis/Guesser.h"

using namespace luac;
using namespace luac::lir;

/// Slots are wasted in the tables that never get the field.
static constexpr size_t MaxLateFields = 10;
static constexpr size_t MaxLateFieldsOnce = 128;
static constexpr size_t MaxSpareSlots = 6;

void Guesser::noteStore(const Instr &I) {
  const SourceSet &Tables = Sets[Operands[0]];
  if (Sets[Operands[1]].Types.is(types::Nil))
    return;
  for (ObjectId Id : Tables.Objects) {
    uint32_t Source = Heap.object(Id).Constructor;
    if (Source == NoId || llvm::is_contained(P.Constructors[Source].Keys, I.Id))
      continue;
    bool IsOwn =
        Tables.Objects.size() == 1 && Heap.inherited(Id, I.Id) == Sources();
    // Among many, the others that have the field already explain the store.
    if (IsOwn)
      Late[Source].Own.insert(I.Id);
    else if (Tables.Objects.size() <= 2 || P.Constructors[Source].Keys.empty())
      Late[Source].Shared.insert(I.Id);
  }
}

void Guesser::extendConstructors() {
  for (uint32_t Id = 0; Id < P.Constructors.size(); ++Id) {
    Constructor &Table = P.Constructors[Id];
    LateFields &Fields = Late[Id];
    // Slots would push a small array out of the table itself.
    if (Table.ArraySize && Table.Keys.empty())
      continue;
    if (Fields.Own.size() <=
        (Fields.RunsOnce ? MaxLateFieldsOnce : MaxLateFields)) {
      llvm::append_range(Table.Keys, Fields.Own);
      Fields.Shared.set_subtract(Fields.Own);
    } else {
      Fields.Shared.set_union(Fields.Own);
    }
    bool IsArray =
        Heap.object(Heap.constructed(Id)).Elements.Value != Sources();
    if (!IsArray)
      Table.SpareSlots = std::min(Fields.Shared.size(), MaxSpareSlots);
  }
}

/// Whether the program goes on to ask if the field is there.
static bool isTested(const Instr &Load) {
  const Instr &Next = *(&Load + 1);
  bool Tests = Next.Is == Op::Branch || Next.Is == Op::Not ||
               (Next.Is == Op::Compare && Next.Operation == Event::Eq);
  return Tests && !Next.Args[0].IsConstant && Next.Args[0].Id == Load.Dest;
}

void Guesser::guessRecord(Instr &I, llvm::ArrayRef<ObjectId> Tables) {
  AccessGuess &Access = I.Access;
  llvm::SmallSetVector<uint32_t, 4> Records;
  bool SomeHaveItElsewhere = false, SomeLackIt = false;
  for (ObjectId Id : Tables) {
    GuessObject &Table = Heap.object(Id);
    bool Inherits = Heap.inherited(Id, I.Id) != Sources();
    const Constructor *Source = Table.Constructor == NoId
                                    ? nullptr
                                    : &P.Constructors[Table.Constructor];
    if (Source && llvm::is_contained(Source->Keys, I.Id)) {
      Records.insert(Source->Record);
      Access.IsGuarded |=
          Heap.isClass(Id) ||
          Heap.handlers(Heap.only(Id), "__newindex") != Sources();
      Access.Slot = llvm::find(Source->Keys, I.Id) - Source->Keys.begin();
      for (ConstantId Key : Source->Keys)
        Access.IsShadowed |= Heap.inherited(Id, Key) != Sources();
    } else if (I.Is == Op::SetField) {
      // Likely not a table that gets here, if another has the field from birth.
      Access.Adds = true;
      SomeHaveItElsewhere |=
          !Source || Late[Table.Constructor].Shared.contains(I.Id);
    } else if (Inherits || Table.Fields[I.Id].Value != Sources() ||
               Table.StringElements.Value != Sources()) {
      SomeHaveItElsewhere = true;
    } else {
      SomeLackIt = true;
    }
  }
  if (Records.size() == 1 && !SomeHaveItElsewhere &&
      !(SomeLackIt && isTested(I)))
    Access.Record = Records[0];
}

bool Guesser::hasOneShape(const SourceSet &Tables) {
  if ((Tables.Flags & SourceSet::Many) || Tables.Objects.size() > 1)
    return false;
  if (Tables.Objects.empty())
    return true;
  GuessObject &Only = Heap.object(Tables.Objects[0]);
  const SourceSet &Metatables = Sets[Only.Metatable.Value];
  if (Metatables.isVague() || Metatables.Objects.size() > 1)
    return false;
  if (Only.Is != NoId ||
      (Only.Constructor != NoId && Late[Only.Constructor].RunsOnce))
    return true;
  // A constructor that runs often may make a metatable for each class.
  auto IsRepeated = [&](ObjectId Id) {
    return Sets[Heap.object(Id).Fields[Heap.IndexKey].Value].Objects.size() > 1;
  };
  return Only.Constructor != NoId && Late[Only.Constructor].Shared.empty() &&
         llvm::none_of(Metatables.Objects, IsRepeated);
}

void Guesser::guessAccess(Instr &I) {
  const SourceSet &Object = Sets[Operands[0]];
  I.Access = {};
  for (ObjectId Id : Object.Objects)
    I.Access.HasMetatable |= Heap.object(Id).Metatable.Value != Sources();
  if (I.Is != Op::GetField && I.Is != Op::SetField)
    return;
  if (!Object.isVague()) {
    // Tables without the field are taken not to get here.
    SourceSet Likely = Object;
    if (I.Is == Op::GetField && !isTested(I))
      llvm::erase_if(Likely.Objects, [&](ObjectId Id) {
        Sources Handlers = {};
        return Heap.getField(Heap.only(Id), I.Id, Handlers) == Sets.unknown();
      });
    I.Access.IsPolymorphic = !hasOneShape(Likely);
    return guessRecord(I, Object.Objects);
  }
  I.Access.IsPolymorphic = !hasOneShape(Object);
  if (llvm::ArrayRef<ObjectId> Holders = Heap.holders(I.Id);
      Holders.size() <= 8 && (I.Is == Op::SetField || !isTested(I)))
    guessRecord(I, std::vector<ObjectId>(Holders));
  I.Access.Adds = true;
}
