#include "CodeGen/ValueBuilder.h"

#include "CodeGen/LLVMPasses/NaNSign.h"

#include "llvm/IR/MDBuilder.h"

using namespace llvm;
using namespace luac::codegen;
using luac::Tag;
using luac::TypeSet;
namespace rt = luac::rt;

RValue RValue::narrowed(TypeSet To) const {
  RValue Result = *this;
  // Contradiction means dead code, which need only be well formed.
  if (Types.mayBe(To))
    Result.Types = Types & To;
  else if (!To.empty())
    Result.Types = To.lowest();
  return Result;
}

//===--- Control flow -----------------------------------------------------===//

BasicBlock *ValueBuilder::newBlock(const Twine &Name) {
  return BasicBlock::Create(CGM.Context, Name, Fn);
}

void ValueBuilder::enter(BasicBlock *Block) {
  if (Block != &Fn->back())
    Block->moveAfter(&Fn->back());
  SetInsertPoint(Block);
}

void ValueBuilder::branchLikely(Value *Cond, BasicBlock *Likely,
                                BasicBlock *Unlikely) {
  CreateCondBr(Cond, Likely, Unlikely,
               MDBuilder(CGM.Context).createBranchWeights(4000, 1));
}

Value *ValueBuilder::both(Value *A, Value *B) {
  if (auto *Known = dyn_cast<ConstantInt>(A))
    return Known->isOne() ? B : A;
  return isa<ConstantInt>(B) ? both(B, A) : CreateAnd(A, B);
}

Value *ValueBuilder::either(Value *A, Value *B) {
  if (auto *Known = dyn_cast<ConstantInt>(A))
    return Known->isOne() ? A : B;
  return isa<ConstantInt>(B) ? either(B, A) : CreateOr(A, B);
}

//===--- Making values ----------------------------------------------------===//

RValue ValueBuilder::constant(lir::ConstantId Id) {
  lir::Constant C = CGM.P.Constants[Id];
  if (C.Is == lir::Constant::Float)
    return RValue::ofFloat(
        hideInfinity(*this, ConstantFP::get(CGM.Double, C.asFloat())));
  if (C.Is < lir::Constant::Float)
    return {C.tag(), nullptr, getInt64(C.Bits)};
  return ofObject(C.tag(), CGM.object(Id));
}

RValue ValueBuilder::ofBoolean(Value *Truth) {
  if (auto *Known = dyn_cast<ConstantInt>(Truth))
    return {Known->isOne() ? Tag::True : Tag::False, nullptr, getInt64(0)};
  return {types::Boolean, nullptr, getInt64(0), nullptr, Truth};
}

RValue ValueBuilder::ofObject(Tag Type, Value *Address) {
  return {Type, nullptr, CreatePtrToInt(Address, CGM.Int64)};
}

RValue ValueBuilder::ofPair(Value *Pair) {
  Value *Bits = CreateExtractValue(Pair, 0);
  return {types::Any, CreateTrunc(CreateExtractValue(Pair, 1), CGM.Int8), Bits};
}

RValue ValueBuilder::select(Value *Cond, RValue IfTrue, RValue IfFalse) {
  if (auto *Known = dyn_cast<ConstantInt>(Cond))
    return Known->isOne() ? IfTrue : IfFalse;
  TypeSet Types = IfTrue.Types | IfFalse.Types;
  SmallVector<Value *, 3> Parts = split(IfTrue, Types, true);
  for (auto [Part, Other] : zip(Parts, split(IfFalse, Types, true)))
    Part = CreateSelect(Cond, Part, Other);
  return assemble(Parts, Types);
}

//===--- Taking them apart ------------------------------------------------===//

Value *ValueBuilder::tag(RValue V) {
  if (V.Types.isSingle())
    return tag(V.Types.lowest());
  return V.Truth ? CreateSelect(V.Truth, tag(Tag::True), tag(Tag::False))
                 : V.TagValue;
}

Value *ValueBuilder::bits(RValue V) {
  if (V.is(types::Nil | types::Boolean))
    return getInt64(0);
  if (!V.Number || !V.mayBe(types::Float))
    return integer(V);
  Value *FloatBits = CreateBitCast(V.Number, CGM.Int64);
  if (V.is(types::Float))
    return FloatBits;
  return CreateSelect(hasType(V, types::Float), FloatBits, V.Bits);
}

