// Computed keys, the array part, traversal and constructors.

#include "CodeGen/Lower/Lowering.h"

#include "CodeGen/LLVMPasses/Vectorizing.h"

using namespace llvm;
using namespace luac;
using namespace luac::codegen;
using lir::Flag;

namespace {

/// A table's array part. Positions count from zero.
struct ArrayPart {
  ValueBuilder &B;
  Value *Elements, *Capacity;

  static ArrayPart of(ValueBuilder &B, Value *Table) {
    CodeGenModule &CGM = B.CGM;
    Value *Capacity =
        B.loadMember(CGM.Int32, Table, LUAC_MEMBER(Table, Capacity));
    return {B, B.loadMember(CGM.Pointer, Table, LUAC_MEMBER(Table, Array)),
            B.CreateZExt(Capacity, CGM.Int64)};
  }

  Value *contains(Value *Position) const {
    return B.CreateICmpULT(Position, Capacity);
  }
  Value *payloadAddress(Value *Position) const {
    return B.CreateInBoundsGEP(B.CGM.Int64, Elements, Position);
  }
  Value *tagAddress(Value *Position) const {
    return B.CreateInBoundsGEP(B.CGM.Int8, payloadAddress(Capacity), Position);
  }
  Value *loadTag(Value *Position) const {
    return B.loadAs(B.CGM.Int8, tagAddress(Position),
                    B.CGM.aliasTag("element tag"), "tag");
  }
  RValue load(Value *Position) const {
    Value *TagValue = loadTag(Position);
    return {types::Any, TagValue,
            B.loadAs(B.CGM.Int64, payloadAddress(Position),
                     B.CGM.aliasTag("element"), "element")};
  }
  void store(RValue V, Value *Position, bool KeepsTag = false) const {
    B.storeAs(B.bits(V), payloadAddress(Position), B.CGM.aliasTag("element"));
    if (!KeepsTag)
      B.storeAs(B.tag(V), tagAddress(Position), B.CGM.aliasTag("element tag"));
  }
};

} // namespace

static Value *positionOf(ValueBuilder &B, Value *Key) {
  return B.CreateSub(Key, B.getInt64(1));
}

static void setBorder(ValueBuilder &B, Value *Table, Value *Border) {
  B.storeMember(B.CreateTrunc(Border, B.CGM.Int32), Table,
                LUAC_MEMBER(Table, Border));
}

//===--- Elements ---------------------------------------------------------===//

void codegen::lowerGetIndex(Lowering &L) {
  L.setResult(
      L.B.ofPair(L.callRuntime(Runtime::Index, {L.operand(0), L.operand(1)})));
}

void codegen::lowerSetIndex(Lowering &L) {
  // The limit matters only if the key, and so the limit too, is an integer.
  if (L.instr().Operands.size() > 3) {
    L.callRuntime(Runtime::Fill,
                  {L.operand(0), L.operand(1), L.operand(2), L.integer(3)});
    return;
  }
  L.callRuntime(L.instr().has(Flag::Pushes) ? Runtime::Push : Runtime::SetIndex,
                {L.operand(0), L.operand(1), L.operand(2)});
}

void codegen::lowerRawGet(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *Table = L.address(0);
  RValue Key = L.operand(1);
  L.setResult(B.ofPair(
      Key.is(types::Integer)
          ? L.callRuntime(Runtime::RawGetInteger, {Table, B.integer(Key)})
          : L.callRuntime(Runtime::RawGet, {Table, Key})));
}

void codegen::lowerNormalizeKey(Lowering &L) {
  ValueBuilder &B = L.B;
  CodeGenModule &CGM = L.CGM;
  RValue Key = L.operand(0);
  Join Normal(B, "key");
  if (Key.mayBe(types::Integer))
    Normal.addIf(B.hasType(Key, types::Integer), Key.narrowed(types::Integer),
                 "key.float");
  Key = Key.narrowed(types::Float);
  Value *D = B.number(Key);
  // Out of range the conversion may give anything, but then it fails the test.
  Value *Whole =
      B.CreateSExt(B.CreateFreeze(B.CreateFPToSI(D, CGM.Int32)), CGM.Int64);
  Normal.add(B.select(B.CreateFCmpOEQ(B.CreateSIToFP(Whole, CGM.Double), D),
                      RValue::ofInteger(Whole), Key));
  L.setResult(Normal.finish()[0]);
}

void codegen::lowerGuardBounds(Lowering &L) {
  ValueBuilder &B = L.B;
  L.exitUnless(
      ArrayPart::of(B, L.address(1)).contains(positionOf(B, L.integer(0))));
  L.setResult(L.operand(0));
}

void codegen::lowerAssumeBounds(Lowering &L) { L.setResult(L.operand(0)); }

