// Equality, and the operators that are left to the runtime.

#include "CodeGen/Lower/Lowering.h"

#include "LIR/Typing.h"

using namespace llvm;
using namespace luac;
using namespace luac::codegen;
using lir::Flag;

using rt::Event;

//===--- Equality ---------------------------------------------------------===//

static Value *haveSameTag(ValueBuilder &B, RValue X, RValue Y) {
  return X.Types.isSingle()   ? B.hasType(Y, X.Types)
         : Y.Types.isSingle() ? B.hasType(X, Y.Types)
                              : B.CreateICmpEQ(B.tag(X), B.tag(Y));
}

void codegen::lowerIdentical(Lowering &L) {
  ValueBuilder &B = L.B;
  RValue X = L.operand(0), Y = L.operand(1);
  Value *Same = haveSameTag(B, X, Y);
  if ((X.Types & Y.Types).mayBe(types::Any - types::Nil - types::Boolean))
    Same = B.both(Same, B.CreateICmpEQ(B.bits(X), B.bits(Y)));
  L.setResult(B.ofBoolean(Same));
}

void codegen::lowerTryEqual(Lowering &L) {
  ValueBuilder &B = L.B;
  CodeGenModule &CGM = L.CGM;
  const lir::Instr &I = L.instr();
  RValue X = L.operand(0), Y = L.operand(1);
  TypeSet Deep = lir::deepEqualityTypes(L.P, I);
  Value *SameTag = haveSameTag(B, X, Y);
  Value *SameBits = B.CreateICmpEQ(B.bits(X), B.bits(Y));
  Value *Identical = B.both(SameTag, SameBits);
  Value *IsUndecided =
      B.both(B.both(SameTag, B.CreateNot(SameBits)), B.hasType(X, Deep));
  if (lir::mayCompareFloats(I))
    IsUndecided = B.either(IsUndecided, B.either(B.hasType(X, types::Float),
                                                 B.hasType(Y, types::Float)));

  Join Result(B, "equal");
  BasicBlock *Plain = B.newBlock("equal.plain"),
             *Look = B.newBlock("equal.look");
  B.CreateCondBr(IsUndecided, Look, Plain);
  B.enter(Plain);
  Result.add(B.ofBoolean(Identical));
  B.enter(Look);
  if (constexpr TypeSet Objects = types::Table | types::Userdata;
      Deep.mayBe(Objects)) {
    Value *HasHandlers = B.loadAs(CGM.Int8, CGM.runtimeData("has_eq_handlers"),
                                  CGM.aliasTag("has __eq handlers"));
    Result.addIf(B.both(B.hasType(X, Objects), B.CreateIsNull(HasHandlers)),
                 B.ofBoolean(B.getFalse()), "equal.deep");
  }
  // A short string is interned, and so equal only to itself.
  if (Deep.mayBe(types::String) && I.has(Flag::Shortcut)) {
    BasicBlock *Text = B.newBlock("equal.string"),
               *Other = B.newBlock("equal.other");
    B.CreateCondBr(B.hasType(X, types::String), Text, Other);
    B.enter(Text);
    Value *Length =
        B.loadMember(CGM.Word, B.address(X), LUAC_MEMBER(String, Length));
    Result.addIfLikely(
        B.CreateICmpULE(Length,
                        ConstantInt::get(CGM.Word, rt::MaxInternedLength)),
        B.ofBoolean(B.getFalse()), "equal.long");
    B.CreateBr(Other);
    B.enter(Other);
  }
  Value *Answer = L.callRuntime(Runtime::TryEqual, {X, Y});
  L.exitUnless(B.CreateICmpNE(Answer, B.getInt32(rt::EqualityNeedsHandler)));
  Result.add(B.ofBoolean(B.CreateIsNotNull(Answer)));
  L.setResult(Result.finish()[0]);
}

//===--- In the runtime ---------------------------------------------------===//

void codegen::lowerArithmetic(Lowering &L) {
  ValueBuilder &B = L.B;
  const lir::Instr &I = L.instr();
  static_assert(unsigned(Runtime::BNot) == unsigned(Event::BNot));
  RValue X = L.operand(0);
  if (I.has(Flag::SubtractsZero) && X.mayBe(types::Float)) {
    Value *Sum = B.CreateFAdd(B.number(X.narrowed(types::Float)),
                              ConstantFP::get(L.CGM.Double, 0));
    X = B.select(B.hasType(X, types::Float), RValue::ofFloat(Sum), X);
  }
  L.setResult(B.ofPair(
      L.callRuntime(static_cast<Runtime>(I.operation()), {X, L.operand(1)})));
}

void codegen::lowerCompare(Lowering &L) {
  ValueBuilder &B = L.B;
  const lir::Instr &I = L.instr();
  Runtime Which = I.operation() == Event::Eq   ? Runtime::Equal
                  : I.operation() == Event::Lt ? Runtime::Less
                                               : Runtime::LessEqual;
  L.setResult(B.ofBoolean(
      B.CreateIsNotNull(L.callRuntime(Which, {L.operand(0), L.operand(1)}))));
}

void codegen::lowerLength(Lowering &L) {
  L.setResult(L.B.ofPair(L.callRuntime(Runtime::Length, {L.operand(0)})));
}

void codegen::lowerConcat(Lowering &L) {
  ValueBuilder &B = L.B;
  const lir::Instr &I = L.instr();
  size_t Count = I.Operands.size();
  Value *Parts = L.CGF.scratch(Count);
  for (size_t N = 0; N < Count; ++N)
    B.storeValue(L.operand(N), Parts, N);
  L.setResult(B.ofPair(
      L.callRuntime(I.has(Flag::InPlace) ? Runtime::Extend : Runtime::Concat,
                    {Parts, B.getInt64(Count)})));
  if (any_of(I.Operands, [](const lir::Value *Part) {
        return Part->mayBe(types::Collectable - types::String);
      }))
    L.CGF.wipe(Parts, Count);
}

/// The cache holds the table's shape, and the handler.
void codegen::lowerGuardHandler(Lowering &L) {
  ValueBuilder &B = L.B;
  CodeGenModule &CGM = L.CGM;
  const lir::Instr &I = L.instr();
  Value *Table = L.address(0);
  Value *Cache = CGM.newCache("handler");
  Value *Seen = B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Seen));
  Value *Known =
      B.loadMember(CGM.Pointer, Cache, LUAC_MEMBER(FieldCache, Offset));
  Join Found(B, "handler");
  Found.addIfLikely(B.CreateICmpEQ(shapeOf(B, Table), Seen),
                    B.ofObject(Tag::Function, Known), "handler.find");
  Value *Fresh = L.callRuntime(Runtime::FindHandler,
                               {Table, B.getInt32(unsigned(I.operation())),
                                B.getInt32(I.has(Flag::Second)), Cache});
  L.exitUnless(B.CreateIsNotNull(Fresh));
  Found.add(B.ofObject(Tag::Function, Fresh));
  L.setResult(Found.finish()[0]);
}