Value *ValueBuilder::integer(RValue V) { return V.Bits ? V.Bits : getInt64(0); }

Value *ValueBuilder::number(RValue V) {
  if (V.is(types::Integer))
    return CreateSIToFP(integer(V), CGM.Double);
  if (V.Number)
    return V.Number;
  Value *AsFloat = CreateBitCast(V.Bits, CGM.Double);
  if (V.is(types::Float))
    return AsFloat;
  return CreateSelect(hasType(V, types::Float), AsFloat,
                      CreateSIToFP(V.Bits, CGM.Double));
}

Value *ValueBuilder::address(RValue V) {
  if (auto *Cast = dyn_cast<PtrToIntOperator>(integer(V)))
    return Cast->getPointerOperand();
  return CreateIntToPtr(integer(V), CGM.Pointer);
}

Value *ValueBuilder::hasType(RValue V, TypeSet Types) {
  TypeSet Yes = V.Types & Types, No = V.Types - Types;
  if (Yes.empty() || No.empty())
    return getInt1(No.empty());
  if (V.Truth)
    return Yes.is(Tag::True) ? V.Truth : CreateNot(V.Truth);
  // Whether the tags in Inside form a range that has none of Outside's.
  auto TestRange = [&](TypeSet Inside, TypeSet Outside) -> Value * {
    auto Low = unsigned(Inside.lowest()), High = unsigned(Inside.highest());
    if (Outside.mask() & ((2U << High) - (1U << Low)))
      return nullptr;
    if (Low == High)
      return CreateICmpEQ(V.TagValue, getInt8(Low));
    return CreateICmpULE(CreateSub(V.TagValue, getInt8(Low)),
                         getInt8(High - Low));
  };
  if (!No.isSingle())
    if (Value *InRange = TestRange(Yes, No))
      return InRange;
  if (Value *InRange = TestRange(No, Yes))
    return CreateNot(InRange);
  Value *Shifted =
      CreateLShr(getInt32(Yes.mask()), CreateZExt(V.TagValue, CGM.Int32));
  return CreateTrunc(Shifted, getInt1Ty());
}

Value *ValueBuilder::isTruthy(RValue V) { return hasType(V, types::Truthy); }

//===--- Merging ----------------------------------------------------------===//

SmallVector<Value *, 3> ValueBuilder::split(RValue V, TypeSet As, bool ForPhi) {
  V = V.narrowed(As);
  if (As.is(types::Float))
    return {number(V)};
  if (As.isSingle())
    return {bits(V)};
  if (As == types::Number && ForPhi)
    return {integer(V), tag(V), number(V)};
  return {bits(V), tag(V)};
}

RValue ValueBuilder::assemble(ArrayRef<Value *> Parts, TypeSet As) {
  if (As.is(types::Float))
    return RValue::ofFloat(Parts[0]);
  return {As, Parts.size() > 1 ? Parts[1] : nullptr, Parts[0],
          Parts.size() > 2 ? Parts[2] : nullptr};
}

RValue ValueBuilder::newPhi(TypeSet Types, bool HasFloat) {
  SmallVector<Type *, 3> PartTypes;
  CGM.appendParamTypes(Types, PartTypes);
  if (Types == types::Number && HasFloat)
    PartTypes.push_back(CGM.Double);
  SmallVector<Value *, 3> Parts;
  for (Type *Ty : PartTypes)
    Parts.push_back(CreatePHI(Ty, 2));
  return assemble(Parts, Types);
}

void ValueBuilder::addIncoming(RValue Phi, RValue V, BasicBlock *From) {
  InsertPointGuard Restore(*this);
  SetInsertPoint(From, From->getTerminator()->getIterator());
  SmallVector<Value *, 3> Parts = split(V, Phi.Types, Phi.Number);
  Value **Next = Parts.begin();
  for (Value *Node : {Phi.Bits, Phi.TagValue, Phi.Number})
    if (Node)
      cast<PHINode>(Node)->addIncoming(*Next++, From);
}