void codegen::lowerCountElements(Lowering &L) {
  ValueBuilder &B = L.B;
  markAsVectorizable(*B.Fn);
  TypeSet Types = L.instr().types();
  Value *Count = nullptr;
  if (Types == types::Any) {
    Value *Room = B.CreateBinaryIntrinsic(
        Intrinsic::usub_sat, ArrayPart::of(B, L.address(0)).Capacity,
        positionOf(B, L.integer(1)));
    Count = B.CreateBinaryIntrinsic(Intrinsic::umin, Room, L.integer(2));
  } else {
    Count = L.callRuntime(
        Runtime::CountElements,
        {L.address(0), L.integer(1), L.integer(2), B.tag(Types.lowest())});
  }
  L.setResult(RValue::ofInteger(Count));
}

void codegen::lowerLoadElement(Lowering &L) {
  ValueBuilder &B = L.B;
  L.setResult(ArrayPart::of(B, L.address(1)).load(positionOf(B, L.integer(0))));
}

void codegen::lowerStoreElement(Lowering &L) {
  ValueBuilder &B = L.B;
  const lir::Instr &I = L.instr();
  Value *Key = L.integer(0), *Table = L.address(1),
        *Position = positionOf(B, Key);
  ArrayPart::of(B, Table).store(L.operand(2), Position, I.has(Flag::KeepsTag));
  if (I.has(Flag::Pushes) || I.has(Flag::Pops))
    setBorder(B, Table, I.has(Flag::Pushes) ? Key : Position);
}

//===--- Sequences --------------------------------------------------------===//

static Value *rawLength(Lowering &L, Value *Table) {
  ValueBuilder &B = L.B;
  ArrayPart Array = ArrayPart::of(B, Table);
  Value *Border =
      B.CreateZExt(B.loadMember(L.CGM.Int32, Table, LUAC_MEMBER(Table, Border)),
                   L.CGM.Int64);
  Value *Last = positionOf(B, Border);
  Join Result(B, "length");
  BasicBlock *Check = B.newBlock("length.check"),
             *Search = B.newBlock("length.search");
  B.branchLikely(Array.contains(Last), Check, Search);
  B.enter(Check);
  Value *HasLast = B.CreateIsNotNull(Array.loadTag(Last));
  Value *IsBorder = B.CreateAnd(HasLast, B.CreateIsNull(Array.loadTag(Border)));
  Result.addIfLikely(IsBorder, RValue::ofInteger(Border), "length.stale");
  B.CreateBr(Search);
  B.enter(Search);
  Value *Found = L.callRuntime(Runtime::RawLength, {Table});
  // The runtime has done this too, but LLVM is told that it only reads.
  setBorder(B, Table,
            B.CreateBinaryIntrinsic(Intrinsic::umin, Found, Array.Capacity));
  Result.add(RValue::ofInteger(Found));
  return B.integer(Result.finish()[0]);
}

void codegen::lowerRawLength(Lowering &L) {
  L.setResult(RValue::ofInteger(rawLength(L, L.address(0))));
}

void codegen::lowerRawAppend(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *Table = L.address(0);
  Value *Length = rawLength(L, Table),
        *Key = B.CreateAdd(Length, B.getInt64(1));
  ArrayPart Array = ArrayPart::of(B, Table);
  Join Done(B, "insert.done");
  BasicBlock *Fits = B.newBlock("insert.fits"),
             *Grow = B.newBlock("insert.grow");
  B.branchLikely(Array.contains(Length), Fits, Grow);
  B.enter(Fits);
  Array.store(L.operand(1), Length);
  setBorder(B, Table, Key);
  Done.add();
  B.enter(Grow);
  L.callRuntime(Runtime::Append, {Table, Key, L.operand(1)});
  Done.add();
  Done.finish();
}

//===--- Traversal --------------------------------------------------------===//

void codegen::lowerGuardCursor(Lowering &L) {
  ValueBuilder &B = L.B;
  L.exitUnless(B.either(B.CreateIsNotNull(L.integer(0)),
                        B.hasType(L.operand(1), types::Nil)));
  L.setResult(L.operand(0));
}

void codegen::lowerNextEntry(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *Cursor = L.integer(0), *Table = L.address(1);
  Join Stepped(B, "pairs.stepped");
  if (L.instr().has(Flag::Shortcut)) {
    ArrayPart Array = ArrayPart::of(B, Table);
    BasicBlock *Inside = B.newBlock("pairs.array"),
               *Found = B.newBlock("pairs.element"),
               *Other = B.newBlock("pairs.other");
    B.CreateCondBr(Array.contains(Cursor), Inside, Other);
    B.enter(Inside);
    RValue V = Array.load(Cursor);
    B.CreateCondBr(B.hasType(V, types::Nil), Other, Found);
    B.enter(Found);
    RValue Key = RValue::ofInteger(B.CreateAdd(Cursor, B.getInt64(1)));
    Stepped.add({B.ofBoolean(B.getTrue()), Key, Key, V});
    B.enter(Other);
  }
  // At the end the pair is not written, and nothing uses what is read from it.
  Value *Pair = L.CGF.scratch(2);
  Value *Next = L.callRuntime(Runtime::Next, {Table, Cursor, Pair});
  RValue Key = B.loadValue(Pair, B.getInt64(0)),
         Found = B.loadValue(Pair, B.getInt64(1));
  L.CGF.wipe(Pair, 2);
  Stepped.add({B.ofBoolean(B.CreateIsNotNull(Next)), RValue::ofInteger(Next),
               Key, Found});
  for (auto [N, V] : enumerate(Stepped.finish()))
    L.setResult(V, N);
}

