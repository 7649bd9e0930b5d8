// Fields with constant names, globals among them.
//
// Where one record is expected, the table's shape says whether it begins with
// that record, and the slot is a constant. Elsewhere a cache says where it is:
// the site's own, and if several shapes are expected the shared one too.

#include "CodeGen/Activation.h"

using namespace llvm;
using namespace luac::codegen;
namespace lir = luac::lir;

Value *Activation::shapeOf(Value *Table) {
  return B.loadMember(CGM.Pointer, Table, LUAC_MEMBER(Table, TheShape));
}

Value *Activation::lacksMetatable(Value *Table) {
  if (!P.HasMetatables)
    return B.getTrue();
  return B.CreateIsNull(
      B.loadMember(CGM.Pointer, shapeOf(Table), LUAC_MEMBER(Shape, Metatable)));
}

Value *Activation::slot(Value *Table, uint32_t N) {
  return B.offsetBy(Table, LUAC_SIZE(CGM, Table) + N * CellSize);
}

/// A cell only ever serves one key.
MDNode *Activation::fieldKind(lir::ConstantId Key) {
  return CGM.aliasTag("field " + StringRef(P.Constants[Key].Text));
}

/// The entry of a cache that all sites share, if it is for the current key.
Value *Activation::sharedCache(Value *Table) {
  Value *Key = CGM.object(Current->Id);
  auto Scaled = [&](Value *Address, uint32_t Factor) {
    return B.CreateMul(B.CreatePtrToInt(Address, CGM.Int32),
                       B.getInt32(Factor));
  };
  Value *Hash = Scaled(shapeOf(Table), rt::SharedShapeFactor);
  Hash = B.CreateAdd(Hash, Scaled(Key, rt::SharedKeyFactor));
  Value *Entry = B.CreateGEP(
      ArrayType::get(CGM.Int8, LUAC_SIZE(CGM, SharedCache)),
      CGM.runtimeData(Current->Is == lir::Op::SetField ? "shared_stores"
                                                       : "shared_loads"),
      B.CreateZExt(B.CreateLShr(Hash, 32 - rt::SharedCacheBits), CGM.Word));
  guard(B.CreateICmpEQ(
      B.loadMember(CGM.Pointer, Entry, LUAC_MEMBER(SharedCache, Key)), Key));
  return Entry;
}

/// Accesses to one field of one value share a cache, so that LLVM can see that
/// they repeat a check.
Value *Activation::cacheFor(RValue Object) {
  uint64_t Use =
      uint64_t(Current->Id) << 1 | (Current->Is == lir::Op::SetField);
  Value *&Cache = SiteCaches[{B.integer(Object), Use}];
  if (!Cache)
    Cache = CGM.newCache(P.Constants[Current->Id].Text);
  return CurrentCache = Cache;
}

/// The cache that the fast track missed, for the runtime to fill.
Value *Activation::cacheIfAny() {
  return CurrentCache ? CurrentCache : ConstantPointerNull::get(CGM.Pointer);
}

/// A cache that has seen Object's shape. The site's own is quicker to find, so
/// it serves the first shape even where more are expected.
Value *Activation::matchingCache(RValue Object) {
  Value *Table = B.address(Object), *Own = cacheFor(Object);
  auto Seen = [&](Value *Cache) {
    return B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Seen));
  };
  Value *Shape = shapeOf(Table), *First = Seen(Own);
  if (!Current->Access.IsPolymorphic) {
    guard(B.CreateICmpEQ(Shape, First));
    return Own;
  }
  Join Found(B, "cache");
  Found.addIf(B.CreateICmpEQ(Shape, First), B.ofObject(Tag::LightUserdata, Own),
              "cache.shared");
  guard(B.CreateIsNotNull(First));
  Value *Shared = sharedCache(Table);
  guard(B.CreateICmpEQ(Shape, Seen(Shared)));
  Found.add(B.ofObject(Tag::LightUserdata, Shared));
  return B.address(Found.finish()[0]);
}

Value *Activation::cachedCell(Value *Table, Value *Cache) {
  Value *Cell = B.loadMember(CGM.Word, Cache, LUAC_MEMBER(FieldCache, Offset));
  auto AddMasked = [&](Value *Base, Member Mask) {
    Cell = B.CreateAdd(Cell,
                       B.CreateAnd(Base, B.loadMember(CGM.Word, Cache, Mask)));
  };
  AddMasked(B.CreatePtrToInt(Table, CGM.Word),
            LUAC_MEMBER(FieldCache, InlineMask));
  AddMasked(B.loadMember(CGM.Word, Table, LUAC_MEMBER(Table, Extra)),
            LUAC_MEMBER(FieldCache, ExtraMask));
  return B.CreateIntToPtr(Cell, CGM.Pointer, "cell");
}

void Activation::guardRecord(Value *Table, Member Which) {
  if (!P.HasMetatables)
    Which = LUAC_MEMBER(Shape, Record);
  guard(B.CreateICmpEQ(B.loadMember(CGM.Int32, shapeOf(Table), Which),
                       B.getInt32(Current->Access.Record)));
}

//===--- Loads ------------------------------------------------------------===//

