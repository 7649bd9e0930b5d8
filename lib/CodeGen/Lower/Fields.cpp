// Fields with constant names, globals among them, and the shapes that say where
// they are. Layout.h describes the inline caches.

#include "CodeGen/Lower/Lowering.h"

using namespace llvm;
using namespace luac;
using namespace luac::codegen;
using lir::Flag;

Value *codegen::shapeOf(ValueBuilder &B, Value *Table) {
  return B.loadMember(B.CGM.Pointer, Table, LUAC_MEMBER(Table, TheShape));
}

Value *codegen::slotAddress(ValueBuilder &B, Value *Table, uint32_t Slot) {
  return B.offsetBy(Table, LUAC_SIZE(B.CGM, Table) + Slot * CellSize);
}

/// A cell only ever serves one key.
MDNode *codegen::fieldKind(CodeGenModule &CGM, lir::ConstantId Key) {
  return CGM.aliasTag("field " + StringRef(CGM.P.Constants[Key].Text));
}

static void loadField(Lowering &L, Value *Cell) {
  L.setResult(L.B.loadCell(Cell, fieldKind(L.CGM, L.instr().key())));
}

/// The value is the last operand.
static void storeField(Lowering &L, Value *Cell) {
  L.B.storeCell(L.operand(L.instr().Operands.size() - 1), Cell,
                fieldKind(L.CGM, L.instr().key()));
}

void codegen::lowerGetField(Lowering &L) {
  L.setResult(L.B.ofPair(
      L.callRuntime(Runtime::GetField,
                    {L.operand(0), L.CGM.object(L.instr().key()), L.cache()})));
}

void codegen::lowerSetField(Lowering &L) {
  L.callRuntime(Runtime::SetField, {L.operand(0), L.CGM.object(L.instr().key()),
                                    L.operand(1), L.cache()});
}

void codegen::lowerLoadGlobal(Lowering &L) {
  loadField(L, L.CGM.globalCell(L.instr().key()));
}

void codegen::lowerStoreGlobal(Lowering &L) {
  storeField(L, L.CGM.globalCell(L.instr().key()));
}

//===--- Metatables -------------------------------------------------------===//

static Value *isPlain(ValueBuilder &B, Value *Table) {
  return B.CreateIsNull(B.loadMember(B.CGM.Pointer, shapeOf(B, Table),
                                     LUAC_MEMBER(Shape, Metatable)));
}

void codegen::lowerGuardPlain(Lowering &L) {
  L.exitUnless(isPlain(L.B, L.address(0)));
  L.setResult(L.operand(0));
}

void codegen::lowerGuardFound(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *IsThere = B.hasType(L.operand(0), types::Any - types::Nil);
  L.exitUnless(B.either(IsThere, isPlain(B, L.address(1))));
  L.setResult(L.operand(0));
}

/// The cache holds the shape before, the second operand and the shape after.
void codegen::lowerTrySetMetatable(Lowering &L) {
  ValueBuilder &B = L.B;
  CodeGenModule &CGM = L.CGM;
  Value *Table = L.address(0), *Other = L.address(1);
  Value *Cache = CGM.newCache("setmetatable");
  Value *SameShape = B.CreateICmpEQ(
      shapeOf(B, Table),
      B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Seen)));
  Value *SameOther = B.CreateICmpEQ(
      Other, B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Offset)));
  Join Done(B, "setmetatable.done");
  BasicBlock *Hit = B.newBlock("setmetatable.hit"),
             *Miss = B.newBlock("setmetatable.miss");
  B.branchLikely(B.CreateAnd(SameShape, SameOther), Hit, Miss);
  B.enter(Hit);
  B.storeMember(B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Next)),
                Table, LUAC_MEMBER(Table, TheShape));
  Done.add();
  B.enter(Miss);
  L.exitUnless(B.CreateIsNotNull(L.callRuntime(L.instr().has(Flag::Delegates)
                                                   ? Runtime::TryDelegate
                                                   : Runtime::TrySetMetatable,
                                               {Table, Other, Cache})));
  Done.add();
  Done.finish();
}

void codegen::lowerNewDelegator(Lowering &L) {
  L.setResult(L.B.ofObject(
      Tag::Table, L.callRuntime(Runtime::NewDelegator, {L.operand(0)})));
}

//===--- Records ----------------------------------------------------------===//

void codegen::lowerGuardRecord(Lowering &L) {
  ValueBuilder &B = L.B;
  const lir::Instr &I = L.instr();
  Member Which = LUAC_MEMBER(Shape, Record);
  if (L.P.Facts.HasMetatables && I.has(Flag::ForLoad))
    Which = LUAC_MEMBER(Shape, ReadRecord);
  else if (L.P.Facts.HasMetatables && I.has(Flag::ForStore))
    Which = LUAC_MEMBER(Shape, WriteRecord);
  L.exitUnless(B.CreateICmpEQ(
      B.loadMember(L.CGM.Int32, shapeOf(B, L.address(0)), Which),
      B.getInt32(L.CGM.Symbols.RecordIds[I.get(lir::attr::Record) - 1])));
  L.setResult(L.operand(0));
}

static Value *guardedSlot(Lowering &L) {
  const lir::Instr &I = L.instr(), &Guard = *I.Operands[0]->Def;
  const lir::Record &Layout = L.P.Records[Guard.get(lir::attr::Record) - 1];
  return slotAddress(L.B, L.address(0), *Layout.slotOf(I.key()));
}

