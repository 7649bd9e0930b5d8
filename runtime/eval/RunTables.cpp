// Handlers for indexing and for table constructors.

#include "eval/EvalFrame.h"
#include "objects/ConstantTable.h"
#include "operators/Operators.h"

using namespace luac::rt;
using namespace luac::rt::eval;

//===--- Fields -----------------------------------------------------------===//

template <bool IsOfUpvalue>
static Value objectOf(const FieldAccess &I, EvalFrame &EF) {
  return IsOfUpvalue ? EF.upvalue(I.Object).get() : EF.at(I.Object).get();
}

static bool isCached(Value Object, const FieldCache &Cache) {
  return Object.isTable() && Object.asTable()->TheShape == Cache.Seen;
}

template <bool IsOfUpvalue>
[[gnu::noinline]] static Results loadFieldSlowly(const Instruction *PC,
                                                 EvalFrame &EF) {
  const auto &I = PC->as<FieldAccess>();
  Value Object = objectOf<IsOfUpvalue>(I, EF);
  EF.reach(I);
  EF[I.Place].set(getFieldSlowly(Object, I.Key, &I.Cache));
  LUAC_GO(after(I));
}

template <bool IsOfUpvalue>
static Results loadField(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<FieldAccess>();
  Value Object = objectOf<IsOfUpvalue>(I, EF);
  if (isCached(Object, I.Cache)) [[likely]] {
    EF[I.Place].set(I.Cache.cell(Object.asTable()).get());
    LUAC_GO(after(I));
  }
  if (!Object.isString() || I.Cache.Seen != &luac_string_shape)
    LUAC_DEFER(loadFieldSlowly<IsOfUpvalue>);
  EF[I.Place].set(reinterpret_cast<const Cell *>(I.Cache.Offset)->get());
  LUAC_GO(after(I));
}

template <bool IsOfUpvalue>
[[gnu::noinline]] static Results storeFieldSlowly(const Instruction *PC,
                                                  EvalFrame &EF) {
  const auto &I = PC->as<FieldAccess>();
  EF.reach(I);
  setFieldSlowly(objectOf<IsOfUpvalue>(I, EF), I.Key, EF[I.Place].get(),
                 &I.Cache);
  LUAC_GO(after(I));
}

template <bool IsOfUpvalue>
static Results storeField(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<FieldAccess>();
  Value Object = objectOf<IsOfUpvalue>(I, EF);
  if (!isCached(Object, I.Cache)) [[unlikely]]
    LUAC_DEFER(storeFieldSlowly<IsOfUpvalue>);
  I.Cache.cell(Object.asTable()).set(EF[I.Place].get());
  Object.asTable()->TheShape = I.Cache.Next;
  LUAC_GO(after(I));
}

Handler *FieldAccess::select(bool IsStore, bool IsOfUpvalue) {
  if (IsStore)
    return IsOfUpvalue ? storeField<true> : storeField<false>;
  return IsOfUpvalue ? loadField<true> : loadField<false>;
}

//===--- Other keys -------------------------------------------------------===//

template <bool IsKeyConstant>
static Value keyOf(const IndexAccess &I, EvalFrame &EF) {
  return IsKeyConstant ? Value(Tag::Integer, I.Key) : EF.at(I.Key).get();
}

/// Whether the key is in the array part, where no metamethod would be asked.
static bool isPlainElement(Value Object, Value Key) {
  if (!Object.isTable() || !Key.isInteger()) [[unlikely]]
    return false;
  const Table *T = Object.asTable();
  if (!T->inArray(Key.asInteger())) [[unlikely]]
    return false;
  if (T->tags()[Key.Bits - 1] != Tag::Nil) [[likely]]
    return true;
  return !T->metatable();
}

template <bool IsKeyConstant>
[[gnu::noinline]] static Results loadIndexSlowly(const Instruction *PC,
                                                 EvalFrame &EF) {
  const auto &I = PC->as<IndexAccess>();
  EF.reach(I);
  EF[I.Place].set(index(EF[I.Object].get(), keyOf<IsKeyConstant>(I, EF)));
  LUAC_GO(after(I));
}

template <bool IsKeyConstant>
static Results loadIndex(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<IndexAccess>();
  Value Object = EF[I.Object].get(), Key = keyOf<IsKeyConstant>(I, EF);
  if (!isPlainElement(Object, Key)) [[unlikely]]
    LUAC_DEFER(loadIndexSlowly<IsKeyConstant>);
  EF[I.Place].set(Object.asTable()->element(Key.Bits - 1));
  LUAC_GO(after(I));
}

template <bool IsKeyConstant>
[[gnu::noinline]] static Results storeIndexSlowly(const Instruction *PC,
                                                  EvalFrame &EF) {
  const auto &I = PC->as<IndexAccess>();
  EF.reach(I);
  setIndex(EF[I.Object].get(), keyOf<IsKeyConstant>(I, EF), EF[I.Place].get());
  LUAC_GO(after(I));
}

template <bool IsKeyConstant>
static Results storeIndex(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<IndexAccess>();
  Value Object = EF[I.Object].get(), Key = keyOf<IsKeyConstant>(I, EF);
  if (!isPlainElement(Object, Key)) [[unlikely]]
    LUAC_DEFER(storeIndexSlowly<IsKeyConstant>);
  Object.asTable()->setElement(Key.Bits - 1, EF[I.Place].get());
  LUAC_GO(after(I));
}

Handler *IndexAccess::select(bool IsStore, bool IsKeyConstant) {
  if (IsStore)
    return IsKeyConstant ? storeIndex<true> : storeIndex<false>;
  return IsKeyConstant ? loadIndex<true> : loadIndex<false>;
}

//===--- Constructors -----------------------------------------------------===//

Results NewTable::run(const Instruction *PC, EvalFrame &EF) {
  LUAC_WIPE_FRAMES(run);
  const auto &I = PC->as<NewTable>();
  EF.reach(I);
  safePoint();
  Table *New = Table::create(I.ArraySize, I.NumSlots);
  if (I.HashSize)
    New->reserveHash(I.HashSize);
  EF[I.Dest].set(New);
  LUAC_GO(after(I));
}

Results ConstantTable::run(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<ConstantTable>();
  EF.reach(I);
  EF[I.Dest].set(createConstantTable(trailing<uint8_t>(I)));
  LUAC_GO(after<uint8_t>(I, I.Size));
}

Results StoreList::closed(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<StoreList>();
  Table *T = EF[I.Object].get().asTable();
  EF.reach(I);
  // A keyed field may have shrunk the array part.
  T->reserveArray(I.ArraySize);
  for (size_t N = 0; N < I.Count; ++N)
    T->setElement(I.Position + N, EF[trailing(I)[N]].get());
  LUAC_GO(after(I, I.Count));
}

Results StoreList::open(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<StoreList>();
  Table *T = EF[I.Object].get().asTable();
  EF.reach(I);
  size_t Count = gatherList(EF, trailing(I), I.Count, /*IsOpen=*/true);
  LiveTransfer = Count;
  T->reserveArray(I.Position + Count);
  LiveTransfer = 0;
  for (size_t N = 0; N < Count; ++N)
    T->setElement(I.Position + N, luac_transfer[N]);
  LUAC_GO(after(I, I.Count));
}
