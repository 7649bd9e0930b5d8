// Computed keys, the array part, and constructors.

#include "CodeGen/Activation.h"

using namespace llvm;
using namespace luac::codegen;
using luac::TypeSet;

//===--- The array part ---------------------------------------------------===//

Activation::ArrayPart Activation::arrayOf(Value *Table) {
  Value *Capacity =
      B.loadMember(CGM.Int32, Table, LUAC_MEMBER(Table, Capacity));
  return {B.loadMember(CGM.Pointer, Table, LUAC_MEMBER(Table, Array)),
          B.CreateZExt(Capacity, CGM.Int64)};
}

Value *Activation::elementAddress(ArrayPart Array, Value *Position) {
  return B.CreateGEP(CGM.Int64, Array.Elements, Position);
}

Value *Activation::tagAddress(ArrayPart Array, Value *Position) {
  return B.CreateGEP(CGM.Int8, elementAddress(Array, Array.Capacity), Position);
}

RValue Activation::loadElement(ArrayPart Array, Value *Position) {
  Value *TagValue = B.loadAs(CGM.Int8, tagAddress(Array, Position),
                             CGM.aliasTag("element tag"), "tag");
  return {types::Any, TagValue,
          B.loadAs(CGM.Int64, elementAddress(Array, Position),
                   CGM.aliasTag("element"), "element")};
}

void Activation::storeElement(RValue V, ArrayPart Array, Value *Position) {
  B.storeAs(V.is(types::Float) && V.Number ? V.Number : B.bits(V),
            elementAddress(Array, Position), CGM.aliasTag("element"));
  B.storeAs(B.tag(V), tagAddress(Array, Position), CGM.aliasTag("element tag"));
}

void Activation::setBorder(Value *Table, Value *Border) {
  B.storeMember(B.CreateTrunc(Border, CGM.Int32), Table,
                LUAC_MEMBER(Table, Border));
}

Value *Activation::rawLength(Value *Table) {
  ArrayPart Array = arrayOf(Table);
  Value *Border = B.CreateZExt(
      B.loadMember(CGM.Int32, Table, LUAC_MEMBER(Table, Border)), CGM.Int64);
  Value *Last = B.CreateSub(Border, B.getInt64(1));
  Join Result(B, "length");
  BasicBlock *Check = B.newBlock("length.check"),
             *Search = B.newBlock("length.search");
  B.branchLikely(B.CreateICmpULT(Last, Array.Capacity), Check, Search);
  B.enter(Check);
  Value *IsBorder =
      B.CreateAnd(B.CreateIsNotNull(loadElement(Array, Last).TagValue),
                  B.CreateIsNull(B.loadAs(CGM.Int8, tagAddress(Array, Border),
                                          CGM.aliasTag("element tag"))));
  Result.addIfLikely(IsBorder, RValue::ofInteger(Border), "length.stale");
  B.CreateBr(Search);
  B.enter(Search);
  Value *Found = callRuntime(Runtime::RawLength, {Table});
  // The runtime has done this too, but LLVM is told that it only reads.
  setBorder(Table,
            B.CreateBinaryIntrinsic(Intrinsic::umin, Found, Array.Capacity));
  Result.add(RValue::ofInteger(Found));
  return B.integer(Result.finish()[0]);
}

//===--- Indexing ---------------------------------------------------------===//

/// A number, as an integer if it is a whole float.
RValue Activation::normalizeKey(RValue Key) {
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
  return Normal.finish()[0];
}

/// The hash part is reached by a call that changes nothing, so even a table
/// that is not an array after all stays on the fast track.
RValue Activation::rawGet(Value *Table, RValue Key, bool ExpectsArray,
                          bool GuardsMetatable) {
  // A value that is about to be checked anyway is checked here, once.
  TypeSet Likely = Current->Is == lir::Op::GetIndex
                       ? Current->Likely.Types - types::Falsy
                       : types::None;
  bool IsChecked = (Likely.isSingle() || Likely == types::Number) &&
                   !Current->Likely.IsPartial && Current->isResultDemanded();
  auto GuardNil = [&](RValue V) {
    if (IsChecked) {
      guard(B.hasType(V, Likely));
      return V.narrowed(Likely);
    }
    if (GuardsMetatable)
      guard(B.either(B.hasType(V, types::Any - types::Nil),
                     lacksMetatable(Table)));
    return V;
  };
  auto LookUp = [&] {
    return GuardNil(B.ofPair(
        Key.is(types::Integer)
            ? callRuntime(Runtime::RawGetInteger, {Table, B.integer(Key)})
            : callRuntime(Runtime::RawGet, {Table, Key})));
  };
  if (!ExpectsArray)
    return LookUp();

  ArrayPart Array = arrayOf(Table);
  Value *Position = B.CreateSub(B.integer(Key), B.getInt64(1));
  Join Result(B, "index");
  BasicBlock *Inside = B.newBlock("index.array"),
             *Outside = B.newBlock("index.hash");
  B.branchLikely(B.both(B.hasType(Key, types::Integer),
                        B.CreateICmpULT(Position, Array.Capacity)),
                 Inside, Outside);
  B.enter(Inside);
  RValue V = loadElement(Array, Position);
  if (GuardsMetatable && P.HasMetatables && !IsChecked) {
    TypeSet Usual = Likely.isSingle() ? Likely : types::Any - types::Nil;
    Result.addIfLikely(B.hasType(V, Usual), V.narrowed(Usual), "index.other");
  }
  Result.add(GuardNil(V));
  B.enter(Outside);
  Result.add(LookUp());
  return Result.finish()[0];
}