void codegen::lowerLoadSlot(Lowering &L) { loadField(L, guardedSlot(L)); }

void codegen::lowerStoreSlot(Lowering &L) { storeField(L, guardedSlot(L)); }

//===--- Inline caches ----------------------------------------------------===//

static Value *seenBy(ValueBuilder &B, Value *Cache) {
  return B.loadMember(B.CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Seen));
}

static Value *nextShape(ValueBuilder &B, Value *Cache) {
  return B.loadMember(B.CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Next));
}

/// The entry for Shape and the key in the cache that all sites share. It exits
/// if the site's own cache is empty, so that the runtime fills that first.
static Value *findSharedEntry(Lowering &L, Value *Shape, Value *SeenByOwn) {
  ValueBuilder &B = L.B;
  CodeGenModule &CGM = L.CGM;
  Value *Key = CGM.object(L.instr().key());
  Value *All = CGM.runtimeData(L.instr().has(Flag::ForStore) ? "shared_stores"
                                                             : "shared_loads");
  if (L.instr().has(Flag::Compact)) {
    Value *Entry =
        L.callRuntime(Runtime::FindShared, {All, Shape, Key, SeenByOwn});
    L.exitUnless(B.CreateIsNotNull(Entry));
    return Entry;
  }

  L.exitUnless(B.CreateIsNotNull(SeenByOwn));
  auto Scaled = [&](Value *Address, uint32_t Factor) {
    return B.CreateMul(B.CreatePtrToInt(Address, CGM.Int32),
                       B.getInt32(Factor));
  };
  Value *Hash = Scaled(Shape, rt::SharedShapeFactor);
  Hash = B.CreateAdd(Hash, Scaled(Key, rt::SharedKeyFactor));
  Value *Entry = B.CreateGEP(
      ArrayType::get(CGM.Int8, LUAC_SIZE(CGM, SharedCache)), All,
      B.CreateZExt(B.CreateLShr(Hash, 32 - rt::SharedCacheBits), CGM.Word));
  L.exitUnless(B.CreateICmpEQ(
      B.loadMember(CGM.Pointer, Entry, LUAC_MEMBER(SharedCache, Key)), Key));
  L.exitUnless(B.CreateICmpEQ(Shape, seenBy(B, Entry)));
  return Entry;
}

/// The site's own cache is quicker to find, so it serves the first shape even
/// where more are expected.
void codegen::lowerGuardCache(Lowering &L) {
  ValueBuilder &B = L.B;
  const lir::Instr &I = L.instr();
  Value *Cache = L.cache(), *Shape = shapeOf(B, L.address(0));
  Value *First = seenBy(B, Cache);
  if (I.has(Flag::Shared)) {
    Join Found(B, "cache");
    Found.addIf(B.CreateICmpEQ(Shape, First), B.ofObject(Tag::Box, Cache),
                "cache.shared");
    Found.add(B.ofObject(Tag::Box, findSharedEntry(L, Shape, First)));
    Cache = B.address(Found.finish()[0]);
  } else {
    L.exitUnless(B.CreateICmpEQ(Shape, First));
  }
  if (I.has(Flag::ForStore) && !I.has(Flag::MayAdd))
    L.exitUnless(B.CreateICmpEQ(nextShape(B, Cache), Shape));
  L.setResult(B.ofObject(Tag::Box, Cache));
}

void codegen::lowerGuardMethod(Lowering &L) {
  ValueBuilder &B = L.B;
  L.exitUnless(
      B.CreateICmpEQ(seenBy(B, L.cache()), L.CGM.runtimeData("string_shape")));
  L.setResult(B.ofObject(Tag::Box, L.cache()));
}

static Value *cachedCell(Lowering &L) {
  ValueBuilder &B = L.B;
  CodeGenModule &CGM = L.CGM;
  Value *Cache = L.address(0), *Table = L.address(1);
  Value *Cell = B.loadMember(CGM.Word, Cache, LUAC_MEMBER(FieldCache, Offset));
  auto AddMasked = [&](Value *Base, Member Mask) {
    Cell = B.CreateAdd(Cell,
                       B.CreateAnd(Base, B.loadMember(CGM.Word, Cache, Mask)));
  };
  // A string's method is always in its class, at a fixed address.
  if (L.instr().Operands[0]->isResultOf(lir::Op::GuardCache)) {
    AddMasked(B.CreatePtrToInt(Table, CGM.Word),
              LUAC_MEMBER(FieldCache, InlineMask));
    AddMasked(B.loadMember(CGM.Word, Table, LUAC_MEMBER(Table, Extra)),
              LUAC_MEMBER(FieldCache, ExtraMask));
  }
  return B.CreateIntToPtr(Cell, CGM.Pointer, "cell");
}

void codegen::lowerLoadCached(Lowering &L) { loadField(L, cachedCell(L)); }

void codegen::lowerStoreCached(Lowering &L) {
  ValueBuilder &B = L.B;
  Value *Cell = cachedCell(L);
  if (L.instr().has(Flag::MayAdd))
    B.storeMember(nextShape(B, L.address(0)), L.address(1),
                  LUAC_MEMBER(Table, TheShape));
  storeField(L, Cell);
}