/// Nothing, if it is for the runtime.
RValue Activation::getGlobal() {
  if (!P.AreGlobalsClosed && !Speculates)
    return {};
  RValue V = B.loadCell(CGM.globalCell(Current->Id), fieldKind(Current->Id),
                        Current->Proved[0].Types);
  if (P.AreGlobalsClosed)
    return V;
  Value *IsThere = B.hasType(V, types::Any - types::Nil);
  // Once the table has been weak, its cells are nil whatever the globals hold.
  if (Current->Likely.IsPartial || Current->Likely.Types.mayBe(types::Nil))
    IsThere = B.either(IsThere, B.CreateIsNotNull(B.loadMember(
                                    CGM.Int32, shapeOf(B.address(arg(0))),
                                    LUAC_MEMBER(Shape, ReadRecord))));
  guard(IsThere);
  return V;
}

RValue Activation::getFieldQuickly() {
  MDNode *Kind = fieldKind(Current->Id);
  bool IsStringMethod =
      luac::findBuiltin(Library::String, P.Constants[Current->Id].Text,
                        P.Source.Language)
          .has_value();
  if (expected(0).is(types::String) ||
      (IsStringMethod && expected(0).empty() && expects(0, types::String))) {
    Value *Cache = CurrentCache = CGM.newCache(P.Constants[Current->Id].Text);
    guardType(0, types::String);
    guard(B.CreateICmpEQ(
        B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Seen)),
        CGM.runtimeData("string_shape")));
    Value *Cell =
        B.loadMember(CGM.Word, Cache, LUAC_MEMBER(FieldCache, Offset));
    return B.loadCell(B.CreateIntToPtr(Cell, CGM.Pointer), Kind);
  }
  if (!expects(0, types::Table) ||
      (IsStringMethod && expected(0).mayBe(types::String)))
    return {};

  const lir::AccessGuess &Access = Current->Access;
  RValue Object = guardType(0, types::Table);
  Value *Table = B.address(Object);
  if (!Access.Record)
    return B.loadCell(cachedCell(Table, matchingCache(Object)), Kind);
  guardRecord(Table, Access.IsShadowed ? LUAC_MEMBER(Shape, Record)
                                       : LUAC_MEMBER(Shape, ReadRecord));
  RValue V = B.loadCell(slot(Table, Access.Slot), Kind);
  if (Access.IsShadowed)
    guard(B.hasType(V, types::Any - types::Nil));
  return V;
}

void Activation::emitGetField() {
  RValue V = Current->accessesGlobal() ? getGlobal()
             : Speculates              ? getFieldQuickly()
                                       : RValue();
  if (!V)
    V = B.ofPair(callRuntime(Runtime::GetField,
                             {arg(0), CGM.object(Current->Id), cacheIfAny()}));
  setResult(V);
}

//===--- Stores -----------------------------------------------------------===//

static bool isHandlerName(const lir::Program &P, lir::ConstantId Key) {
  return P.Constants[Key].Text.starts_with("__");
}

/// If a table is watched, the runtime must hear of a key that comes or goes,
/// and of any handler. One value replacing another concerns nobody.
void Activation::guardReplacement(Value *Cell) {
  Value *WasThere = B.hasType(B.loadCell(Cell, fieldKind(Current->Id)),
                              types::Any - types::Nil);
  guard(B.both(WasThere, B.hasType(arg(1), types::Any - types::Nil)));
}

bool Activation::setGlobal() {
  Value *Cell = CGM.globalCell(Current->Id);
  MDNode *Kind = fieldKind(Current->Id);
  if (!P.AreGlobalsClosed) {
    if (!Speculates || isHandlerName(P, Current->Id))
      return false;
    guardReplacement(Cell);
  }
  B.storeCell(arg(1), Cell, Kind);
  return true;
}

void Activation::emitSetField() {
  bool IsGlobal = Current->accessesGlobal();
  if (IsGlobal && setGlobal())
    return;
  if (IsGlobal || !Speculates || !expects(0, types::Table)) {
    callRuntime(Runtime::SetField,
                {arg(0), CGM.object(Current->Id), arg(1), cacheIfAny()});
    return;
  }
  const lir::AccessGuess &Access = Current->Access;
  RValue Object = guardType(0, types::Table);
  Value *Table = B.address(Object), *Cell = nullptr;
  if (Access.Record) {
    bool Replaces = Access.IsGuarded && !isHandlerName(P, Current->Id);
    guardRecord(Table, Replaces ? LUAC_MEMBER(Shape, Record)
                                : LUAC_MEMBER(Shape, WriteRecord));
    Cell = slot(Table, Access.Slot);
    if (Replaces)
      guardReplacement(Cell);
  } else {
    Value *Cache = matchingCache(Object);
    Cell = cachedCell(Table, Cache);
    Value *Next =
        B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Next));
    if (Access.Adds)
      B.storeMember(Next, Table, LUAC_MEMBER(Table, TheShape));
    else
      guard(B.CreateICmpEQ(Next, shapeOf(Table)));
  }
  B.storeCell(arg(1), Cell, fieldKind(Current->Id));
}