void Activation::emitGetIndex() {
  bool ExpectsArray = expects(1, types::Integer);
  // A name that an object lacks is likely in its class.
  if (!Speculates || !expects(0, types::Table) ||
      (Current->Access.HasMetatable && !expected(1).is(types::Number)))
    return setResult(B.ofPair(callRuntime(Runtime::Index, {arg(0), arg(1)})));
  Value *Table = B.address(guardType(0, types::Table));
  bool IsSurelyInteger =
      expected(1).is(types::Integer) && !Current->Args[1].Likely.IsPartial;
  bool MayBeFloat = expected(1).is(types::Number) &&
                    expected(1).mayBe(types::Float) &&
                    !Current->Args[1].Likely.IsPartial;
  RValue Key = IsSurelyInteger ? guardType(1, types::Integer)
               : MayBeFloat    ? normalizeKey(guardNumber(1))
                               : arg(1);
  setResult(
      rawGet(Table, Key, ExpectsArray || MayBeFloat, /*GuardsMetatable=*/true));
}

void Activation::emitSetIndex() {
  if (!Speculates || !expects(0, types::Table) ||
      !expected(1).is(types::Number)) {
    callRuntime(Current->Pushes ? Runtime::Push : Runtime::SetIndex,
                {arg(0), arg(1), arg(2)});
    return;
  }
  Value *Table = B.address(guardType(0, types::Table));
  RValue Number = expected(1).mayBe(types::Float)
                      ? normalizeKey(guardNumber(1))
                      : guardType(1, types::Integer);
  guard(B.hasType(Number, types::Integer));
  Value *Key = B.integer(Number);
  ArrayPart Array = arrayOf(Table);
  Value *Position = B.CreateSub(Key, B.getInt64(1));
  guard(B.CreateICmpULT(Position, Array.Capacity));
  Value *IsPlain = lacksMetatable(Table);
  if (Current->Access.HasMetatable)
    IsPlain = B.either(
        IsPlain, B.CreateIsNotNull(loadElement(Array, Position).TagValue));
  guard(IsPlain);
  storeElement(arg(2), Array, Position);
  if (Current->Pushes || Current->Pops)
    setBorder(Table, Current->Pushes ? Key : Position);
}

//===--- Constructors -----------------------------------------------------===//

Value *Activation::newTable(uint32_t Record, ArrayRef<RValue> Elements,
                            size_t ArraySize) {
  size_t Slots = P.Records[Record - 1].InlineCapacity;
  size_t HeaderSize = LUAC_SIZE(CGM, Table);
  Value *Table = nullptr;
  ArrayPart Array = {nullptr, B.getInt64(ArraySize)};
  if (Speculates &&
      (ArraySize == 0 || (Slots == 0 && ArraySize <= rt::MaxInlineElements))) {
    Table = allocate(HeaderSize + (ArraySize ? rt::arrayBytes(ArraySize)
                                             : Slots * CellSize));
    B.storeMember(CGM.shape(Record), Table, LUAC_MEMBER(Table, TheShape));
    if (ArraySize) {
      Array.Elements = B.offsetBy(Table, HeaderSize);
      B.storeMember(Array.Elements, Table, LUAC_MEMBER(Table, Array));
      B.storeMember(B.getInt32(ArraySize), Table, LUAC_MEMBER(Table, Capacity));
      setBorder(Table, Array.Capacity);
    }
  } else {
    Table = callRuntime(Runtime::NewTable, {CGM.shape(Record), Array.Capacity});
    if (!Elements.empty())
      Array.Elements =
          B.loadMember(CGM.Pointer, Table, LUAC_MEMBER(Table, Array));
  }
  for (auto [N, V] : enumerate(Elements))
    if (!V.is(types::Nil))
      storeElement(V, Array, B.getInt64(N));
  return Table;
}

void Activation::emitNewTable() {
  const lir::Constructor &Source = P.Constructors[Current->Id];
  ValueList List = listFrom(Source.NumGiven);
  auto FromList = [&] {
    setPosition();
    return callRuntime(Runtime::NewList,
                       {CGM.shape(Source.Record), CGF.pack(List)});
  };
  Value *Table = nullptr;
  if (List.Rest == lir::Tail::None) {
    Table = newTable(Source.Record, List.Fixed,
                     std::max<size_t>(List.Fixed.size(), Source.ArraySize));
  } else if (List.Rest == lir::Tail::Results && Speculates) {
    Join Made(B, "table");
    BasicBlock *One = B.newBlock("table.one"),
               *Other = B.newBlock("table.list");
    B.CreateCondBr(B.CreateICmpEQ(List.Count, B.getInt64(1)), One, Other);
    B.enter(Other);
    Made.add(B.ofObject(Tag::Table, FromList()));
    B.enter(One);
    List.Fixed.push_back(List.First);
    Made.add(B.ofObject(
        Tag::Table, newTable(Source.Record, List.Fixed, List.Fixed.size())));
    Table = B.address(Made.finish()[0]);
  } else {
    Table = FromList();
  }
  for (uint32_t N = 0; N < Source.NumGiven; ++N)
    if (!arg(N).is(types::Nil))
      B.storeCell(arg(N), slot(Table, N), fieldKind(Source.Keys[N]));
  setResult(B.ofObject(Tag::Table, Table));
}
