// Translation of table constructors, and the first guess at their fields.

#include "LIRGen/FunctionGen.h"
#include "Sema/ConstantData.h"
#include "Sema/Evaluation.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

/// A constructor this large is data rather than an object.
static constexpr size_t MaxFieldsAtOnce = 48;
/// Below this many constants, code is faster than data and no larger.
static constexpr size_t MinDataValues = 48;
static constexpr size_t MaxRecordKeys = 256;

static void addKey(Constructor &Table, ConstantId Key) {
  if (Table.Keys.size() < MaxRecordKeys && !llvm::is_contained(Table.Keys, Key))
    Table.Keys.push_back(Key);
}

static bool isOpenField(const TableExpr *E, const TableField &Field) {
  return &Field == &E->Fields.back() && !Field.Key &&
         Field.Value->isMultiValued();
}

Value *FunctionGen::genTable(const TableExpr *E) {
  uint32_t Id = P.Constructors.size();
  Constructor &Table = P.Constructors.emplace_back(Constructor{E});
  Table.Data = encodeConstantTable(E, DataDepth ? 1 : MinDataValues);
  if (!Table.Data.empty())
    return value(Instr(Op::ConstantTable, {}, {{attr::Constructor, Id}}),
                 newSite(E->Line));

  ConstructorIds[E] = Id;
  bool IsLarge = E->Fields.size() > MaxFieldsAtOnce;
  bool HasComputedKeys = false;
  for (const TableField &Field : E->Fields) {
    if (!Field.Key)
      Table.ArraySize += !isOpenField(E, Field);
    else if (ConstantId Key = fieldKey(Field.Key); Key != NoId)
      addKey(Table, Key);
    else
      HasComputedKeys = true;
  }
  DataDepth += IsLarge;
  Value *Result = IsLarge || HasComputedKeys ? genTableByField(E, Id)
                                             : genTableAtOnce(E, Id);
  DataDepth -= IsLarge;
  return Result;
}

/// Nothing can see the table before it is complete, so it is allocated last.
Value *FunctionGen::genTableAtOnce(const TableExpr *E, uint32_t Id) {
  Instr New(Op::NewTable, {}, {{attr::Constructor, Id}});
  P.Constructors[Id].NumGiven = P.Constructors[Id].Keys.size();
  New.Operands.assign(P.Constructors[Id].NumGiven, B.nil());
  for (const TableField &Field : E->Fields) {
    if (isOpenField(E, Field)) {
      genTail(Field.Value, New);
      continue;
    }
    Value *V = gen(Field.Value);
    if (Field.Key) {
      const std::vector<ConstantId> &Keys = P.Constructors[Id].Keys;
      size_t Slot = llvm::find(Keys, fieldKey(Field.Key)) - Keys.begin();
      keepWaitingAlive(std::exchange(New.Operands[Slot], V));
    } else {
      New.Operands.push_back(V);
    }
  }
  keepWaitingAlive(New.Operands);
  return value(std::move(New), newSite(E->Line));
}

Value *FunctionGen::genTableByField(const TableExpr *E, uint32_t Id) {
  Value *Table = value(Instr(Op::NewTable, {}, {{attr::Constructor, Id}}),
                       newSite(E->Line));
  Instr Batch(Op::InitList, Table, {{attr::Count, 1}});
  for (const TableField &Field : E->Fields) {
    if (Batch.Operands.size() > ListBatchSize) {
      emit(Batch, newSite(E->Line));
      Batch.set(
          {attr::Count, Batch.get(attr::Count) + uint32_t(ListBatchSize)});
      Batch.Operands.truncate(1);
    }
    if (Field.Key) {
      auto [Key, V] = genPair(Field.Key, Field.Value);
      if (ConstantId Name = fieldKey(Field.Key); Name != NoId)
        store({Table, Key, Name}, V, Field.Line);
      else
        emit(Instr(Op::InitIndex, {Table, Key, V}), newSite(Field.Line));
    } else if (isOpenField(E, Field)) {
      genTail(Field.Value, Batch);
    } else {
      Batch.Operands.push_back(gen(Field.Value));
    }
  }
  if (Batch.Operands.size() > 1 || Batch.Rest != Tail::None)
    emit(std::move(Batch), newSite(E->Line));
  return Table;
}

// A slot that holds nil is no field at all, so a table can start out with slots
// for the fields that its function goes on to add. Those that nested blocks add
// may be wasted, and if there are many, each table likely gets few of them.
static constexpr size_t MaxOptionalKeys = 10;

void FunctionGen::noteConstructor(const VarDecl *Var, const Expr *Initial) {
  if (const auto *Call = dyn_cast<CallExpr>(Initial)) {
    const auto *Callee = dyn_cast<NameExpr>(Call->Callee);
    if (Callee && Callee->Name == "setmetatable" && !Call->Args.empty())
      Initial = Call->Args[0];
  }
  auto It = ConstructorIds.find(dyn_cast<TableExpr>(Initial));
  if (It != ConstructorIds.end() && !Var->IsAssigned)
    NewTables[Var] = {It->second, BlockDepth};
}

void FunctionGen::expectField(const Expr *Table, ConstantId Key) {
  const auto *Name = dyn_cast<NameExpr>(Table);
  if (!Name || Name->IsGlobal || Key == NoId)
    return;
  auto It = NewTables.find(Name->Var);
  if (It == NewTables.end())
    return;
  Constructor &Source = P.Constructors[It->second.Constructor];
  auto &Optional = It->second.Optional;
  bool HasSlot = llvm::is_contained(Source.Keys, Key);
  if (BlockDepth == It->second.BlockDepth) {
    if (Optional.size() <= MaxOptionalKeys)
      llvm::erase(Optional, Key);
    return addKey(Source, Key);
  }
  if (HasSlot || Optional.size() > MaxOptionalKeys)
    return;
  addKey(Source, Key);
  Optional.push_back(Key);
  if (Optional.size() > MaxOptionalKeys)
    llvm::erase_if(Source.Keys, [&](ConstantId Each) {
      return llvm::is_contained(Optional, Each);
    });
}
