// Indexing and table constructors.

#include "Sema/ConstantData.h"
#include "eval/Translator.h"
#include "execution/Dialect.h"

#include <algorithm>

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

/// A constructor with more names than this makes a map, not a record.
static constexpr size_t MaxRecordFields = 256;
/// A constructor with fewer constants than this is translated to instructions,
/// which run faster than decoding data does.
static constexpr size_t MinDataValues = 48;

//===--- Indexing ---------------------------------------------------------===//

/// Evaluates the operands of a name or an IndexExpr.
Translator::Target Translator::target(const Expr *E) {
  if (const auto *Name = dyn_cast<NameExpr>(E)) {
    Source Variable = variable(Name->Var);
    if (!Name->IsGlobal)
      return {Variable, {}, /*IsIndexed=*/false, 0};
    Source Key = Source::string(Name->Name);
    if (!Key.isShortString() && !Dialect.StoresIndexLate)
      readIfUpvalue(Variable);
    return {Variable, Key, /*IsIndexed=*/true, describe(Name->Var)};
  }
  const auto *Index = cast<IndexExpr>(E);
  // Indexing an upvalue may be one step.
  const VarDecl *Bare =
      Dialect.IndexesUpvalueLate ? assignedVariable(Index->Object) : nullptr;
  Source Object = Bare ? variable(Bare) : loadedOperand(Index->Object);
  if (Object.Kind == Source::InUpvalue && !isTableReadAfterKey(Index, Function))
    Object = copy(Object);
  Source Key = operand(Index->Key);
  readIfUpvalue(Key);
  if (Key.Kind == Source::Constant && !Dialect.HasConstantOperands &&
      !Key.isShortString() &&
      (Key.Type != Tag::Integer || Key.Bits > UINT8_MAX))
    step(Index->UseLine);
  if (Object.Kind == Source::InUpvalue &&
      !isTableReadAfterValue(Index, Function)) {
    step(Index->UseLine);
    Object = copy(Object);
  }
  return {Object, Key, /*IsIndexed=*/true, describe(Index->Object)};
}

/// Loads a register from Place, or for Event::NewIndex stores it there.
void Translator::access(const Target &Place, uint32_t Index, uint32_t Line,
                        Event Operation) {
  uint32_t Free = NextRegister;
  bool IsStore = Operation == Event::NewIndex;
  bool IsOfUpvalue =
      Place.Object.Kind == Source::InUpvalue && Place.Key.isShortString();
  Reg Object = IsOfUpvalue ? 0 : toRegister(Place.Object);
  Blame Why = {Line, Operation, Place.ObjectName};
  if (Place.Key.isShortString()) {
    auto From =
        IsOfUpvalue ? static_cast<uint16_t>(Place.Object.Index) : Object.Units;
    auto &I = emit(FieldAccess::select(IsStore, IsOfUpvalue),
                   FieldAccess{{}, Index, From}, Why);
    Out.linkString(static_cast<void *>(&I.Key), Place.Key.text(),
                   /*IsFieldName=*/true);
  } else {
    bool IsConstant = Place.Key.Type == Tag::Integer;
    uint64_t Key =
        IsConstant ? Place.Key.Bits : Reg(toRegister(Place.Key)).Units;
    emit(IndexAccess::select(IsStore, IsConstant),
         IndexAccess{{}, Index, Object, Key}, Why);
  }
  NextRegister = Free;
}

void Translator::emitLoad(const Expr *E, uint32_t Dest) {
  uint32_t Free = NextRegister;
  access(target(E), Dest, E->Line, Event::Index);
  NextRegister = Free;
}

//===--- Constructors -----------------------------------------------------===//

/// Fails unless E is large and has only constants.
bool Translator::emitConstantTable(const TableExpr *E, uint32_t Dest) {
  Joined = encodeConstantTable(E, MinDataValues);
  if (Joined.empty())
    return false;
  stepThroughData(E);
  emitWithoutStep(ConstantTable::run,
                  ConstantTable{{}, static_cast<uint32_t>(Joined.size()), Dest},
                  {Latest.Line});
  Out.appendTrailing<char>(Joined);
  return true;
}

void Translator::emitTable(const TableExpr *E, uint32_t Dest) {
  if (!E->Fields.empty() && emitConstantTable(E, Dest))
    return;
  uint32_t Positional = 0, Named = 0, Hashed = 0;
  for (const TableField &Field : E->Fields)
    ++(!Field.Key ? Positional : isa<StringExpr>(Field.Key) ? Named : Hashed);
  if (Positional && !E->Fields.back().Key)
    Positional -= E->Fields.back().Value->isMultiValued();
  bool IsMap = Named > MaxRecordFields;
  if (IsMap)
    Hashed += std::exchange(Named, 0);

  // The fields may read Dest, so the table is built in another register.
  uint32_t Object = E->Fields.empty() ? Dest : NextRegister;
  auto Slots = static_cast<uint8_t>(std::min(Named, Shape::MaxEmptyCapacity));
  emit(NewTable::run, NewTable{{}, Object, Slots, Positional, Hashed},
       {E->Line});
  if (E->Fields.empty())
    return;
  reserve();
  emitFields(E, Object, Positional, IsMap);
  NextRegister = Object;
  move(Source::at(Source::InRegister, Object), Dest);
}

void Translator::emitFields(const TableExpr *E, uint32_t Object,
                            uint32_t ArraySize, bool IsMap) {
  List Batch{Items.size()};
  uint32_t Position = 0;
  for (const TableField &Field : E->Fields) {
    bool IsLast = &Field == &E->Fields.back();
    if (Field.Key)
      emitKeyedField(Field, Object, IsMap);
    else if (IsLast)
      pushLastItem(Field.Value, Batch);
    else
      pushItem(Field.Value);

    uint16_t Count = sizeOf(Batch);
    if (Count == ListBatchSize || (IsLast && Count)) {
      emit(Batch.IsOpen ? StoreList::open : StoreList::closed,
           StoreList{{}, Object, Count, Position, ArraySize},
           {IsLast ? E->EndLine : Field.Value->UseLine});
      emitItems(Batch);
      Position += Count;
      NextRegister = Object + 1;
    }
  }
}

void Translator::emitKeyedField(const TableField &Field, uint32_t Object,
                                bool IsMap) {
  uint32_t Free = NextRegister;
  Source Key = operand(Field.Key);
  if (IsMap && Key.isShortString())
    Key = copy(Key);
  readIfUpvalue(Key);
  assign({Source::at(Source::InRegister, Object), Key, /*IsIndexed=*/true, 0},
         Field.Value, Field.Line);
  NextRegister = Free;
}