//===--- Constructors -----------------------------------------------------===//

static Value *newTable(Lowering &L, uint32_t Record, ArrayRef<RValue> Elements,
                       size_t ArraySize) {
  ValueBuilder &B = L.B;
  CodeGenModule &CGM = L.CGM;
  size_t Slots = L.P.Records[Record - 1].InlineCapacity;
  size_t HeaderSize = LUAC_SIZE(CGM, Table);
  Value *Table = nullptr;
  ArrayPart Array = {B, nullptr, B.getInt64(ArraySize)};
  if (L.isFast() &&
      (ArraySize == 0 || (Slots == 0 && ArraySize <= rt::MaxInlineElements))) {
    Table = allocate(L, HeaderSize + (ArraySize ? rt::arrayBytes(ArraySize)
                                                : Slots * CellSize));
    B.storeMember(CGM.shape(Record), Table, LUAC_MEMBER(Table, TheShape));
    if (ArraySize) {
      Array.Elements = B.offsetBy(Table, HeaderSize);
      B.storeMember(Array.Elements, Table, LUAC_MEMBER(Table, Array));
      B.storeMember(B.getInt32(ArraySize), Table, LUAC_MEMBER(Table, Capacity));
      setBorder(B, Table, Array.Capacity);
    }
  } else {
    Table =
        L.callRuntime(Runtime::NewTable, {CGM.shape(Record), Array.Capacity});
    if (!Elements.empty())
      Array.Elements =
          B.loadMember(CGM.Pointer, Table, LUAC_MEMBER(Table, Array));
  }
  for (auto [N, V] : enumerate(Elements))
    if (!V.is(types::Nil))
      Array.store(V, B.getInt64(N));
  return Table;
}

void codegen::lowerNewTable(Lowering &L) {
  ValueBuilder &B = L.B;
  CodeGenModule &CGM = L.CGM;
  const lir::Constructor &Source =
      L.P.Constructors[L.instr().get(lir::attr::Constructor)];
  ValueList List = L.listFrom(Source.NumGiven);
  auto FromList = [&] {
    L.setPosition();
    return L.callRuntime(Runtime::NewList,
                         {CGM.shape(Source.Record), L.CGF.pack(List)});
  };
  Value *Table = nullptr;
  if (List.Rest == lir::Tail::None) {
    Table = newTable(L, Source.Record, List.Fixed,
                     std::max<size_t>(List.Fixed.size(), Source.ArraySize));
  } else if (List.Rest == lir::Tail::Results && L.isFast()) {
    Join Made(B, "table");
    BasicBlock *One = B.newBlock("table.one"),
               *Other = B.newBlock("table.list");
    B.CreateCondBr(B.CreateICmpEQ(List.Count, B.getInt64(1)), One, Other);
    B.enter(Other);
    Made.add(B.ofObject(Tag::Table, FromList()));
    B.enter(One);
    List.Fixed.push_back(List.First);
    Made.add(B.ofObject(
        Tag::Table, newTable(L, Source.Record, List.Fixed, List.Fixed.size())));
    Table = B.address(Made.finish()[0]);
  } else {
    Table = FromList();
  }
  for (uint32_t N = 0; N < Source.NumGiven; ++N)
    if (!L.operand(N).is(types::Nil))
      B.storeCell(L.operand(N), slotAddress(B, Table, N),
                  fieldKind(CGM, Source.Keys[N]));
  L.setResult(B.ofObject(Tag::Table, Table));
}

void codegen::lowerConstantTable(Lowering &L) {
  Constant *Data = L.CGM.newData(
      L.P.Constructors[L.instr().get(lir::attr::Constructor)].Data);
  L.setResult(
      L.B.ofObject(Tag::Table, L.callRuntime(Runtime::ConstantTable, {Data})));
}

void codegen::lowerInitIndex(Lowering &L) {
  L.callRuntime(Runtime::RawSet, {L.address(0), L.operand(1), L.operand(2)});
}

void codegen::lowerInitList(Lowering &L) {
  L.setPosition();
  L.callRuntime(Runtime::SetList,
                {L.address(0), L.B.getInt64(L.instr().get(lir::attr::Count)),
                 L.CGF.pack(L.listFrom(1))});
}
