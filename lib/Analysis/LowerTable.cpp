// Lowering of table constructors, and the first guess at their fields.

#include "Analysis/Lowering.h"
#include "Sema/ConstantData.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

/// A constructor this large is data rather than an object.
static constexpr size_t MaxFieldsAtOnce = 48;
/// Below this many constants, code is faster than data and no larger.
static constexpr size_t MinDataValues = 48;
/// The reference interpreter stores positional fields this many at a time,
/// which shows when a keyed field has the same key.
static constexpr size_t ListBatch = 50;
static constexpr size_t MaxRecordKeys = 256;

static void addKey(Constructor &Table, ConstantId Key) {
  if (Table.Keys.size() < MaxRecordKeys && !llvm::is_contained(Table.Keys, Key))
    Table.Keys.push_back(Key);
}

static bool isOpenField(const TableExpr *E, const TableField &Field) {
  return &Field == &E->Fields.back() && !Field.Key &&
         Field.Value->isMultiValued();
}

void FunctionLowering::lowerTable(const TableExpr *E, Reg Dest) {
  uint32_t Id = P.Constructors.size();
  P.Constructors.push_back({E});
  P.Constructors[Id].Data =
      encodeConstantTable(E, DataDepth ? 1 : MinDataValues);
  if (!P.Constructors[Id].Data.empty()) {
    Instr I = make(Op::ConstantTable, {}, E->Line);
    I.Id = Id;
    return define(Dest, std::move(I));
  }
  ConstructorIds[E] = Id;

  bool IsLarge = E->Fields.size() > MaxFieldsAtOnce;
  bool HasComputedKeys = false;
  for (const TableField &Field : E->Fields) {
    if (!Field.Key)
      P.Constructors[Id].ArraySize += !isOpenField(E, Field);
    else if (ConstantId Key = fieldKey(Field.Key); Key != NoId)
      addKey(P.Constructors[Id], Key);
    else
      HasComputedKeys = true;
  }
  DataDepth += IsLarge;
  if (IsLarge || HasComputedKeys)
    lowerTableByField(E, Id, Dest);
  else
    lowerTableAtOnce(E, Id, Dest);
  DataDepth -= IsLarge;
}

/// Nothing can see the table before it is complete, so it is allocated last.
void FunctionLowering::lowerTableAtOnce(const TableExpr *E, uint32_t Id,
                                        Reg Dest) {
  Instr I = make(Op::NewTable, {}, E->Line);
  I.Id = Id;
  P.Constructors[Id].NumGiven = P.Constructors[Id].Keys.size();
  I.Args.resize(P.Constructors[Id].NumGiven);
  for (const TableField &Field : E->Fields) {
    if (isOpenField(E, Field)) {
      lowerTail(Field.Value, I);
      continue;
    }
    Operand V = lower(Field.Value);
    if (Field.Key) {
      const std::vector<ConstantId> &Keys = P.Constructors[Id].Keys;
      I.Args[llvm::find(Keys, fieldKey(Field.Key)) - Keys.begin()] = V;
    } else {
      I.Args.push_back(V);
    }
  }
  define(Dest, std::move(I));
}

void FunctionLowering::lowerTableByField(const TableExpr *E, uint32_t Id,
                                         Reg Dest) {
  Instr Create = make(Op::NewTable, {}, E->Line);
  Create.Id = Id;
  define(Dest, std::move(Create));

  Operand Table = Operand::reg(Dest);
  Reg FirstTemporary = NextReg;
  Instr Batch = make(Op::InitList, {Table}, E->Line);
  Batch.Id = 1;
  for (const TableField &Field : E->Fields) {
    if (Batch.Args.size() > ListBatch) {
      append(Batch);
      Batch.Id += ListBatch;
      Batch.Args = {Table};
      NextReg = FirstTemporary;
    }
    if (Field.Key) {
      RegisterScope Temporaries(*this);
      auto [Key, V] = lowerPair(Field.Key, Field.Value);
      ConstantId Name = fieldKey(Field.Key);
      append(Name == NoId ? make(Op::InitIndex, {Table, Key, V}, Field.Line)
                          : makeStore({Table, Key, Name}, V, Field.Line));
    } else if (isOpenField(E, Field)) {
      lowerTail(Field.Value, Batch);
    } else {
      Batch.Args.push_back(lower(Field.Value));
    }
  }
  if (Batch.Args.size() > 1 || Batch.Rest != Tail::None)
    append(std::move(Batch));
}

// A slot that holds nil is no field at all, so a table can start out with slots
// for the fields that its function goes on to add.

void FunctionLowering::noteConstructor(const VarDecl *Var, const Expr *Value) {
  if (const auto *Call = dyn_cast<CallExpr>(Value)) {
    const auto *Callee = dyn_cast<NameExpr>(Call->Callee);
    if (Callee && Callee->Name == "setmetatable" && !Call->Args.empty())
      Value = Call->Args[0];
  }
  auto It = ConstructorIds.find(dyn_cast<TableExpr>(Value));
  if (It != ConstructorIds.end() && !Var->IsAssigned)
    ConstructedBy[Var] = It->second;
}

void FunctionLowering::expectField(const Expr *Table, ConstantId Key) {
  const auto *Name = dyn_cast<NameExpr>(Table);
  if (!Name || Name->IsGlobal || Key == NoId)
    return;
  if (auto It = ConstructedBy.find(Name->Var); It != ConstructedBy.end())
    addKey(P.Constructors[It->second], Key);
}