RValue luac::codegen::mergeValues(ValueBuilder &B, ArrayRef<RValue> Values,
                                  ArrayRef<BasicBlock *> From, bool HasFloat) {
  RValue Merged = Values[0];
  bool IsSame = true;
  for (const RValue &V : Values) {
    Merged.Types |= V.Types;
    IsSame &= V.TagValue == Merged.TagValue && V.Bits == Merged.Bits &&
              V.Number == Merged.Number && V.Truth == Merged.Truth;
  }
  if (IsSame && (Merged.TagValue || Merged.Types.isSingle()))
    return Merged;
  RValue Phi = B.newPhi(Merged.Types, HasFloat);
  for (auto [V, Block] : zip(Values, From))
    B.addIncoming(Phi, V, Block);
  return Phi;
}

void Join::add(ArrayRef<RValue> Values) {
  Arms.push_back(B.GetInsertBlock());
  ArmValues.emplace_back(Values);
  B.CreateBr(End);
}

void Join::addIf(Value *Cond, ArrayRef<RValue> Values, const Twine &Otherwise,
                 bool IsLikely) {
  Arms.push_back(B.GetInsertBlock());
  ArmValues.emplace_back(Values);
  BasicBlock *Next = B.newBlock(Otherwise);
  if (IsLikely)
    B.branchLikely(Cond, End, Next);
  else
    B.CreateCondBr(Cond, End, Next);
  B.enter(Next);
}

SmallVector<RValue, 1> Join::finish() {
  B.enter(End);
  SmallVector<RValue, 1> Merged;
  for (size_t N = 0; N < ArmValues[0].size(); ++N) {
    SmallVector<RValue, 3> Values;
    for (const auto &Arm : ArmValues)
      Values.push_back(Arm[N]);
    Merged.push_back(mergeValues(B, Values, Arms));
  }
  return Merged;
}

//===--- Memory -----------------------------------------------------------===//

Value *ValueBuilder::offsetBy(Value *Base, uint64_t Offset) {
  return Offset ? CreateConstGEP1_64(CGM.Int8, Base, Offset) : Base;
}

Value *ValueBuilder::loadAs(Type *Ty, Value *Address, MDNode *Kind,
                            const Twine &Name) {
  LoadInst *Load = CreateLoad(Ty, Address, Name);
  Load->setMetadata(LLVMContext::MD_tbaa, Kind);
  return Load;
}

void ValueBuilder::storeAs(Value *V, Value *Address, MDNode *Kind) {
  CreateStore(V, Address)->setMetadata(LLVMContext::MD_tbaa, Kind);
}

Value *ValueBuilder::loadMember(Type *Ty, Value *Object, Member Which) {
  return loadAs(Ty,
                offsetBy(Object, CGM.Is64Bit ? Which.Offset64 : Which.Offset32),
                CGM.aliasTag(Which.Name), Which.Name);
}

void ValueBuilder::storeMember(Value *V, Value *Object, Member Which) {
  storeAs(V, offsetBy(Object, CGM.Is64Bit ? Which.Offset64 : Which.Offset32),
          CGM.aliasTag(Which.Name));
}

static constexpr size_t TagOffset = offsetof(rt::CellLayout, Type);

RValue ValueBuilder::loadCell(Value *Cell, MDNode *Kind, TypeSet Types) {
  if (Types.is(types::Float))
    return RValue::ofFloat(loadAs(CGM.Double, Cell, Kind));
  RValue V = {Types.empty() ? types::Nil : Types};
  if (!V.Types.isSingle())
    V.TagValue = loadAs(CGM.Int8, offsetBy(Cell, TagOffset), Kind, "tag");
  V.Bits = loadAs(CGM.Int64, Cell, Kind, "bits");
  return V;
}

void ValueBuilder::storeCell(RValue V, Value *Cell, MDNode *Kind,
                             TypeSet Types) {
  storeAs(V.is(types::Float) && V.Number ? V.Number : bits(V), Cell, Kind);
  if (!Types.isSingle())
    storeAs(tag(V), offsetBy(Cell, TagOffset), Kind);
}

RValue ValueBuilder::loadValue(Value *Array, Value *Index) {
  return loadCell(CreateGEP(CGM.Pair, Array, Index), CGM.aliasTag("list"));
}

void ValueBuilder::storeValue(RValue V, Value *Array, uint64_t Index) {
  Value *Place = offsetBy(Array, Index * CellSize);
  storeAs(bits(V), Place, CGM.aliasTag("list"));
  storeAs(CreateZExt(tag(V), CGM.Int64), offsetBy(Place, TagOffset),
          CGM.aliasTag("list"));
}
